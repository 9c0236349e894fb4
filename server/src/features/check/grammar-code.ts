import type { GrammarAnalysis } from '../../analysis/analysis';
import { withoutRawStrings } from '../../code/bare-code';
import { tokenize } from '../../code/tokenizer';
import { derived, keepingLatest } from '../../collections/memo';
import type { SourceFile } from '../../text/source-file';

/** How the code in a grammar file uses names. It may hold a `yylex` that wraps the lexer. */
export interface GrammarCode {
  /** Whether it may hand the name to the parser as a token. A character has its quotes. */
  passes(name: string): boolean;
  /** Whether the name is in the code around the rules, which may keep it from the parser. */
  handles(name: string): boolean;
}

interface Spelling {
  readonly name: string;
  readonly end: number;
  readonly isCompared: boolean;
}

const GIVES_A_TOKEN = /\b(?:return\b|yychar\s*=|YYBACKUP\b)[^;{}\n]*/g;

/** The names and literals in code, without their qualifiers and `make_`. */
function spellingsIn(code: string): Spelling[] {
  const tokens = tokenize(code, undefined, { splitsDirectives: true });
  const spellings: Spelling[] = [];
  let isCompared = false;
  tokens.forEach(({ kind, text, end }, at) => {
    const isQualifier = kind === 'name' && text !== 'case' && tokens[at + 1]?.text === '::';
    if (isQualifier || text === '(' || text === '::') return;
    if (kind !== 'punctuator')
      spellings.push({ name: text.startsWith('make_') ? text.slice(5) || text : text, end, isCompared });
    isCompared = text === 'case' || text === '==' || text === '!=';
  });
  return spellings;
}

/** For each name, whether it stands anywhere but in a comparison. */
function usesOf(spellings: readonly Spelling[]): Map<string, boolean> {
  const uses = new Map<string, boolean>();
  spellings.forEach(({ name, isCompared }) => uses.set(name, !isCompared || uses.get(name) === true));
  return uses;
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
const readersOf = derived(() => ({
  readHead: keepingLatest(spellingsIn),
  readTail: keepingLatest((code) => usesOf(spellingsIn(code))),
}));

export const readGrammarCode = derived(
  ({ version, file, mentions, grammar }: GrammarAnalysis): GrammarCode => {
    const { readHead, readTail } = readersOf(version.lineage);
    const [beforeMark, tail, ...statements] = codeParts(file);
    // A dialect without `%%` has its code before its first rule.
    const head =
      beforeMark === file.text
        ? beforeMark.slice(0, grammar?.productions.at(1)?.span.start ?? 0)
        : beforeMark;
    const endsMention = new Uint8Array(head.length + 1);
    mentions.forEach(({ span }) => {
      if (span.end <= head.length) endsMention[span.end] = 1;
    });
    const around = [usesOf(readHead(head).filter(({ end }) => !endsMention[end])), readTail(tail)];
    const inActions = usesOf(statements.flatMap(spellingsIn));
    return {
      passes: (name) =>
        inActions.get(name) === true || (!name.startsWith("'") && around.some((uses) => uses.get(name))),
      handles: (name) => around.some((uses) => uses.has(name)),
    };
  },
);
