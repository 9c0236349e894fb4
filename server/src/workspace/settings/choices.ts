// What the reader of the project file and its schema both go by.

export const FORMAT_VERSION = 1;

export const SEVERITY_CHOICES = ['error', 'warning', 'info', 'hint', 'off'] as const;
export type SeverityChoice = (typeof SEVERITY_CHOICES)[number];

/** Automata number their parts in 32 bits. */
export const MAX_LIMIT = 1_000_000_000;
