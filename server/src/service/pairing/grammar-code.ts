import type { GrammarAnalysis } from '../grammar-analysis';
import { withoutComments } from './sketch';

/** How the code in a grammar file uses names. It may hold a `yylex` that wraps the lexer. */
export interface GrammarCode {
  /** Names that it may hand to the parser as tokens. */
  readonly passed: ReadonlySet<string>;
  /** Names that it defines or compares with, so that the parser may never see them. */
  readonly handled: ReadonlySet<string>;
}

const SPELLING = /'(?:\\.|[^'\\\n])'|"(?:\\.|[^"\\\n])*"|[A-Za-z_]\w*/g;
const COMPARED = /(?:\bcase|[=!]=)[\s(]*(?:\w+::)*$/;
const GIVEN = /(?:\breturn\b|\byychar\s*=|\bYYBACKUP\b)[^;{}]*$/;

/** A character is spelled with its quotes. */
export function readGrammarCode(
  { file, mentions, grammar }: GrammarAnalysis,
  wanted: ReadonlySet<string>,
): GrammarCode {
  const text = withoutComments(file.text);
  const symbolStarts = new Set(mentions.map(({ span }) => span.start));
  // Actions often use a token's name as a tag for a tree node, which produces nothing.
  const [first, second] = Array.from(text.matchAll(/^%%/gm), ({ index }) => index);
  const rulesStart = first ?? grammar?.productions.at(1)?.span.start ?? 0;
  const passed = new Set<string>();
  const handled = new Set<string>();
  for (const { 0: written, index } of text.matchAll(SPELLING)) {
    const name = written.replace(/^make_/, '');
    if (!wanted.has(name) || symbolStarts.has(index)) continue;
    const before = text.slice(Math.max(index - 120, 0), index);
    const isInRules = index >= rulesStart && index < (second ?? Infinity);
    if (!isInRules) handled.add(name);
    if (COMPARED.test(before)) continue;
    if (GIVEN.test(before) || (!isInRules && !name.startsWith("'"))) passed.add(name);
  }
  return { passed, handled };
}
