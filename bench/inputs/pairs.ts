import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What tells which lexer is a grammar's: only the tokens, an equal base name, or an `#include` of its header. */
export const CLUES = ['tokens', 'name', 'header'] as const;
export type Clue = (typeof CLUES)[number];

/** Each grammar gets this once it is paired, so a row cannot be quick by finding no partner. */
export const SIGN_OF_A_PAIR = 'token-never-produced';

export interface PairFiles {
  readonly grammar: string;
  readonly lexer: string;
}

/** Writes tiny grammars and their lexers, which take turns at the `clues`. All have one token in common. */
export function writePairs(
  count: number,
  folderOf: (index: number) => string,
  clues: readonly Clue[] = CLUES,
): PairFiles[] {
  return Array.from({ length: count }, (_, index) => {
    const [folder, clue] = [folderOf(index), clues[index % clues.length]];
    const grammar = join(folder, `parse${index}.y`);
    const lexer = join(folder, `${clue === 'name' ? 'parse' : 'scan'}${index}.l`);
    const tokens = `NUMBER A${index} B${index} MISSING${index}`;
    const header = clue === 'header' ? `%{\n#include "parse${index}.tab.h"\n%}\n` : '';
    mkdirSync(folder, { recursive: true });
    writeFileSync(grammar, `%token ${tokens}\n%%\nstart: ${tokens};\n`);
    writeFileSync(lexer, `${header}%%\n[0-9] return NUMBER;\na return A${index};\nb return B${index};\n`);
    return { grammar, lexer };
  });
}
