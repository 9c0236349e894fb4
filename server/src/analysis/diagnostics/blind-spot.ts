import type { Grammar } from '../../grammar/grammar';
import { blindSpotStart } from '../../grammar/lr/blind-spot';
import type { Shape } from '../../grammar/shape';
import { diagnostic, type Diagnostic } from '../../text/diagnostic';

/** Legwork's counts follow Bison's here, but the author should know that the parser may be wrong. */
export function blindSpotDiagnostics(grammar: Grammar, shape: Shape): Diagnostic[] {
  if (blindSpotStart(shape, grammar.policy) === undefined) return [];
  const message =
    `With lr.type ${grammar.policy.lrType}, a useless rule before useful ones can make Bison 3.8 crash or ` +
    'build a parser that rejects valid input. Remove the useless rules, or move them to the end.';
  const { span } = grammar.productions[shape.useful.indexOf(0)];
  return [diagnostic('not-portable', span, message, { severity: 'warning' })];
}
