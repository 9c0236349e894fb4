import type { Graph } from '../../lexer/graph/graph';
import type { Effect } from './effects';
import type { TokenScope } from './scopes';

/** The `popOn` of the bottom frame, where a pop does nothing. */
export const BOTTOM = -Infinity;

export type Step =
  { readonly kind: 'stay' | 'pop' } | { readonly kind: 'jump' | 'push'; readonly to: Context };

/** All the text on one line that gets one scope and leads to one place. It becomes one pattern. */
export interface Edge {
  readonly scope: TokenScope;
  readonly step: Step;
  readonly cut?: Effect['cut'];
  readonly rules: Set<number>;
  /** The edge may take no text. */
  readonly isEmpty?: boolean;
}

/** A token that has begun, as a node of its mode's machine. */
export interface OpenToken {
  readonly mode: number;
  readonly node: number;
}

/** Where the lexer can stand between two TextMate matches: in a mode, or inside a token. */
export interface Context {
  readonly id: number;
  readonly name: string;
  readonly mode: number;
  readonly popOn: number;
  /** One after a line end, and up to three after a split character. The first that gets more text wins. */
  readonly open: readonly OpenToken[];
  readonly edges: Edge[];
  /** Reads up to the end of a line, from state 0 or `lineStart`. The last label passed is the match. */
  line: Graph<Edge>;
  lineStart: number;
  /** The states that `\n` leads to. */
  readonly lineEnds: Set<number>;
  /**
   * A frame that an open token pushes would return into that token. So the other edges hold only
   * right after the context's `begin`, and this one leaves it anywhere else.
   */
  afterReturn?: Edge;
}

/** Equal for edges that do the same with the same text. */
export function edgeKey({ scope, step, cut, isEmpty = false }: Edge): string {
  return [scope.name, step.kind, 'to' in step && step.to.id, JSON.stringify(cut), isEmpty].join(' ');
}
