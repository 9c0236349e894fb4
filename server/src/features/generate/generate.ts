import { basename } from 'node:path';
import type { Analysis } from '../../analysis/analysis';
import { obstructed } from '../../analysis/obstacle';
import { python } from '../../emit/lexers/python';
import { lexerTables } from '../../emit/lexers/tables';
import { typescript } from '../../emit/lexers/typescript';
import { writeLexer, type Target } from '../../emit/lexers/write-lexer';
import { failure, type Failure } from '../../text/failure';

export const TARGETS = { typescript, python } as const satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

export function generateLexer(analysis: Analysis | undefined, target: TargetName): string | Failure {
  if (analysis?.kind !== 'lexer' || analysis.dialect.hasActions) {
    const reason = analysis?.kind === 'lexer' ? " A Flex file's tokens depend on its C code." : '';
    return failure(`Lexers are generated from .legs files only.${reason}`, { kind: 'bad-request' });
  }
  const { file, compiled, dfas } = analysis;
  const fileName = basename(file.path);
  if (!dfas) return obstructed(analysis, `No lexer was generated: ${fileName} has errors or passes a limit.`);
  return writeLexer(lexerTables(compiled.lexer, dfas), TARGETS[target], {
    fileName,
    licence: analysis.lowered.licence?.() ?? '',
  });
}
