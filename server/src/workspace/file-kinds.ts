import { isLexerDialect, type DialectName } from '../dialects/dialect-name';

export type FileKind = 'grammar' | 'lexer';

interface Language {
  readonly ids: readonly string[];
  /** The usual one first. */
  readonly extensions: readonly string[];
  readonly kind: FileKind;
}

/** The editor languages. Several dialects may share one. */
export const LANGUAGES: readonly Language[] = [
  { ids: ['bison', 'yacc'], extensions: ['.y', '.yy', '.ypp'], kind: 'grammar' },
  { ids: ['lemon'], extensions: ['.lemon'], kind: 'grammar' },
  { ids: ['flex', 'lex'], extensions: ['.l', '.ll', '.lex', '.flex', '.lpp', '.lxx', '.l++'], kind: 'lexer' },
  { ids: ['legs'], extensions: ['.legs'], kind: 'lexer' },
];

export function languageOfPath(path: string): Language | undefined {
  const extension = path.slice(path.lastIndexOf('.')).toLowerCase();
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}

export function kindOfDialect(dialect: DialectName): FileKind {
  return isLexerDialect(dialect) ? 'lexer' : 'grammar';
}

/**
 * An untitled document, or one named like `parse.y.in`, borrows its language's extension. The language
 * cannot simply set the dialect: several dialects share one, and the text decides between them.
 */
export function detectablePath(path: string, languageId: string | undefined): string {
  // Only a user's own choice makes a `.y` file's language Lemon.
  if (languageOfPath(path) && (languageId !== 'lemon' || path.endsWith('.lemon'))) return path;
  return path + (LANGUAGES.find(({ ids }) => ids.includes(languageId ?? ''))?.extensions[0] ?? '');
}
