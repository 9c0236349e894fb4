import type { Span } from '../../../text/span';
import type { LemonModel } from '../model';
import type { Rule, Token } from '../syntax';

export function isInOnePiece({ file }: LemonModel, { start, end, action, precedence }: Rule): boolean {
  const holds = (span: Span) => start <= span.start && span.end <= end;
  return [action, precedence].every((piece) => !piece || holds(piece)) && !file.conditionals.some(holds);
}

/** The line that gives a new nonterminal a type, written as `type` is or else as the type of no value. */
export function typeLine({ file }: LemonModel, name: string, type: Token | undefined): string {
  if (file.flavor !== 'citron') return `%type ${name} {${type?.text.trim() ?? '()'}}`;
  return `%nonterminal_type ${name} ${type ? file.text.slice(type.start, type.end) : 'Void'}`;
}
