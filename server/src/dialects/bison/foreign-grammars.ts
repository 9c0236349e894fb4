/** Tools that share `.y` or `.yy` with Yacc, each with lines that no Yacc grammar starts outside its code. */
const FOREIGN_LANGUAGES: readonly (readonly [string, ...RegExp[]])[] = [
  [
    'a Happy grammar (Haskell)',
    /^(?:> )?%(?:name[ \t]+[a-z_][\w']*(?:[ \t]+\w+)?[ \t]*(?:--.*)?$|tokentype\s*\{|monad\s*\{|partial[ \t]|lexer\s*\{)/m,
  ],
  [
    'a Racc grammar (Ruby)',
    /^[ \t]*rule\b(?![ \t]*[(=.;-])/m,
    /^[ \t]*class[ \t]+[A-Z][\w:]*(?:[ \t]*<[ \t]*[\w:]+)?[ \t]*$(?!\s*[{:])/m,
  ],
  ['a grmtools grammar (Rust)', /^%(?:grmtools|actiontype|avoid_insert|epp)\b|^\w+[ \t]*->[^\n;{]+:[ \t]*$/m],
  ['a Jison grammar (JavaScript)', /^%lex[ \t]*$/m, /^\/lex\b/m],
  ['a Jison grammar (JavaScript)', /^%ebnf[ \t]*$/m],
  ['a Lrama grammar (Ruby)', /^%(?:rule|after-shift|before-reduce|after-reduce)[ \t]/m],
  ['a GameMaker resource (JSON)', /^\s*\{\s*"[^"\n]*"\s*:/],
];

/** The signs are declarations, which come early. Searching all of a large grammar would show at each keystroke. */
const HEAD_LENGTH = 50_000;

/** Says which other tool's file this is. Comments and code are left out first: they may quote anything. */
export function foreignGrammarLanguage(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  const suspects = FOREIGN_LANGUAGES.filter(([, ...signs]) => signs.every((sign) => sign.test(head)));
  if (suspects.length === 0) return undefined;
  const withoutCode = text
    .replace(/%\{[^]*?(?:%\}|$)|\/\*[^]*?(?:\*\/|$)/g, '')
    .split(/^%%/m, 2)
    .join('');
  return suspects.find(([, ...signs]) => signs.every((sign) => sign.test(withoutCode)))?.[0];
}
