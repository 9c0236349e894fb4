import type { ParserCode } from '../lowered';
import type { BisonModel } from './model';
import { settingsOf, type Token } from './syntax';

/** The productions are in the order that `lower` gives them. */
export function parserCode({ file, starts, productions }: BisonModel): ParserCode {
  const textOf = ({ start, end }: Token) => file.text.slice(start, end);
  const blocksOf = (directive: string) =>
    settingsOf(file, directive).flatMap(({ operands }) =>
      operands.filter(({ kind }) => kind === 'code').map(textOf),
    );
  const prologues = file.statements.flatMap((statement) =>
    statement.kind === 'setting' && statement.directive.kind === 'prologue'
      ? textOf(statement.directive)
      : [],
  );
  return {
    around: [
      ...prologues.map((text) => text.slice(2, -2)),
      ...blocksOf('%code').map((text) => text.slice(1, -1)),
      ...(file.epilogue ? [textOf(file.epilogue)] : []),
    ],
    initial: blocksOf('%initial-action'),
    actions: [
      ...starts.map(() => undefined),
      ...productions.map(({ action }) => (action?.token.kind === 'code' ? textOf(action.token) : undefined)),
    ],
  };
}
