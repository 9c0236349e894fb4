import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { isRunnable, type Analysis } from '../../analysis/analysis';
import { planKinds } from '../../analysis/parse/plan-kinds';
import { createVersion } from '../../analysis/version';
import { dialectNamed } from '../../dialects/registry';
import { failure, type Failure } from '../../text/failure';
import { sourceFile } from '../../text/source-file';
import type { Task } from '../../text/task';
import { legsText } from './legs-text';

/** The text of a starting `.legs` lexer for a grammar. `path` is where it will be saved. */
export function* scaffoldLexer(analysis: Analysis | undefined, path: string): Task<string | Failure> {
  if (analysis?.kind !== 'grammar')
    return failure('A starting lexer is written from a grammar.', { kind: 'bad-request' });
  const { grammar, shape, lowered, file, limits } = analysis;
  const refuse = (reason: string) => failure(`No lexer was written for ${basename(file.path)}. ${reason}`);
  if (!grammar || !shape || !lowered.isSound) return refuse('Fix its errors first.');
  const grammarPath = isAbsolute(file.path)
    ? relative(dirname(path), file.path).replaceAll(sep, '/')
    : undefined;
  const text = legsText(planKinds(grammar, shape), grammarPath);
  const lexer = yield* createVersion(sourceFile(path, text), {
    dialect: dialectNamed('legs'),
    limits,
  }).analysis();
  const fault = lexer.diagnostics.find(
    ({ severity, code }) => severity === 'error' || code === 'limit-exceeded',
  );
  return isRunnable(lexer) && !fault ? text : refuse(fault?.message ?? 'It would not run.');
}
