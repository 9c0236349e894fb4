/** Tools that share `.y` or `.yy` with Yacc, each with lines that no Yacc grammar starts outside its code. */
const FOREIGN_LANGUAGES: readonly (readonly [string, ...RegExp[]])[] = [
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
  ['a GameMaker resource (JSON)', /^\s*\{\s*"[^"\n]*"\s*:/],
];

/** The signs are declarations, which come early. Searching all of a large grammar would show at each keystroke. */
const HEAD_LENGTH = 50_000;

/** Says which other tool's file this is. Comments and code are left out first: they may quote anything. */
export function foreignGrammarLanguage(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  return languageByLines(text, head) ?? (hasPhpActions(head) ? 'a grammar with actions in PHP' : undefined);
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

/** To Bison, `$this` is the value of a symbol with that name. One of them may be a typo in C++. */
function hasPhpActions(text: string): boolean {
  return text.split('$this->', 4).length > 3 && !/\[this\]|^this\b|^%[a-z].*\sthis\b/m.test(text);
}
