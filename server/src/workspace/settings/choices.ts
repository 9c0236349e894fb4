// What the reader of the project file and its schema both go by.

export const FORMAT_VERSION = 1;

export const SEVERITY_CHOICES = ['error', 'warning', 'info', 'hint', 'off'] as const;
export type SeverityChoice = (typeof SEVERITY_CHOICES)[number];

/** What a project's own program may do for a file. */
export const COMMAND_KINDS = ['lexer', 'preprocess'] as const;
export type CommandKind = (typeof COMMAND_KINDS)[number];

/** A user must be able to read a whole command before agreeing to it. */
export const MAX_COMMAND_LENGTH = 500;

/** A pattern of paths becomes a regular expression, whose size the engine limits. */
export const MAX_GLOB_LENGTH = 1000;

/** Automata number their parts in 32 bits. */
export const MAX_LIMIT = 1_000_000_000;

/** A generator's version, such as 2.3 or 3.0.4. */
export const VERSION = /^\d+\.\d+(?:\.\d+)?$/;
