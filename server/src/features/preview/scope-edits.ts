import type { LexerAnalysis } from '../../analysis/analysis';
import type { Pair } from '../../analysis/pair/pair';
import type { Generation } from '../../analysis/textmate/generation';
import { isSpelledAs, readLexicon, type Lexicon } from '../../analysis/textmate/roles/lexicon';
import { ANNOTATION_PREFIX, Annotations, type Annotation } from '../../dialects/annotations';
import { readScopeComments } from '../../dialects/driver-comments';
import { isScopeName, readWordLists } from '../../dialects/word-lists';
import { sameElements } from '../../collections/same';
import type { SymbolId } from '../../grammar/grammar';
import { Budget } from '../../text/budget';
import type { SourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import type { TokenList } from './token-list';
import type { ScopeEdit } from './views';

/** Nothing in such a word can end a comment, or be a quote to Flex's m4. */
const LISTABLE = /^(?!.*@legwork)[\p{L}\p{N}_$@#%&!?'.:-]+$/u;

type Edit = Omit<ScopeEdit, 'label'>;

/** The comments that would give a token of the sample this scope, from the narrowest to the widest. */
export function* findScopeEdits(
  { lexer, emitted }: Generation,
  pair: Pair | undefined,
  { text, tokens }: { readonly text: string; readonly tokens: TokenList },
  { offset, scope }: { readonly offset: number; readonly scope: string },
): Task<ScopeEdit[]> {
  const token = tokens.atCaret(offset);
  const origin = token === undefined ? undefined : tokens.origin(token);
  const isWritten =
    origin && lexer.lowered.ruleSpans[origin.rule] && origin.rule !== lexer.compiled.lexer.defaultRule;
  if (token === undefined || !origin || !isWritten || !isScopeName(scope)) return [];
  const { start, end, kind, isSkipped } = tokens.painted(token);
  const word = text.slice(start, end);
  const lexicon = yield* readLexicon(new Budget(), emitted, new Map(), pair);
  const own = emitted.scopes.of(origin.frame.mode, origin.rule).name;
  const ofRule = lexicon.lexemes.find((each) => each.scope === own);
  const keyword = ofRule?.takesWords
    ? lexicon.lexemes.find((each) => isSpelledAs(each.spellings, word))
    : undefined;

  const edits: ScopeEdit[] = [];
  const listed = readWordLists(lexer.file.text).find(({ words }) => sameElements(words, [word]));
  if (ofRule && (ofRule.takesWords || listed) && LISTABLE.test(word)) {
    const edit = listed
      ? rescoped(lexer.file, listed.annotation, scope)
      : aboveRule(lexer, origin.rule, `words ${scope} ${word}`);
    edits.push({ label: `The word ${word}`, ...edit });
  }
  const terminal = isSkipped ? undefined : (keyword ?? ofRule)?.terminals.at(0);
  const inGrammar = pair && terminal !== undefined ? grammarEdits(pair, terminal, scope) : undefined;
  for (const side of ['after', 'before'] as const) {
    const neighbour = neighbourOf(lexicon, text, tokens, token, side === 'after' ? -1 : 1);
    if (inGrammar && neighbour)
      edits.push({ label: `${kind} ${side} ${neighbour.text}`, ...inGrammar.edit(side, neighbour.terminal) });
  }
  if (inGrammar?.isStatedEverywhere) edits.push({ label: `Every ${kind}`, ...inGrammar.edit() });
  else if (!keyword)
    edits.push({ label: 'All that its lexer rule matches', ...ruleEdit(lexer, origin.rule, scope) });
  return edits;
}

/** The keyword or sign beside a token, with only blanks between. */
function neighbourOf({ spellings }: Lexicon, text: string, tokens: TokenList, token: number, step: 1 | -1) {
  for (let other = token + step; other >= 0 && other < tokens.length; other += step) {
    const { start, end } = tokens.painted(other);
    const own = text.slice(start, end);
    if (/^[ \t]*$/.test(own)) continue;
    const terminal = [...spellings].find(([, texts]) => isSpelledAs(texts, own))?.[0];
    return terminal === undefined ? undefined : { terminal, text: own };
  }
  return undefined;
}

function grammarEdits({ grammar: { file }, tokens: { grammar } }: Pair, terminal: SymbolId, scope: string) {
  const comments = readScopeComments(file.text, grammar, () => undefined);
  const isEverywhere = ({ tokens, after, before }: (typeof comments)[number]) =>
    tokens.includes(terminal) && after.length + before.length === 0;
  return {
    isStatedEverywhere: comments.some(isEverywhere),
    edit(side?: 'after' | 'before', neighbour?: SymbolId): Edit {
      const listOn = (each: typeof side) => (each === side && neighbour !== undefined ? [neighbour] : []);
      const known = comments.find(
        ({ tokens, after, before }) =>
          sameElements(tokens, [terminal]) &&
          sameElements(after, listOn('after')) &&
          sameElements(before, listOn('before')),
      );
      if (known) return rescoped(file, known.annotation, scope);
      const { name, span } = grammar.symbols[terminal];
      const context = neighbour === undefined ? [] : [side, grammar.symbols[neighbour].name];
      const statement = ['scope', scope, name, ...context].join(' ');
      // A string such as "*/" would end a block comment.
      const comment = statement.includes('*/')
        ? `// ${ANNOTATION_PREFIX}${statement}`
        : `/* ${ANNOTATION_PREFIX}${statement} */`;
      return above(file, span?.start ?? 0, comment);
    },
  };
}

function ruleEdit(lexer: LexerAnalysis, rule: number, scope: string): Edit {
  const annotations = new Annotations(lexer.file.text);
  const known = annotations
    .named('scope')
    .findLast((each) => annotations.ruleOf(each, lexer.lowered.ruleSpans) === rule);
  return known ? rescoped(lexer.file, known, scope) : aboveRule(lexer, rule, `scope ${scope}`);
}

/** In Flex, a comment between rules must be indented. */
function aboveRule({ file, lowered, dialect }: LexerAnalysis, rule: number, statement: string): Edit {
  const comment = ANNOTATION_PREFIX + statement;
  return above(
    file,
    lowered.ruleSpans[rule].start,
    dialect.hasActions ? `  /* ${comment} */` : `// ${comment}`,
  );
}

/** Goes above a comment that ends on the line too, since comments do not nest. */
function above({ path, text, lines }: SourceFile, offset: number, comment: string): Edit {
  let { start } = lines.lineSpan(lines.lineAt(offset));
  const closer = text.slice(start, offset).indexOf('*/');
  if (closer >= 0)
    start = lines.lineSpan(lines.lineAt(Math.max(text.lastIndexOf('/*', start + closer), 0))).start;
  return { path, range: lines.rangeOf({ start, end: start }), text: `${comment}\n` };
}

function rescoped(
  { path, lines }: SourceFile,
  { value, valueSpan: { start } }: Annotation,
  scope: string,
): Edit {
  const end = start + value.split(/[\s,]/)[0].length;
  return { path, range: lines.rangeOf({ start, end }), text: value === '' ? ` ${scope} ` : scope };
}
