import { spanFromTo } from '../../../text/span';
import type { Region } from '../../editing';
import { IndexBuilder } from '../../editing/index-builder';
import type { BisonFile, Statement, Token } from '../syntax';

export function tokensOf(statement: Statement): readonly Token[] {
  if (statement.kind === 'rule')
    return statement.alternatives.flatMap(({ parts }) => parts.map(({ token }) => token));
  return statement.kind === 'setting' ? [statement.directive, ...statement.operands] : [statement.directive];
}

/** The embedded code, in file order. */
export function codeOf({ statements, epilogue }: BisonFile): Token[] {
  const code: Token[] = [];
  for (const statement of statements) {
    if (statement.kind !== 'rule') {
      for (const token of tokensOf(statement))
        if (token.kind === 'code' || token.kind === 'prologue') code.push(token);
      continue;
    }
    for (const { parts } of statement.alternatives)
      for (const { kind, token } of parts) if (kind === 'action') code.push(token);
  }
  if (epilogue) code.push(epilogue);
  return code;
}

export function regionsOf(file: BisonFile, code: readonly Token[]): readonly Region[] {
  const builder = new IndexBuilder(file.text);
  builder.sections(file.separators);
  builder.comments(file.comments);
  for (const piece of code) if (piece.kind !== 'epilogue') builder.region(piece, 'block');
  for (const statement of file.statements) {
    builder.region(statement, 'block');
    for (const alternative of statement.kind === 'rule' ? statement.alternatives : []) {
      const { parts } = alternative;
      if (parts.length === 0) continue;
      builder.region(
        { start: parts[0].token.start, end: alternative.end },
        parts.length > 1 ? 'block' : undefined,
      );
      const last = parts.findLast(({ kind }) => kind === 'symbol');
      if (last) builder.region(spanFromTo(parts[0].token, last.token));
    }
  }
  return builder.finish().regions;
}
