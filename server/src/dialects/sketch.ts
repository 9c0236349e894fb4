import { basename } from 'node:path';
import { withoutComments } from '../code/bare-code';
import { NAME } from '../code/tokenizer';
import type { SourceFile } from '../text/source-file';
import type { Span } from '../text/span';
import { findAnnotations } from './annotations';

// A sketch is what a few searches of a file's text show. It is enough to choose a partner among
// a folder's files without compiling them, and no diagnostic about a token rests on it.

/** A comment such as `@legwork.lexer scan.l`. */
export interface PartnerComment {
  /** Null for `none`. */
  readonly path: string | null;
  readonly span: Span;
}

export interface GrammarSketch {
  readonly comment: PartnerComment | undefined;
  /** Token names, and the texts of character and string literals. */
  readonly names: ReadonlySet<string>;
  readonly literals: ReadonlySet<string>;
  readonly prefix: string;
  /** What its header may be called, without extensions. */
  readonly headers: ReadonlySet<string>;
  readonly definesLexer: boolean;
}

export interface LexerSketch {
  readonly comment: PartnerComment | undefined;
  readonly isLegs: boolean;
  readonly words: ReadonlySet<string>;
  /** The names that it plainly returns, or its kinds in lower case. */
  readonly returned: ReadonlySet<string>;
  /** Characters that it plainly returns, or its patterns without escapes. */
  readonly literals: ReadonlySet<string>;
  readonly headers: ReadonlySet<string>;
  /** It may be called by a `yylex` that is written by hand. */
  readonly isRenamed: boolean;
}

const DECLARATION = /%(?:token|term|left|right|nonassoc|precedence)\b((?:'%'|"[^"\n]*"|[^%])*)/g;
const WORD = new RegExp(NAME, 'g');

export function sketchGrammar({ path, text }: SourceFile): GrammarSketch {
  const rulesAt = text.search(/^%%/m);
  const head = withoutComments(rulesAt < 0 ? text : text.slice(0, rulesAt));
  const declared = rulesAt < 0 ? '' : captures(head, DECLARATION).join(' ');
  const inLemonRules = captures(head, /::=([^.]*)\./g)
    .join(' ')
    .replace(/\(.*?\)|\b[a-z]\w*/g, '');
  const named = captures(head, /%(?:defines|header|output|file-prefix)\s*=?\s*"([^"\n]+)"/g);
  return {
    comment: partnerComment(text, 'lexer'),
    names: new Set(`${declared.replace(/'.'|".*?"|<.*?>/g, ' ')} ${inLemonRules}`.match(WORD)),
    literals: new Set([...captures(text, /'([^'\\\n])'/g), ...captures(declared, /"([^"\n]+)"/g)]),
    prefix: tokenPrefix(head),
    headers: new Set([path, ...named].map(stemOf)),
    definesLexer: /\byylex\s*\([^(){};]*\)\s*\{/.test(text),
  };
}

export function sketchLexer({ path, text }: SourceFile): LexerSketch {
  const comment = partnerComment(text, 'grammar');
  if (path.toLowerCase().endsWith('.legs')) {
    const kinds = new Set(captures(text.toLowerCase(), /^(\w+)[ \t]*(?::|$)/gm));
    const patterns = captures(text, /^\w+[ \t]*:?[ \t]*(.*)/gm).map((line) =>
      line.replace(/\/\/.*|[\\\s]/g, ''),
    );
    const literals = new Set([...patterns, ...kinds]);
    return {
      comment,
      isLegs: true,
      words: kinds,
      returned: kinds,
      literals,
      headers: new Set(),
      isRenamed: false,
    };
  }
  // What follows the rules returns all sorts of things.
  const rules = text.split(/^%%/m).at(1) ?? '';
  return {
    comment,
    isLegs: false,
    words: new Set(text.replaceAll('make_', ' ').match(WORD)),
    returned: new Set(
      captures(rules, /\breturn[\s(]+(?:\w+::)*(?:make_(?=\w+\s*\()|(?=\w*[A-Z]\w*\s*[;)]))(\w+)/g),
    ),
    literals: new Set(captures(rules, /\breturn[\s(]*'([^'\\\n])'/g)),
    headers: new Set(captures(text, /#[ \t]*(?:include|import)[ \t]*["<]([^">\n]+\.h\w*)[">]/g).map(stemOf)),
    isRenamed: /\bYY_DECL\b|\bprefix\s*=|#\s*define\s+yylex\b|\bc\+\+/.test(text),
  };
}

/** What the generator puts before each token's name in code. */
export function tokenPrefix(grammarText: string): string {
  const declaration = /^[ \t]*%(?:define\s+"?api\.token\.prefix"?|token_prefix)\s*[{"]?\s*(\w*)/m;
  return /token[._]prefix/.test(grammarText)
    ? (declaration.exec(withoutComments(grammarText))?.[1] ?? '')
    : '';
}

/** `parse` for `src/parse.y`, `parse.tab.hh` and `parse.y.h`. */
export function stemOf(path: string): string {
  return basename(path).replace(/(?:[._]tab|\.y+)?\.[^.]*$/, '');
}

function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), (match) => match[1]);
}

function partnerComment(text: string, partner: 'lexer' | 'grammar'): PartnerComment | undefined {
  for (const { value, valueSpan } of findAnnotations(text, partner)) {
    const match = /^"([^"]+)"|^[^\s*]+/.exec(value);
    if (!match) continue;
    const path = match[1] ?? match[0];
    const start = valueSpan.start + match[0].indexOf(path);
    return { path: match[0] === 'none' ? null : path, span: { start, end: start + path.length } };
  }
  return undefined;
}
