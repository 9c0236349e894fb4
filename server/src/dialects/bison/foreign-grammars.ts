import { scan } from './scanner';

/** Tools that share `.y` or `.yy` with Yacc, each with lines that no Yacc grammar starts outside its code. */
const FOREIGN_LANGUAGES: readonly (readonly [string, ...RegExp[]])[] = [
  ['a Happy grammar (Haskell)', /^(?:> )?%(?:tokentype\s*\{|monad\s*\{|partial[ \t]|lexer\s*\{)/m],
  // `%name` alone may be a slip for `%name-prefix`.
  [
    'a Happy grammar (Haskell)',
    /^(?:> )?%name[ \t]+[a-z_][\w']*(?:[ \t]+\w+)?[ \t]*(?:--.*)?$/m,
    /^(?:> )?(?:\{\s*)?(?:module[ \t]+[A-Z]|import[ \t]+[A-Zq]|%error\s*\{)|^(?:> )?%token\s+\S+\s+\{/m,
  ],
  [
    'a Racc grammar (Ruby)',
    /^[ \t]*rule\b(?![ \t]*[(=.;-])/m,
    /^[ \t]*class[ \t]+[A-Z][\w:]*(?:[ \t]*<[ \t]*[\w:]+)?[ \t]*$(?!\s*[{:])/m,
  ],
  [
    'a grmtools grammar (Rust)',
    /^%(?:grmtools|actiontype|avoid_insert|epp)\b|^\w+[ \t]*->(?:[\w \t<>()[\],&']|::)*[\w>)\]][ \t]*:(?=\s)/m,
  ],
  ['a Jison grammar (JavaScript)', /^%lex[ \t]*$/m, /^\/lex\b/m],
  ['a Jison grammar (JavaScript)', /^%ebnf[ \t]*$/m],
  [
    'a GPPG grammar (C#)',
    /^%(?:using|valuetype|parsertype|YYSTYPE|YYLTYPE)[ \t]+[A-Za-z]|^%visibility[ \t]+(?:public|internal)/m,
  ],
  ['a GPPG grammar (C#)', /^%namespace[ \t]+[A-Za-z]/m, /^using[ \t]+[A-Z][\w.]*;|^%partial[ \t]*$/m],
  [
    'a Lrama grammar (Ruby)',
    /^%(?:rule|after-shift|before-reduce|after-reduce|after-pop-stack)[ \t]|^%(?:no-stdlib|error-token)\b/m,
  ],
  ['a GameMaker resource (JSON)', /^\s*\{\s*"[^"\n]*"\s*:/],
];

const LRAMA_CALL =
  /(?<![\w.>])(?:i?option|(?:separated_)?(?:nonempty_)?list|preceded|terminated|delimited)(?=\([ \t]*[\w'"])/g;

/** The signs are declarations, which come early. Searching all of a large grammar would show at each keystroke. */
const HEAD_LENGTH = 50_000;

/** Says which other tool's file this is. Comments and code are left out first: they may quote anything. */
export function foreignGrammarLanguage(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  return (
    languageByLines(text, head) ??
    (hasLramaOperators(head) && hasLramaOperators(text) ? 'a Lrama grammar (Ruby)' : undefined) ??
    (hasPhpActions(head) ? 'a grammar with actions in PHP' : undefined)
  );
}

function languageByLines(text: string, head: string): string | undefined {
  const suspects = FOREIGN_LANGUAGES.filter(([, ...signs]) => signs.every((sign) => sign.test(head)));
  if (suspects.length === 0) return undefined;
  const withoutCode = text
    .replace(/%\{[^]*?(?:%\}|$)|\/\*[^]*?(?:\*\/|$)/g, '')
    .split(/^%%/m, 2)
    .join('');
  return suspects.find(([, ...signs]) => signs.every((sign) => sign.test(withoutCode)))?.[0];
}

/**
 * Lrama adds calls such as `option(x)`, and `?`, `*` and `+` after a symbol. Such a suffix is also a common mistake
 * in a Bison grammar, so it counts only in a file that names Lrama, or as `?` in one that has no code to compile.
 */
function hasLramaOperators(text: string): boolean {
  const calls = new Set(Array.from(text.matchAll(LRAMA_CALL), ({ index }) => index));
  const suffix = /\blrama\b/i.test(text) ? /[\w'"][?*+]/ : text.includes('{') ? undefined : /\w\?/;
  if (calls.size === 0 && !suffix?.test(text)) return false;
  const { tokens, separators } = scan(text, { flavor: 'bison', language: 'c' });
  const faults = tokens.filter(({ kind }) => kind === 'invalid');
  const rulesAt = separators.at(0)?.start ?? Infinity;
  // A lost brace lays code bare, which has these marks too, but also others.
  if (!faults.every(({ text: mark, start }) => start > rulesAt && /^[()?*+]$/.test(mark))) return false;
  return (
    tokens.some(({ kind, start }) => kind === 'name' && calls.has(start)) ||
    faults.some(({ start }) => suffix?.test(text.slice(start - 1, start + 1)))
  );
}

/** To Bison, `$this` is the value of a symbol with that name. One of them may be a typo in C++. */
function hasPhpActions(text: string): boolean {
  return text.split('$this->', 4).length > 3 && !/\[this\]|^this\b|^%[a-z].*\sthis\b/m.test(text);
}
