import { diagnostic, type Diagnostic } from '../text/diagnostic';
import { FILE_START } from '../text/span';
import type { DialectName } from './dialect-name';
import { foreignGrammarLanguage } from './foreign-grammars';
import { foreignLexerLanguage } from './foreign-lexers';
import { lemonFlavorOf, looksLikeLemon } from './lemon/flavor';
import { looksLikeReflex } from './reflex/signs';

/** Tells a lexer from a grammar where the file's name does not. */
const LEXER_SIGNS = /^%(?:option|[sx])[ \t]|<<EOF>>|^%%[^\n]*\s*^(?:\[|\.[ \t|]|"[^\n]*"[ \t])/m;

/** No more of a file is searched for signs. A pattern can overflow its stack on a line of millions of characters. */
const MAX_SEARCHED = 1_000_000;

/** The file's dialect, or the one message that says why it has none. */
export function detectDialect(path: string, wholeText: string): DialectName | Diagnostic {
  const text = wholeText.slice(0, MAX_SEARCHED);
  const extension = /\.([^./\\]+)$/.exec(path)?.[1].toLowerCase();
  if (isBinary(text)) return unknown('This is a binary file, not a grammar.');
  switch (extension) {
    case 'legs':
      return 'legs';
    case 'lemon':
      return lemonFlavorOf(text);
    case 'y':
    case 'yy':
    case 'ypp':
      return detectGrammar(text);
    case 'l':
    case 'll':
    case 'lex':
    case 'flex':
    case 'lpp':
    case 'lxx':
    case 'l++':
      return detectLexer(text);
    default:
      if (/^#\s*[Pp]atterns\s*$/m.test(text)) return 'legs';
      if (/^%%/m.test(text)) return LEXER_SIGNS.test(text) ? detectLexer(text) : detectGrammar(text);
      // Plain BNF has `::=` too, but no directives.
      if (/^%[a-z]/m.test(text) && text.includes('::=') && looksLikeLemon(text)) return lemonFlavorOf(text);
      return unknown('Legwork cannot tell what kind of file this is. Name its dialect to have it checked.');
  }
}

/** A stray NUL does not make a file binary: Bison and Flex pass over one in a comment. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 1024);
  if (!head.includes('\0')) return false;
  const controls = [...head].filter((character) => character < ' ' && !/\s/.test(character)).length;
  return controls > Math.min(16, head.length / 10);
}

function detectGrammar(text: string): DialectName | Diagnostic {
  if (looksLikeLemon(text)) return lemonFlavorOf(text);
  const foreign = foreignGrammarLanguage(text);
  return foreign ? unknown(`This looks like ${foreign}, which Legwork does not check.`) : 'bison';
}

function detectLexer(text: string): DialectName | Diagnostic {
  const foreign = foreignLexerLanguage(text);
  if (foreign) return unknown(`This looks like ${foreign}, which Legwork does not check.`);
  return looksLikeReflex(text) ? 'reflex' : 'flex';
}

function unknown(message: string): Diagnostic {
  return diagnostic('unknown-dialect', FILE_START, message);
}
