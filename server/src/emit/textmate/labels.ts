import type { Exit } from './exits';
import type { Label } from './model';
import { writtenPattern } from './own-pattern';
import { NEVER } from './regex-text';
import type { Scopes } from './scopes';

/** Makes the label of an opening token the first group of its pattern. */
export function capturingLabel({ around }: Label, text: string): string {
  return around ? `(?=${around.opening})${text}` : `(${text})`;
}

/** The token that ends a mode by repeating the label, if the mode has one. */
export function labelExit(scopes: Scopes, mode: number): Exit | undefined {
  const { lexer, labels } = scopes.model;
  const label = labels.get(mode);
  if (!label) return undefined;
  const { closer, around } = label;
  const { pattern, trailingContext, needsLineStart } = lexer.rules[closer];
  const head = writtenPattern(lexer, trailingContext?.head ?? pattern) ?? NEVER;
  const token = around ? `(?=${around.before}\\1${around.after})${head}` : '\\1';
  const tail = trailingContext && writtenPattern(lexer, trailingContext.tail);
  const text = (needsLineStart ? '^' : '') + token + (tail === undefined ? '' : `(?=${tail})`);
  return { scope: scopes.of(mode, closer).name, text };
}
