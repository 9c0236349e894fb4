export const DIALECT_NAMES = ['bison', 'lemon', 'citron', 'lemon-mint', 'legs'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];
