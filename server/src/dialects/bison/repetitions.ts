import { spanFromTo } from '../../text/span';
import { isSymbolToken, type Repetition, type Token } from './syntax';

const MAX_NESTING = 20;
/** Each `(` that is never closed is searched this far. */
const MAX_TOKENS = 500;

/**
 * The repetition that starts at `tokens[from]`, and the index after it. `e + e` and `( e )` are none: there the
 * quotes are missing. Nor is `f(x)`, which is code.
 */
export function repetitionAt(tokens: readonly Token[], from: number): [Repetition, number] | undefined {
  let at = from;
  const accept = (marks: RegExp) =>
    tokens[at].kind === 'invalid' && marks.test(tokens[at].text) ? tokens[at++] : undefined;
  const touchesNext = (index: number) => tokens[index].end === tokens[index + 1].start;
  const suffix = () => {
    const isInfix = tokens[at].kind !== 'end' && touchesNext(at) && isSymbolToken(tokens[at + 1]);
    return touchesNext(at - 1) && !isInfix ? accept(/^[?*+]$/) : undefined;
  };
  // A call has no literal with a symbol right after it, as `item(',' item)*` has.
  const isCall = () =>
    tokens[at - 1].kind === 'name' &&
    touchesNext(at - 1) &&
    !(
      at + 2 < tokens.length &&
      tokens[at + 1].kind !== 'name' &&
      tokens.slice(at + 1, at + 3).every(isSymbolToken)
    );
  const term = (depth: number): Token | Repetition | undefined => {
    const first = tokens[at];
    const alternatives: (Token | Repetition)[][] = [[]];
    if (isSymbolToken(first)) alternatives[0].push(tokens[at++]);
    else if (depth > MAX_NESTING || isCall() || !accept(/^\($/)) return undefined;
    else {
      while (!accept(/^\)$/)) {
        const inner = tokens[at].kind === '|' ? tokens[at++] : term(depth + 1);
        if (!inner || at > from + MAX_TOKENS) return undefined;
        if ('kind' in inner && inner.kind === '|') alternatives.push([]);
        else alternatives[alternatives.length - 1].push(inner);
      }
      if (alternatives.flat().length === 0) return undefined;
    }
    const mark = suffix();
    if (mark || alternatives.length > 1)
      return { ...spanFromTo(first, tokens[at - 1]), alternatives, suffix: mark?.text };
    return isSymbolToken(first) ? first : undefined;
  };
  const found = term(0);
  return found && isRepetition(found) ? [found, at] : undefined;
}

export function isRepetition(term: Token | Repetition): term is Repetition {
  return 'alternatives' in term;
}

export function symbolsIn({ alternatives }: Repetition): Token[] {
  return alternatives.flat().flatMap((term) => (isRepetition(term) ? symbolsIn(term) : term));
}

export function repetitionMessage({ suffix }: Repetition, generator: string): string {
  const form = { '?': '? for an optional part', '*': '* for repetition', '+': '+ for repetition' }[
    suffix ?? ''
  ];
  return `${generator} has no ${form ?? 'groups in parentheses'}. Write a rule of its own for this.`;
}
