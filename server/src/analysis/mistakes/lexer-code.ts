import { collectDefinitions, type Definitions } from '../../code/actions/definitions';
import type { CToken } from '../../code/tokenizer';
import { derived } from '../../collections/memo';
import type { LexerAnalysis } from '../analysis';

export const definitionsOf = derived(({ file, lowered }: LexerAnalysis): Definitions =>
  collectDefinitions(file.text, lowered.written?.().code ?? []),
);

export function isDefined(lexer: LexerAnalysis, name: string): boolean {
  const { macros, functions } = definitionsOf(lexer);
  return macros.has(name) || functions.has(name);
}

/** The bodies of the file's macros and functions that the names lead to, through any number of others. */
export function bodiesReached(lexer: LexerAnalysis, names: Iterable<string>): (readonly CToken[])[] {
  const { macros, functions } = definitionsOf(lexer);
  const reached = new Set(names);
  const bodies: (readonly CToken[])[] = [];
  for (const name of reached) {
    for (const { body } of [...(macros.get(name) ?? []), ...(functions.get(name) ?? [])]) {
      bodies.push(body);
      for (const { kind, text } of body) if (kind === 'name') reached.add(text);
    }
  }
  return bodies;
}
