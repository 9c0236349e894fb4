import { quoted, quotedBytes } from '../../lexer/charset/readable';
import type { RuleCost } from '../../lexer/costs/lexer-costs';
import type { TableSize } from '../../lexer/costs/table-size';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { LexerAnalysis } from '../analysis';
import { getLexerCosts } from './measured';
import { unfinishedPattern } from './pattern-text';

/** Texts are quoted, with all that cannot be seen escaped. */
export interface BackingUpReport {
  readonly mode: string;
  readonly distance: number;
  readonly text: string;
  /** The start of `text` that becomes a token. */
  readonly keeps: string;
  readonly quadratic?: {
    /** Many copies of it take quadratic time. */
    readonly repeat: string;
    /** The pattern of a rule that ends it. */
    readonly remedy?: string;
  };
}

export interface TokenCostReport {
  readonly name: string;
  readonly span: Span;
  readonly states?: number;
  readonly backingUp?: BackingUpReport;
}

export interface LexerCostReport {
  readonly kind: 'lexer';
  readonly stats: TableSize;
  /** A mode that passed the state limit has no figures. */
  readonly modes: readonly ({ readonly name: string } & Partial<TableSize>)[];
  /** The dearest first. */
  readonly tokens: readonly TokenCostReport[];
}

export function* reportLexerCosts(analysis: LexerAnalysis): Task<LexerCostReport> {
  const { modes, total, rules } = yield* getLexerCosts(analysis);
  const tokens: TokenCostReport[] = [];
  for (const [rule, cost] of rules) {
    tokens.push(tokenCostReport(analysis, rule, cost));
    if (cost.backingUp) yield;
  }
  return {
    kind: 'lexer',
    stats: total,
    modes: modes.map((size, mode) => ({ name: analysis.compiled.lexer.modes[mode].name, ...size })),
    tokens: tokens.sort((a, b) => (b.states ?? 0) - (a.states ?? 0) || a.span.start - b.span.start),
  };
}

export function tokenCostReport(analysis: LexerAnalysis, rule: number, cost: RuleCost): TokenCostReport {
  const { states, backingUp } = cost;
  const { rules, modes, readsBytes } = analysis.compiled.lexer;
  const quote = readsBytes ? quotedBytes : quoted;
  return {
    name: rules[rule].name,
    span: rules[rule].span,
    states,
    backingUp: backingUp && {
      mode: modes[backingUp.mode].name,
      distance: backingUp.distance,
      text: quote(backingUp.text),
      keeps: quote(backingUp.text.slice(0, backingUp.kept)),
      quadratic: backingUp.quadraticOn && {
        repeat: quote(backingUp.quadraticOn),
        remedy: unfinishedPattern(analysis, rule),
      },
    },
  };
}
