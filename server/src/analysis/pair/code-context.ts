import { derived, type Owner } from '../../collections/memo';
import type { CodeContext } from '../../lexer/program';
import type { Pair } from './pair';

/** A lexer reads its code again for each new object, and most edits to a grammar change nothing that it sees. */
const latestOf = derived<Owner, [], { key?: string; codeContext?: CodeContext }>(() => ({}));

/** What the lexer's code can see: its headers, and the grammar's tokens and code. */
export const codeContextOf = derived(({ grammar, lexer, tokens }: Pair): CodeContext => {
  const [names, grammarCode] = [tokens.codeNames(), grammar.lowered.code?.().around];
  const [latest, key] = [latestOf(lexer), JSON.stringify([names, grammarCode])];
  if (latest.key === key && latest.codeContext) return latest.codeContext;
  latest.key = key;
  return (latest.codeContext = {
    ...lexer.version.options.codeContext,
    tokenNames: new Set(names),
    grammarCode,
  });
});
