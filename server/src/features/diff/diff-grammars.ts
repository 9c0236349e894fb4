import { pairUp } from '../../analysis/pair/pair';
import type { Language } from '../../analysis/parse/sample-reader';
import { Speller } from '../../analysis/parse/speller';
import { append } from '../../collections/append';
import { both, NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import { compareParsers, type ParserDifference } from '../../grammar/compare/compare-parsers';
import type { RuleMatches } from '../../grammar/compare/rule-matches';
import { acceptedTree, firstError } from '../../grammar/run/accepted-tree';
import { symbolNames } from '../../grammar/spelling';
import { isFailure, type Failure } from '../../text/failure';
import { limitMessage } from '../../text/limits';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';
import { grammarCauseOf } from './causes';
import { compareLexers, onePerCause, type LexerComparison } from './diff-lexers';
import { drawGroupings } from './groupings';
import { readingOf } from './readings';
import { diffOf, type Diff, type Difference, type Reading } from './report';
import { sharedTokens } from './shared-tokens';

/** What an edit does to the inputs that a grammar's parser accepts, and to their trees. */
export function* diffGrammars(languages: Both<Language>): Task<Diff | Failure> {
  const old = yield* spellerFor(languages[OLD], languages[NEW]);
  const next = yield* spellerFor(languages[NEW], languages[OLD]);
  if (isFailure(old)) return old;
  if (isFailure(next)) return next;
  const spellers = [old, next] as const;
  const lexers = yield* compareLexersOf([old.language, next.language]);
  if (isFailure(lexers)) return lexers;
  const { tokens, rereadTexts } = yield* sharedTokens(
    spellers,
    lexers?.differences.map(({ text }) => text),
  );
  const { limits } = languages[NEW].grammar;
  const compared = yield* compareParsers([old.table, next.table], tokens, limits);
  const differences: Difference[] = [];
  const caveats = [...(lexers?.caveats ?? [])];
  const ofLexers = (lexers?.differences ?? []).filter(({ text }) => !rereadTexts.has(text));
  const seen = ofLexers.filter(({ tokens, newTokens }) => tokens.join() !== newTokens?.join());
  if (seen.length < ofLexers.length)
    caveats.push(
      'The lexers also split some text otherwise, without a change to its tokens. Compare them to see it.',
    );
  for (const difference of compared.differences) {
    const described = yield* describe(difference, spellers, compared.matches);
    // The other lexer may split the text into tokens that its parser takes, as `--` into two signs.
    if (seen.length === 0 || !(yield* isAcceptedAfterAll(described, spellers))) differences.push(described);
  }
  append(differences, onePerCause(seen));
  if (compared.stopped) {
    const { length, error } = compared.stopped;
    const sentence = `The search stopped after all inputs of fewer than ${counted(length, 'token')}.`;
    caveats.push(limitMessage(sentence, error.limit, error.value));
  }
  if (compared.unfollowed)
    caveats.push(`The search cannot follow ${compared.unfollowed}. It also tried a sentence for each rule.`);
  return diffOf(differences, caveats);
}

function* compareLexersOf([old, next]: Both<Language>): Task<LexerComparison | Failure | undefined> {
  if (!old.pair || !next.pair) return undefined;
  if (old.pair.lexer.file.text === next.pair.lexer.file.text) return { differences: [], caveats: [] };
  return yield* compareLexers([
    { lexer: old.pair.lexer, pair: old.pair },
    { lexer: next.pair.lexer, pair: next.pair },
  ]);
}

function* isAcceptedAfterAll({ kind, text }: Difference, spellers: Both<Speller>): Task<boolean> {
  const speller = spellers[kind === 'now-accepted' ? OLD : NEW];
  const tokens = kind === 'regrouped' ? undefined : yield* speller.read(text);
  return tokens !== undefined && (yield* acceptedTree(speller.table, tokens)) !== undefined;
}

/** A version without a lexer, such as a copy that git has made, is spelled with the other's. */
function* spellerFor(own: Language, other: Language): Task<Speller | Failure> {
  const { grammar } = own;
  const language = { grammar, pair: own.pair ?? (other.pair && (yield* pairUp(grammar, other.pair.lexer))) };
  return yield* Speller.of({ ...language, ignoresActions: true });
}

function* describe(
  { kind, input, trees, edit }: ParserDifference,
  spellers: Both<Speller>,
  matches: RuleMatches,
): Task<Difference> {
  const side = kind === 'now-accepted' ? NEW : OLD;
  const grammars = both((at) => spellers[at].table.grammar);
  const terminals = both((at) => input.map((token) => token.terminals[at]));
  const own = new Map(
    input.flatMap(({ rereadText }, at) => (rereadText === undefined ? [] : [[at, rereadText] as const])),
  );
  // The first word of a lexer with much code takes long to find.
  for (const token of new Set(terminals[side])) {
    yield;
    spellers[side].wordOf(token);
  }
  const { text } = yield* spellers[side].spell(terminals[side], own);
  const tokens = symbolNames(grammars[side], terminals[side]);
  const newTokens = terminals[NEW].every((token) => token >= 0)
    ? symbolNames(grammars[NEW], terminals[NEW])
    : tokens;
  const words = terminals[side].map(
    (token, at) => own.get(at) ?? (spellers[side].wordOf(token)?.trim() || tokens[at]),
  );
  const [old, next] = trees;
  const readings: Reading[] = [];
  for (const [at, tree] of trees.entries()) {
    const edited = edit?.kind === 'rule' && edit.side === at ? edit.production : undefined;
    const stop = tree ? undefined : yield* firstError(spellers[at].table, terminals[at]);
    const place =
      stop === undefined
        ? ''
        : stop < words.length
          ? ` at “${words[stop]}”, token ${stop + 1}`
          : ' at the end of the input';
    readings.push(
      tree
        ? readingOf(grammars[at], [tree, trees[1 - at]], words, edited)
        : { nodes: [], note: `Rejected${place}.` },
    );
  }
  return {
    kind,
    tokens,
    ...(newTokens.join() !== tokens.join() && { newTokens }),
    text,
    cause: edit && grammarCauseOf(edit, spellers, matches),
    readings,
    pictures: old && next && drawGroupings(grammars, [old, next], words),
  };
}
