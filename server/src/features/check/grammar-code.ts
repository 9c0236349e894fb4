import type { GrammarAnalysis } from '../../analysis/grammar-analysis';
import { opaqueTokens, tokenize } from '../../code/tokenizer';
import { keepingLatest, memoized } from '../../collections/memo';
import { withSpacesFor } from '../../text/sorted-spans';

/** How the code in a grammar file uses names. It may hold a `yylex` that wraps the lexer. */
export interface GrammarCode {
  /** Names that it may hand to the parser as tokens. A character has its quotes. */
  readonly passed: ReadonlySet<string>;
  /** Names in the code around the rules, which may keep them from the parser. */
  readonly handled: ReadonlySet<string>;
}

const GIVES_A_TOKEN = /\b(?:return\b|yychar\s*=|YYBACKUP\b)[^;{}\n]*/g;

/** The names and literals in code, without their qualifiers and `make_`. */
function spellingsIn(code: string) {
  const tokens = tokenize(code, undefined, { splitsDirectives: true });
  const spellings = [];
  let isCompared = false;
  for (const [at, { kind, text, end }] of tokens.entries()) {
    const isQualifier = kind === 'name' && text !== 'case' && tokens[at + 1]?.text === '::';
    if (isQualifier || text === '(' || text === '::') continue;
    if (kind !== 'punctuator') spellings.push({ name: text.replace(/^make_(?=.)/, ''), end, isCompared });
    isCompared = text === 'case' || text === '==' || text === '!=';
  }
  return spellings;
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
  // One in a comment counts too, which can only spare a token a warning.
  const strings = opaqueTokens(text).filter(({ kind }) => kind === 'string');
  for (const { 0: statement, index } of withSpacesFor(text, strings).matchAll(GIVES_A_TOKEN)) {
    for (const { name, isCompared } of spellingsIn(text.slice(index, index + statement.length)))
      if (!isCompared) passed.add(name);
  }
  return { passed, handled };
}
