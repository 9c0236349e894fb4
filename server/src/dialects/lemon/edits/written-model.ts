import type { Span } from '../../../text/span';
import { LemonModel } from '../model';
import type { Rule, Token } from '../syntax';

export function isInOnePiece({ file }: LemonModel, { start, end, action, precedence }: Rule): boolean {
  const holds = (span: Span) => start <= span.start && span.end <= end;
  return [action, precedence].every((piece) => !piece || holds(piece)) && !file.conditionals.some(holds);
}

export function typeOf(model: LemonModel, name: Token): string | undefined {
  return typeTokenOf(model, name)?.text.trim();
}

export function typeTokenOf(model: LemonModel, name: Token): Token | undefined {
  return model.declaredTypeOf(model.symbolOf(name)) ?? model.valueOf('token-type');
}

/** The line that gives a new nonterminal a type, written as `type` is or else as the type of no value. */
export function typeLine({ file }: LemonModel, name: string, type: Token | undefined): string {
  if (file.flavor !== 'citron') return `%type ${name} {${type?.text.trim() ?? '()'}}`;
  return `%nonterminal_type ${name} ${type ? file.text.slice(type.start, type.end) : 'Void'}`;
}
