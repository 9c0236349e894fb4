import type { GrammarAnalysis } from '../../analysis/analysis';
import { withoutRawStrings } from '../../code/bare-code';
import { tokenize } from '../../code/tokenizer';
import { derived, keepingLatest, type Owner } from '../../collections/memo';
import type { SourceFile } from '../../text/source-file';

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

/** All of a grammar's text that `GrammarCode` is read from: the code before the rules, after them, and among them. */
export const codeParts = derived(({ text }: SourceFile) => {
  const [rulesStart = text.length, rulesEnd = text.length] = Array.from(
    text.matchAll(/^%%/gm),
    ({ index }) => index,
  );
  // Actions often use a token's name as a tag for a tree node, so there only these statements count.
  // One in a comment counts too, which can only spare a token a warning.
  const statements = withoutRawStrings(text).match(GIVES_A_TOKEN) ?? [];
  return [text.slice(0, rulesStart), text.slice(rulesEnd), ...statements];
});

/** Most edits leave the code around the rules alone. */
const scannersOf = derived<Owner, [], (typeof spellingsIn)[]>(() => [
  keepingLatest(spellingsIn),
  keepingLatest(spellingsIn),
]);

export const readGrammarCode = derived(
  ({ version, file, mentions, grammar }: GrammarAnalysis): GrammarCode => {
    const [scanHead, scanTail] = scannersOf(version.lineage);
    const [beforeMark, tail, ...statements] = codeParts(file);
    // A dialect without `%%` has its code before its first rule.
    const head =
      beforeMark === file.text
        ? beforeMark.slice(0, grammar?.productions.at(1)?.span.start ?? 0)
        : beforeMark;
    const declared = new Set(
      mentions.filter(({ span }) => span.start < head.length).map(({ span }) => span.end),
    );
    const passed = new Set<string>();
    const handled = new Set<string>();
    for (const { name, isCompared } of [
      ...scanHead(head).filter(({ end }) => !declared.has(end)),
      ...scanTail(tail),
    ]) {
      handled.add(name);
      if (!isCompared && !name.startsWith("'")) passed.add(name);
    }
    for (const { name, isCompared } of statements.flatMap(spellingsIn)) if (!isCompared) passed.add(name);
    return { passed, handled };
  },
);
