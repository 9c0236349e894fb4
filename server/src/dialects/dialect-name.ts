export const DIALECT_NAMES = ['bison', 'legs'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];
