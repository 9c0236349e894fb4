import type { GrammarAnalysis } from '../../analysis/analysis';
import { opaqueTokens, tokenize } from '../../code/tokenizer';
import { derived } from '../../collections/memo';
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

/** All of a grammar's text that `GrammarCode` is read from. */
export function codeParts(text: string, firstRule = 0) {
  const [rulesStart = firstRule, rulesEnd = text.length] = Array.from(
    text.matchAll(/^%%/gm),
    ({ index }) => index,
  );
  // Actions often use a token's name as a tag for a tree node, so there only these statements count.
  // One in a comment counts too, which can only spare a token a warning.
  const strings = opaqueTokens(text).filter(({ kind }) => kind === 'string');
  const statements = Array.from(withSpacesFor(text, strings).matchAll(GIVES_A_TOKEN), ({ 0: { length }, index }) => text.slice(index, index + length));
  return [text.slice(0, rulesStart), text.slice(rulesEnd), ...statements];
}

export const readGrammarCode = derived(({ file, mentions, grammar }: GrammarAnalysis): GrammarCode => {
  const [head, tail, ...statements] = codeParts(file.text, grammar?.productions.at(1)?.span.start);
  const declared = new Set(
    mentions.filter(({ span }) => span.start < head.length).map(({ span }) => span.end),
  );
  const passed = new Set<string>();
  const handled = new Set<string>();
  for (const { name, isCompared } of [
    ...spellingsIn(head).filter(({ end }) => !declared.has(end)),
    ...spellingsIn(tail),
  ]) {
    handled.add(name);
    if (!isCompared && !name.startsWith("'")) passed.add(name);
  }
  for (const { name, isCompared } of statements.flatMap(spellingsIn)) if (!isCompared) passed.add(name);
  return { passed, handled };
});
