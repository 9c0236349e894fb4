import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analysis';
import { obstructed } from '../../analysis/obstacle';
import type { Pair } from '../../analysis/pair/pair';
import { c } from '../../emit/lexers/c';
import { python } from '../../emit/lexers/python';
import { swift } from '../../emit/lexers/swift';
import { lexerTables } from '../../emit/lexers/tables';
import { typescript } from '../../emit/lexers/typescript';
import { writeLexer, type Target } from '../../emit/lexers/write-lexer';
import { failure, isFailure, type Failure } from '../../text/failure';
import { parserLink } from './parser-link';

export const TARGETS = { typescript, python, swift, c } as const satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

/** With a `pair`, a C lexer returns the tokens of that grammar's parser. */
export function generateLexer(
  analysis: Analysis | undefined,
  target: TargetName,
  pair?: Pair,
): string | Failure {
  if (analysis?.kind !== 'lexer' || analysis.dialect.hasActions) {
    const reason = analysis?.kind === 'lexer' ? " A Flex file's tokens depend on its C code." : '';
    return failure(`Lexers are generated from .legs files only.${reason}`, { kind: 'bad-request' });
  }
  const { file, compiled, dfas } = analysis;
  const fileName = basename(file.path);
  if (!dfas) return obstructed(analysis, `No lexer was generated: ${fileName} has errors or passes a limit.`);
  const link = pair && target === 'c' ? parserLink(pair) : undefined;
  if (isFailure(link)) return link;
  const origin = { fileName, licence: analysis.lowered.licence?.() ?? '' };
  return writeLexer(lexerTables(compiled.lexer, dfas), TARGETS[target], origin, link);
}
