import type { LoweredGrammar, Mention } from '../../dialects/lowered';
import type { WrittenRules } from '../../dialects/written-rules';
import type { RecoveryAnnotations } from '../../grammar/recovery/prices';
import type { Shape } from '../../grammar/shape';
import type { Report } from '../../text/diagnostic';
import { hasMark } from '../../text/has-mark';
import type { Span } from '../../text/span';
import { didYouMean } from '../../text/wording';

export const RECOVER_PREFIX = '@recover.';
const NAMES = ['@recover.cost', '@recover.expr'];
/** An argument runs to the end of its line, or to the next annotation. A mail address is none. */
const ANNOTATION = /(?<![\w`'"])(@recover\.[\w.-]*)((?:(?!@recover\.).)*)/g;
const NUMBER = /^[-+]?(?:infinity|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;

interface Target {
  readonly kind: 'symbols' | 'occurrences' | 'productions';
  readonly id: number;
}

/** Reads the `@recover.` comments of a sound grammar. A file without any is only searched for the word. */
export function readRecoverAnnotations(
  text: string,
  lowered: LoweredGrammar,
  shape: Shape,
  report: Report,
): RecoveryAnnotations | undefined {
  const written = lowered.isSound && hasMark(text, RECOVER_PREFIX) && lowered.writtenRules?.();
  if (!written) return undefined;
  const targets = targetsByEnd(written, shape, lowered.mentions);
  const costs = {
    symbols: new Map<number, number>(),
    occurrences: new Map<number, number>(),
    productions: new Map<number, number>(),
  };
  const values = new Map<number, string>();
  for (const comment of written.comments) {
    let before = comment.start;
    while (text[before - 1] === ' ' || text[before - 1] === '\t') before--;
    const target = targets.get(before);
    if (target) targets.set(comment.end, target);
    const body = text.slice(comment.start, comment.end).replace(/\*+\/$/, '');
    for (const { 0: whole, 1: name, 2: rest, index } of body.matchAll(ANNOTATION)) {
      const span = { start: comment.start + index, end: comment.start + index + whole.trimEnd().length };
      const argument = rest.trim();
      if (!NAMES.includes(name)) {
        const advice = didYouMean(name, NAMES) || ` There are ${NAMES.join(' and ')}.`;
        report('unknown-recover-annotation', span, `${name} is not an annotation.${advice}`);
      } else if (name === '@recover.cost') {
        const cost = target ? readCost(argument, span, report) : undefined;
        if (!target) report('misplaced-recover-annotation', span, MISPLACED_COST);
        else if (cost !== undefined)
          costs[target.kind].set(target.id, (costs[target.kind].get(target.id) ?? 0) + cost);
      } else if (target?.kind !== 'symbols') report('misplaced-recover-annotation', span, MISPLACED_VALUE);
      else if (argument) values.set(target.id, argument);
      else report('invalid-recover-annotation', span, '@recover.expr needs the code of a value.');
    }
  }
  return { ...costs, values };
}

const MISPLACED_COST =
  'This cost applies to nothing. Put it right after a symbol, or after the colon or action of a production, on the same line.';
const MISPLACED_VALUE =
  'A stand-in value belongs to a symbol. Put it right after the name in a declaration or on the left of a rule, on the same line.';

function readCost(argument: string, span: Span, report: Report): number | undefined {
  const [word] = argument.split(/\s/);
  const cost = NUMBER.test(word) ? Number(word.replace(/infinity/i, 'Infinity')) : NaN;
  if (cost >= 0) return Math.abs(cost);
  const message =
    cost < 0
      ? 'A cost cannot be negative, so this one is ignored.'
      : '@recover.cost needs a number or infinity.';
  report('invalid-recover-annotation', span, message);
  return undefined;
}

/** What a comment annotates, by the offset at which the text before it ends. */
function targetsByEnd(
  { productions, names }: WrittenRules,
  shape: Shape,
  mentions: readonly Mention[],
): Map<number, Target> {
  const targets = new Map<number, Target>();
  for (const [id, { symbols, otherEnds }] of productions) {
    for (const end of otherEnds) targets.set(end, { kind: 'productions', id });
    symbols.forEach(({ end }, at) => targets.set(end, { kind: 'occurrences', id: shape.firstItem[id] + at }));
  }
  const symbolAt = new Map(mentions.map(({ span, symbol }) => [span.start, symbol]));
  for (const { name, ends } of names) {
    const id = symbolAt.get(name.start);
    if (id !== undefined) for (const end of ends) targets.set(end, { kind: 'symbols', id });
  }
  return targets;
}
