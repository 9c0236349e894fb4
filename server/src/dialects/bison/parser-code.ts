import { textOf } from '../../text/span';
import type { ParserCode } from '../lowered';
import type { BisonModel } from './model';
import { settingsOf, type BisonFile } from './syntax';

/** The productions are in the order that `lower` gives them. */
export function parserCode({ file, starts, productions }: BisonModel): ParserCode {
  return {
    around: codeAround(file),
    initial: blocksOf(file, '%initial-action'),
    actions: [
      ...starts.map(() => undefined),
      ...productions.map(({ action }) =>
        action?.token.kind === 'code' ? textOf(file.text, action.token) : undefined,
      ),
    ],
  };
}

/** The declarations and functions outside the rules. */
export function codeAround(file: BisonFile): string[] {
  // A prologue is its own directive, and has no text as a token.
  const prologues = settingsOf(file, '').map(({ directive }) => textOf(file.text, directive));
  return [
    ...prologues.map((text) => text.slice(2, -2)),
    ...blocksOf(file, '%code').map((text) => text.slice(1, -1)),
    ...(file.epilogue ? [textOf(file.text, file.epilogue)] : []),
  ];
}

function blocksOf(file: BisonFile, directive: string): string[] {
  return settingsOf(file, directive).flatMap(({ operands }) =>
    operands.filter(({ kind }) => kind === 'code').map((code) => textOf(file.text, code)),
  );
}
