import { bison, byacc, goyacc } from './bison/dialect';
import type { Dialect, EditorLanguage } from './dialect';
import { flex } from './flex/dialect';
import { happy } from './happy/dialect';
import { legs } from './legs/dialect';
import { citron, lemon, lemonMint } from './lemon/dialect';
import { lrama } from './lrama/dialect';
import { racc } from './racc/dialect';
import { reflex } from './reflex/dialect';

/** Detection asks the later ones first, so a special case follows the dialect that it resembles. */
export const DIALECTS: readonly Dialect[] = [
  bison,
  byacc,
  goyacc,
  lemon,
  citron,
  lemonMint,
  lrama,
  racc,
  happy,
  flex,
  reflex,
  legs,
];

export const DIALECT_NAMES = DIALECTS.map(({ name }) => name);

export const LANGUAGES = [...new Set(DIALECTS.map(({ language }) => language))];

export function dialectNamed(name: unknown): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}

/** What Autoconf and CMake add to the name of a file that they fill in. */
export const TEMPLATE_ENDING = /\.in$/;

export function languageOfPath(path: string): EditorLanguage | undefined {
  const name = path.replace(TEMPLATE_ENDING, '');
  const extension = name.slice(name.lastIndexOf('.')).toLowerCase();
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}
