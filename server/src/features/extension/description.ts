import type { AnalysisOptions } from '../../analysis/analysis';
import type { SavedForm } from '../../text/decode';

/** The kinds of an outline's entries, in the order of LSP's `SymbolKind`, which counts from 1. */
export const OUTLINE_KINDS = `
  file module namespace package class method property field constructor enum interface function variable
  constant string number boolean array object key null enum-member struct event operator type-parameter`
  .trim()
  .split(/\s+/);

export interface OutlineRule {
  /** As a node of the generated parser spells it. */
  readonly rule: string;
  /** A `SymbolKind`. */
  readonly kind: number;
  /** The index of the child that names the entry, if the comment says. */
  readonly child?: number;
}

/** What a language's server knows besides its parser. It is the extension's `language.json`. */
export interface LanguageDescription {
  readonly name: string;
  readonly keywords: readonly (readonly [terminal: string, word: string])[];
  readonly outline: readonly OutlineRule[];
  /** The kinds of the parser's own lexer that it does not get. */
  readonly layoutKinds: readonly string[];
  /** Present if the lexer has actions, so that the parser has none of its own. */
  readonly lexer?: PackedLexer;
}

/** All that it takes to evaluate a lexer with actions, away from its files. */
export interface PackedLexer {
  readonly lexer: PackedFile;
  /** Its tokens and code are in view of the lexer's code, and its actions may change the lexer's state. */
  readonly grammar: PackedFile;
  /** A header is known by its index, since its path is of one machine. `from` is missing for the lexer's own file. */
  readonly includes: readonly { readonly name: string; readonly from?: string; readonly header: number }[];
  readonly headers: readonly string[];
}

export interface PackedFile {
  readonly name: string;
  readonly dialect: string;
  readonly text: string;
  readonly saved?: SavedForm;
  readonly options: Omit<AnalysisOptions, 'dialect' | 'readFile' | 'codeContext'>;
  /** The files that its own syntax includes. */
  readonly included: readonly (readonly [path: string, text: string])[];
}
