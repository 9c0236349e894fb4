export const DIALECT_NAMES = ['bison', 'lemon', 'citron', 'lemon-mint', 'flex', 'reflex', 'legs'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

export type LexerDialect = 'flex' | 'reflex' | 'legs';

export function isLexerDialect(dialect: DialectName): dialect is LexerDialect {
  return dialect === 'flex' || dialect === 'reflex' || dialect === 'legs';
}
