import { isRedirected } from './direct-output';

const STYLE_CODES = {
  bold: '1',
  dim: '2',
  red: '1;31',
  green: '1;32',
  yellow: '1;33',
  blue: '1;34',
  cyan: '1;36',
};

export type Style = keyof typeof STYLE_CODES;
export type Paint = (style: Style, text: string) => string;

export function paintFor(stream: { readonly isTTY?: boolean }, environment = process.env): Paint {
  const coloured = stream.isTTY && !environment.NO_COLOR && environment.TERM !== 'dumb';
  return coloured ? (style, text) => `\x1b[${STYLE_CODES[style]}m${text}\x1b[0m` : (_style, text) => text;
}

/** For standard output. */
export const paint = paintFor(isRedirected ? {} : process.stdout);
