import { basename } from 'node:path';
import { derived, remembered } from '../../collections/memo';
import type { SemanticValues } from '../../dialects/semantic-values';
import type { WrittenLexer } from '../../dialects/written-lexer';
import { END_OF_INPUT, type SymbolId } from '../../grammar/grammar';
import type { Pair } from '../pair/pair';
import { readsOf, type Read } from './value-reads';
import { ValueStores } from './value-stores';

/** What the checks of values know of a pair. */
export interface ValueContext {
  readonly pair: Pair;
  readonly written: WrittenLexer;
  readonly values: SemanticValues;
  readonly stores: ValueStores;
  /** The written rules whose actions may run. */
  readonly rules: readonly number[];
  /** The tokens that a rule plainly may return. */
  tokensOf(rule: number): SymbolId[];
  readsOf(token: SymbolId): readonly Read[];
  /** "$1 on line 12 of calc.y" */
  describe(read: Read): string;
}

/** Nothing unless both files have their code in C or C++. */
export const valueContextOf = derived((pair: Pair): ValueContext | undefined => {
  const { grammar, lexer, tokens } = pair;
  const [written, values, { shape, file }] = [lexer.lowered.written?.(), grammar.lowered.values?.(), grammar];
  if (!written || !values || !shape) return undefined;
  const reads = new Map<SymbolId, Read[]>();
  const hasValue = (token: SymbolId) => values.storage === 'single' || values.memberOf(token) !== undefined;
  return {
    pair,
    written,
    values,
    stores: new ValueStores(pair, written, values),
    rules: [...pair.liveRules].filter((rule) => rule < written.actions.length),
    tokensOf(rule) {
      const returned = [
        ...(tokens.lexer.rules[rule].action?.outcomes ?? []).map(({ token }) => tokens.ofReturned(token)),
        ...(pair.firstBytes.get(rule) ?? []).map((code) => tokens.ofReturned({ kind: 'character', code })),
      ];
      return [...new Set(returned)].flatMap((token) =>
        token === undefined || token === END_OF_INPUT ? [] : token,
      );
    },
    readsOf: (token) =>
      hasValue(token) ? remembered(reads, token, () => readsOf(shape, values, token)) : [],
    describe: ({ use: { span } }) =>
      `${file.text.slice(span.start, span.end)} on line ${file.lines.lineAt(span.start) + 1} of ${basename(file.path)}`,
  };
});
