import { basename } from 'node:path';
import { NAME } from '../code/tokenizer';
import type { Span } from '../text/span';
import { Annotations } from './annotations';

// A sketch is what a few searches of a file's text show. It is enough to choose a partner among
// a folder's files without compiling them, and no diagnostic about a token rests on it.

/** A comment such as `@legwork.lexer scan.l`. */
export interface PartnerComment {
  /** Null for `none`. */
  readonly path: string | null;
  readonly span: Span;
}

export interface GrammarSketch {
  /** Token names, and the texts of character and string literals. */
  readonly names: ReadonlySet<string>;
  readonly literals: ReadonlySet<string>;
  readonly prefix: string;
  /** What its header may be called, without extensions. */
  readonly headers: ReadonlySet<string>;
  readonly definesLexer: boolean;
}

export interface LexerSketch {
  /** Its rules are its tokens, which pair with a grammar's by name in any letter case, or by text. */
  readonly declaresTokens: boolean;
  readonly words: ReadonlySet<string>;
  /** The names that it plainly returns, or its kinds in lower case. */
  readonly returned: ReadonlySet<string>;
  /** Characters that it plainly returns, or its patterns without escapes. */
  readonly literals: ReadonlySet<string>;
  readonly headers: ReadonlySet<string>;
  /** It may be called by a `yylex` that is written by hand. */
  readonly isRenamed: boolean;
}

export const WORD = new RegExp(NAME, 'g');

/** `parse` for `src/parse.y`, `parse.tab.hh` and `parse.y.h`. */
export function stemOf(path: string): string {
  return basename(path).replace(/(?:[._]tab|\.y+|\.yacc)?\.[^.]*(?:\.in)?$/, '');
}

export function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

export function partnerComment(text: string, partner: 'grammar' | 'lexer'): PartnerComment | undefined {
  for (const { value, valueSpan } of new Annotations(text).named(partner)) {
    const match = /^"([^"]+)"|^[^\s*]+/.exec(value);
    if (!match) continue;
    const path = match[1] ?? match[0];
    const start = valueSpan.start + match[0].indexOf(path);
    return { path: match[0] === 'none' ? null : path, span: { start, end: start + path.length } };
  }
  return undefined;
}

export function definesYylex(text: string): boolean {
  return /\byylex\s*\([^(){};]*\)\s*\{/.test(text);
}
