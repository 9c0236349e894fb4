/** Languages that share `.l`, `.ll`, `.lex` or `.flex` with Flex, each with a line that Flex files lack. */
const WITHOUT_SECTIONS: readonly (readonly [string, RegExp])[] = [
  [
    'LLVM assembly',
    /^(?:; (?:ModuleID|RUN:)|source_filename =|target (?:triple|datalayout) =|(?:define|declare) [^\n@]*@[\w."$]|[@%!][\w.]+ = )/m,
  ],
  ['Lisp', /^(?:;|\((?:de|def\w*|setq|in-package|load|require|declare|eval-when)\s)/m],
  ['a manual page', /^\.(?:TH|SH|Dd)\s/m],
  ['an Alex lexer (Haskell)', /^\w*[ \t]*:-[ \t]*$/m],
  ['a Leex lexer (Erlang)', /^Definitions\.[ \t]*$/m],
];

const WITH_SECTIONS: readonly (readonly [string, RegExp])[] = [
  [
    'a JFlex or JLex lexer (Java)',
    /^(?:%(?:cup|public|final|implements|extends|function|type|standalone|byaccj|eofval|integer|int|column|line|char)\b|%class[ \t]+\w|(?:package|import)[ \t]+[\w.*]+;)|<YYINITIAL>/m,
  ],
  ['an ML-Lex lexer (Standard ML)', /^%(?:structure[ \t]|header[ \t]*\()|^\S+[ \t]+=>[ \t]*\(/m],
  ['a GPLEX lexer (C#)', /^%(?:using|scannertype|scanbasetype|visibility)[ \t]/m],
  ['a Golex lexer (Go)', /^%yy[bcmnt][ \t]/m],
  ['a Jison lexer (JavaScript)', /^%options[ \t]/m],
  ['a grmtools lexer (Rust)', /^%grmtools\b/m],
];

/** Says which other language's file this is. Comments and code are left out first: they may quote anything. */
export function foreignLexerLanguage(text: string): string | undefined {
  const languages = /^%%/m.test(text) ? WITH_SECTIONS : WITHOUT_SECTIONS;
  const suspects = languages.filter(([, sign]) => sign.test(text));
  if (suspects.length === 0) return undefined;
  const withoutCode = text
    .replace(/^%(?:top[ \t]*)?\{[^]*?(?:^%?\}|(?![^]))|^[ \t]*\/\*[^]*?(?:\*\/|(?![^]))/gm, '')
    .split(/^%%/m, 2)
    .join('');
  return suspects.find(([, sign]) => sign.test(withoutCode))?.[0];
}
