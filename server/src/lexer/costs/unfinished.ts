import { choice, EMPTY, flatParts, matchesEmpty, sequence, type Pattern } from '../pattern';
import { patternComparer } from '../pattern-comparer';

/**
 * A pattern for a token that was begun and not finished: all that comes before the first loop, and then any
 * start of the rest. With a rule for it, every state of those loops is a match, so none backs up.
 */
export function unfinished(pattern: Pattern): Pattern {
  return nonEmpty(pastOpening(pattern));
}

function pastOpening(pattern: Pattern): Pattern {
  if (pattern.kind === 'choice') return either(pattern.parts.filter(hasLoop).map(pastOpening));
  if (pattern.kind !== 'sequence') return starts(pattern);
  const parts = flatParts(pattern);
  const first = Math.max(0, parts.findIndex(hasLoop));
  return joined([...parts.slice(0, first), starts(joined(parts.slice(first)))]);
}

function hasLoop(pattern: Pattern): boolean {
  if (pattern.kind === 'repeat') return pattern.max === Infinity || hasLoop(pattern.body);
  return pattern.kind !== 'chars' && pattern.parts.some(hasLoop);
}

/** The texts that lack at least one last character of a match. */
function starts(pattern: Pattern): Pattern {
  switch (pattern.kind) {
    case 'chars':
      return EMPTY;
    case 'choice':
      return either(pattern.parts.map(starts));
    case 'repeat':
      return joined([repeated(pattern.body, 0, pattern.max - 1), starts(pattern.body)]);
    case 'sequence': {
      const [first, ...rest] = flatParts(pattern);
      if (rest.length === 0) return pattern.parts.length > 0 ? starts(first) : EMPTY;
      const later = starts(joined(rest));
      if (first.kind !== 'repeat' || first.max !== Infinity)
        return either([starts(first), joined([first, later])]);
      // Sharing the loop lets `later` follow too few turns of it, which only adds unfinished texts.
      return joined([repeated(first.body, 0, Infinity), either([starts(first.body), later])]);
    }
  }
}

function nonEmpty(pattern: Pattern): Pattern {
  if (pattern.kind === 'chars' || !matchesEmpty(pattern)) return pattern;
  if (pattern.kind === 'repeat') return repeated(nonEmpty(pattern.body), 1, pattern.max);
  const parts = pattern.kind === 'choice' ? pattern.parts : flatParts(pattern);
  const rest = (index: number) => (pattern.kind === 'choice' ? [] : parts.slice(index + 1));
  return either(
    parts.flatMap((part, index) => (part === EMPTY ? [] : joined([nonEmpty(part), ...rest(index)]))),
  );
}

/** `loop` is `x*` or `x+`, and `part` is `x` or a repeat of it. */
function absorbs(loop: Pattern, part: Pattern): boolean {
  if (loop.kind !== 'repeat' || loop.max !== Infinity || loop.min > 1) return false;
  return areAlike(loop.body, part.kind === 'repeat' ? part.body : part);
}

function areAlike(a: Pattern, b: Pattern): boolean {
  return a === b || (a.kind === b.kind && patternComparer()(a, b));
}

function joined(parts: readonly Pattern[]): Pattern {
  // `x+ x?` is `x+`.
  const all = flatParts({ kind: 'sequence', parts }).filter(
    (part, at, list) => at === 0 || !absorbs(list[at - 1], part) || !matchesEmpty(part),
  );
  return all.length === 0 ? EMPTY : sequence(all);
}

function repeated(body: Pattern, min: number, max: number): Pattern {
  if (max <= 0 || body === EMPTY) return EMPTY;
  return min === 1 && max === 1 ? body : { kind: 'repeat', body, min, max };
}

function either(parts: readonly Pattern[]): Pattern {
  const distinct = parts.filter((part, at) => parts.findIndex((other) => areAlike(other, part)) === at);
  const others = distinct.filter(
    (part) => part !== EMPTY && !distinct.some((loop) => part.kind === 'chars' && absorbs(loop, part)),
  );
  if (others.length === 0) return EMPTY;
  const needsEmpty = distinct.includes(EMPTY) && !others.some(matchesEmpty);
  return needsEmpty ? repeated(choice(others), 0, 1) : choice(others);
}
