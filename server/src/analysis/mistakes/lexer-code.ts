import { collectDefinitions, type Definitions } from '../../code/actions/definitions';
import type { CToken } from '../../code/tokenizer';
import { derived } from '../../collections/memo';
import { textOf } from '../../text/span';
import type { LexerAnalysis } from '../analysis';

const LOCAL_INCLUDE = /#[ \t]*include[ \t]*"([^"\n]+)"/g;
const SCANS_MEMORY = /_scan_(?:string|bytes|buffer)\s*\(/;

/** The code outside the rules. */
export const outerCodeOf = derived(({ file, lowered }: LexerAnalysis): string =>
  (lowered.written?.().code ?? []).map((span) => textOf(file.text, span)).join('\n'),
);

/** The texts of the project's headers that the lexer includes, through any number of others. */
export function headersOf(lexer: LexerAnalysis): string[] {
  const findHeader = lexer.version.options.codeContext?.findHeader;
  const texts = new Map<string | undefined, string>([[undefined, outerCodeOf(lexer)]]);
  for (const [path, text] of texts) {
    for (const [, name] of text.matchAll(LOCAL_INCLUDE)) {
      const header = findHeader?.(name, path);
      if (header) texts.set(header.path, header.text);
    }
  }
  return [...texts.values()].slice(1);
}

/** The lexer's code, or some of `others`, gives the scanner a text in memory. */
export function scansMemory(lexer: LexerAnalysis, others: readonly string[]): boolean {
  return [outerCodeOf(lexer), ...others].some((code) => SCANS_MEMORY.test(code));
}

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
