import { programOf } from '../../code/evaluation/program';
import { derived } from '../../collections/memo';
import type { SymbolId } from '../../grammar/grammar';
import { chooseTerminals, type Doubt } from '../../grammar/run/choose-terminals';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { Task } from '../../text/task';
import type { Pair } from '../pair/pair';
import { codeContextOf } from '../pair/code-context';
import { identifierOf, keywordFor, keywordsOf, type Keyword } from './keyword-lookup';
import type { SampleTokens } from './sample-tokens';

/** What a token for a declared name is usually called: `TYPE_NAME`, `TYPEDEF_ID` or `PACKAGE_IDENTIFIER`. */
const DECLARED_NAME = /type_?(?:def_?)?(?:name|id)|._ident(?:ifier)?$/i;

/** By rule: the tokens for declared names that it may give. */
const declaredNamesOf = derived((pair: Pair): SymbolId[][] => {
  const { tokens, producers } = pair;
  const { symbols, terminalCount } = tokens.grammar;
  const names = symbols
    .slice(0, terminalCount)
    .flatMap(({ name }, id) => (DECLARED_NAME.test(name) ? id : []));
  return tokens.lexer.rules.map(({ action }, rule) =>
    names.filter(
      (terminal) =>
        action?.tokenUses.some(({ name }) => tokens.ofCodeName(name) === terminal) ||
        (producers.get(terminal)?.includes(rule) ?? keywordsOf(pair).rules.has(rule)),
    ),
  );
});

/** The lexer tells code in another file which keywords apply, as one for several versions of a language does. */
function switchesKeywords(pair: Pair): boolean {
  const { lexer } = pair.tokens;
  const program = lexer.source && programOf(lexer, lexer.source, codeContextOf(pair));
  return [...(program?.relevance.foreignVariables ?? [])].some((name) => /keyword/i.test(name));
}

/** Whether `findDeclaredNames` can find any in a sample. */
export const mayDeclareNames = derived(
  (pair: Pair) =>
    declaredNamesOf(pair).some(({ length }) => length > 0) ||
    (keywordsOf(pair).rules.size > 0 && switchesKeywords(pair)),
);

/**
 * Stands in for a symbol table in code that cannot be seen. A name that the sample has used before may be a declared
 * one, such as a type's, and the grammar says where it has to be. Gives those tokens by where they start.
 */
export function* findDeclaredNames(
  pair: Pair,
  table: ParseTable,
  text: string,
  { terminals, starts, ends, guessed }: SampleTokens,
): Task<Map<number, Keyword>> {
  const identifier = guessed.length > 0 && !table.grammar.policy.generalized ? identifierOf(pair) : undefined;
  if (identifier === undefined) return new Map();
  const rules = new Map(guessed.map(({ start, rule }) => [start, rule]));
  const optionalKeywords = switchesKeywords(pair) ? keywordsOf(pair).rules : undefined;
  const doubts = new Map<number, Doubt>();
  const seen = new Set<string>();
  for (const [position, terminal] of terminals.entries()) {
    const rule = rules.get(starts[position]);
    if (rule === undefined) continue;
    const word = text.slice(starts[position], ends[position]);
    const declared = declaredNamesOf(pair)[rule];
    if (terminal === identifier && seen.has(word) && declared.length > 0)
      doubts.set(position, { word, rivals: [identifier, ...declared] });
    // A word is a keyword in all of the sample, or nowhere.
    else if (terminal !== identifier && optionalKeywords?.has(rule))
      doubts.set(position, { word, rivals: seen.has(word) ? [] : [identifier] });
    seen.add(word);
  }
  const chosen = doubts.size > 0 ? yield* chooseTerminals(table, terminals, doubts) : [];
  return new Map([...chosen].map(([at, terminal]) => [starts[at], keywordFor(pair, terminal)]));
}
