import { derived, type Owner } from '../../collections/memo';
import type { Surroundings } from '../../lexer/program';
import type { Pair } from './pair';

/** A lexer reads its code again for each new object, and most edits to a grammar change nothing that it sees. */
const latestOf = derived<Owner, [], { key?: string; surroundings?: Surroundings }>(() => ({}));

/** What the lexer's code can see: its headers, and the grammar's tokens and code. */
export const surroundingsOf = derived(({ grammar, lexer, tokens }: Pair): Surroundings => {
  const [names, grammarCode] = [tokens.codeNames(), grammar.lowered.code?.().around];
  const [latest, key] = [latestOf(lexer), JSON.stringify([names, grammarCode])];
  if (latest.key === key && latest.surroundings) return latest.surroundings;
  latest.key = key;
  return (latest.surroundings = {
    ...lexer.version.options.surroundings,
    tokenNames: new Set(names),
    grammarCode,
  });
});
