import { basename, dirname, resolve } from 'node:path';
import type { GrammarAnalysis, LexerAnalysis } from '../../analysis/analysis';
import { pairUp, type Pair } from '../../analysis/pair/pair';
import { codeContextOf } from '../../analysis/pair/code-context';
import { parseTableOf } from '../../analysis/parse/sample-reader';
import { lexedTokens } from '../../analysis/tokens';
import { createVersion } from '../../analysis/version';
import { dialectNamed } from '../../dialects/registry';
import type { FindHeader } from '../../lexer/program';
import { sourceFile } from '../../text/source-file';
import { runToEnd, type Task } from '../../text/task';
import type { PackedFile, PackedLexer } from './description';
import { evaluateText, type EvaluatedText } from './evaluated-text';

export function* packLexer(pair: Pair): Task<PackedLexer> {
  const { findHeader, ...codeContext } = codeContextOf(pair);
  const includes: PackedLexer['includes'][number][] = [];
  const [paths, headers]: string[][] = [[], []];
  const recording: FindHeader = (name, from) => {
    const found = findHeader?.(name, from);
    if (!found) return undefined;
    if (!paths.includes(found.path)) headers[paths.push(found.path) - 1] = found.text;
    const include = { name, from: from && `${paths.indexOf(from)}`, header: paths.indexOf(found.path) };
    if (!includes.some((each) => each.name === name && each.from === include.from)) includes.push(include);
    return found;
  };
  // The first scan reads every header.
  Array.from(lexedTokens(pair.lexer, '', { ...codeContext, findHeader: recording }) ?? []);
  return { lexer: yield* packFile(pair.lexer), grammar: yield* packFile(pair.grammar), includes, headers };
}

function* packFile({ file, dialect, version }: GrammarAnalysis | LexerAnalysis): Task<PackedFile> {
  const { defines, variables, build, limits, lrType, bisonVersion } = version.options;
  const included = new Map<string, string>();
  const readFile = (path: string) => {
    const text = version.options.readFile?.(resolve(dirname(file.path), path));
    if (text !== undefined) included.set(path, text);
    return text;
  };
  const name = basename(file.path);
  yield* createVersion(sourceFile(name, file.text, file.saved), {
    ...version.options,
    dialect,
    readFile,
  }).tree();
  return {
    name,
    dialect: dialect.name,
    text: file.text,
    saved: file.saved,
    options: { defines, variables, build, limits, lrType, bisonVersion },
    included: [...included],
  };
}

/** Gives the function that lexes a text. */
export function unpackLexer(packed: PackedLexer): (text: string) => EvaluatedText {
  const findHeader: FindHeader = (name, from) => {
    const include = packed.includes.find((each) => each.name === name && each.from === from);
    return include && { path: `${include.header}`, text: packed.headers[include.header] };
  };
  const [lexer, grammar] = [packed.lexer, packed.grammar].map(
    ({ name, dialect, text, saved, options, included }) => {
      const readFile = (path: string) => new Map(included).get(path);
      const all = { ...options, dialect: dialectNamed(dialect), readFile, codeContext: { findHeader } };
      return runToEnd(createVersion(sourceFile(name, text, saved), all).analysis());
    },
  );
  const pair = lexer.kind === 'lexer' && grammar.kind === 'grammar' && runToEnd(pairUp(grammar, lexer));
  const table = pair && parseTableOf(pair.grammar);
  if (!table) throw new Error(`Cannot run ${packed.lexer.name}. Write the extension again.`);
  return (text) => runToEnd(evaluateText(pair, table, text));
}
