export const COLUMN_UNITS = ['utf-8', 'utf-16', 'code-points', 'graphemes', 'cells'] as const;
export type ColumnUnit = (typeof COLUMN_UNITS)[number];
