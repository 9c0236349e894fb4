/** Text on one line that has one list of scopes, outermost first. */
export interface ScopedRun {
  readonly start: number;
  readonly end: number;
  readonly scopes: readonly string[];
}

export interface Colourer {
  /** `text` has `\n` line ends. The runs cover all of it, and each `\n` belongs to its line. */
  colour(text: string): ScopedRun[];
  /** The innermost scope of each line's `\n`, which `colour` may give that of the text before it. */
  lineEndScopes(text: string): string[];
  /** Frees the engine's memory. */
  dispose(): void;
}

/** Loads a grammar, given as JSON or as a plist, into the engine that VS Code runs. */
export type LoadGrammar = (grammarText: string) => Promise<Colourer>;

/** The engine compiles a rule inside the one that first includes it, on the call stack. */
export function isEngineOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}
