import type { GrammarAnalysis } from '../grammar-analysis';
import { withoutComments } from './sketch';

/** How the code in a grammar file uses names. It may hold a `yylex` that wraps the lexer. */
export interface GrammarCode {
  /** Names that it may hand to the parser as tokens. A character has its quotes. */
  readonly passed: ReadonlySet<string>;
  /** Names in the code around the rules, which may keep them from the parser. */
  readonly handled: ReadonlySet<string>;
}

const SPELLING =
  /((?:\bcase|[=!]=)[\s(]*(?:\w+::)*)?(?:make_)?('(?:\\.|[^'\\\n])'|"(?:\\.|[^"\\\n])*"|[A-Za-z_]\w*)/g;
const GIVES_A_TOKEN = /\b(?:return\b|yychar\s*=|YYBACKUP\b)[^;{}\n]*/g;

const known = new WeakMap<GrammarAnalysis, GrammarCode>();

export function readGrammarCode(analysis: GrammarAnalysis): GrammarCode {
  const code = known.get(analysis) ?? read(analysis);
  known.set(analysis, code);
  return code;
}

function read({ file: { text }, mentions, grammar }: GrammarAnalysis): GrammarCode {
  const [first, rulesEnd = text.length] = Array.from(text.matchAll(/^%%/gm), ({ index }) => index);
  const rulesStart = first ?? grammar?.productions.at(1)?.span.start ?? 0;
  const declared = new Set(
    mentions.filter(({ span }) => span.start < rulesStart).map(({ span }) => span.end),
  );
  const passed = new Set<string>();
  const handled = new Set<string>();
  for (const [start, end] of [
    [0, rulesStart],
    [rulesEnd, text.length],
  ]) {
    for (const match of withoutComments(text.slice(start, end)).matchAll(SPELLING)) {
      const [written, comparison, name] = match;
      if (declared.has(start + match.index + written.length)) continue;
      handled.add(name);
      if (!comparison && !name.startsWith("'")) passed.add(name);
    }
  }
  // Actions often use a token's name as a tag for a tree node, so there only these statements count.
  for (const [statement] of text.matchAll(GIVES_A_TOKEN)) {
    for (const [, comparison, name] of statement.matchAll(SPELLING)) if (!comparison) passed.add(name);
  }
  return { passed, handled };
}
