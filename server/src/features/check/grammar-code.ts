import { keepingLatest, memoized } from '../../collections/memo';
import type { GrammarAnalysis } from '../../analysis/grammar-analysis';
import { withoutComments } from '../../dialects/sketch';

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

function spellingsIn(code: string) {
  return Array.from(
    withoutComments(code).matchAll(SPELLING),
    ({ 0: written, 1: comparison, 2: name, index }) => ({
      name,
      end: index + written.length,
      isCompared: comparison !== undefined,
    }),
  );
}

const spellingsBeforeRules = keepingLatest(spellingsIn);
const spellingsAfterRules = keepingLatest(spellingsIn);

export const readGrammarCode = memoized(read);

function read({ file: { text }, mentions, grammar }: GrammarAnalysis): GrammarCode {
  const [first, rulesEnd = text.length] = Array.from(text.matchAll(/^%%/gm), ({ index }) => index);
  const rulesStart = first ?? grammar?.productions.at(1)?.span.start ?? 0;
  const declared = new Set(
    mentions.filter(({ span }) => span.start < rulesStart).map(({ span }) => span.end),
  );
  const passed = new Set<string>();
  const handled = new Set<string>();
  for (const { name, isCompared } of [
    ...spellingsBeforeRules(text.slice(0, rulesStart)).filter(({ end }) => !declared.has(end)),
    ...spellingsAfterRules(text.slice(rulesEnd)),
  ]) {
    handled.add(name);
    if (!isCompared && !name.startsWith("'")) passed.add(name);
  }
  // Actions often use a token's name as a tag for a tree node, so there only these statements count.
  for (const [statement] of text.matchAll(GIVES_A_TOKEN)) {
    for (const [, comparison, name] of statement.matchAll(SPELLING)) if (!comparison) passed.add(name);
  }
  return { passed, handled };
}
