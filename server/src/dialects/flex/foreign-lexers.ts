/** Languages that share `.l`, `.ll`, `.lex` or `.flex` with Flex, each with a line that Flex files lack. */
const WITHOUT_SECTIONS: readonly (readonly [string, RegExp])[] = [
  [
    'LLVM assembly',
    /^(?:; ModuleID|; *RUN:.*\b(?:opt|llc|lli|llvm-\w+)\b|source_filename =|target (?:triple|datalayout) =|module asm "|attributes #\d+ =|(?:define|declare)\s[^\n@]*@[\w."$]|[@%!](?:[\w.$]+|"[^"\n]*") = )/m,
  ],
  ['Lisp', /^\((?:de|def\w*|setq|in-package|load|require|declare|eval-when)\s/m],
  ['a manual page', /^\.(?:TH|SH|Dd)\s/m],
  ['an Alex lexer (Haskell)', /^\w*[ \t]*:-[ \t]*$/m],
  ['a Leex lexer (Erlang)', /^Definitions\.[ \t]*$/m],
];

const WITH_SECTIONS: readonly (readonly [string, RegExp])[] = [
  [
    'a lexer for a C# generator',
    /^%(?:using|scannertype|scanbasetype|visibility)[ \t]|^using[ \t]+System[\w.]*;/m,
  ],
  [
    'a JFlex or JLex lexer (Java)',
    /^(?:%(?:cup|public|final|implements|extends|function|standalone|byaccj|eofval|integer)\b|%class[ \t]+\w|(?:package|import)[ \t]+[\w.*]+;)|<YYINITIAL>/m,
  ],
  // Flex has one section before its rules, so there these are mistakes.
  ['a JFlex or JLex lexer (Java)', /^%(?:type[ \t]+\w|(?:int|column|line|char)[ \t]*$)(?<=^%%[^]{0,1000})/m],
  ['an ML-Lex lexer (Standard ML)', /^%(?:structure[ \t]|header[ \t]*\()|^\S+[ \t]+=>[ \t]*\(/m],
  ['a Golex lexer (Go)', /^%yy[bcmnt][ \t]/m],
  ['a grmtools lexer (Rust)', /^%grmtools\b/m],
];

const JISON_OPTIONS =
  /^%options[ \t].*\b(?:flex|case-insensitive|ranges|backtrack_lexer|easy_keyword_rules)\b/m;
const C_CODE = /^[ \t]*#[ \t]*include\b|^%option[ \t]|\byylval\b|\b(?:BEGIN[ (]|ECHO;|printf\()/m;
/** A name in single quotes, which in C would be a character. */
const QUOTED_TOKEN = /\breturn[ \t]+'[A-Za-z_]\w+'/g;

/** A pattern, and then a token's name in quotes or a semicolon, perhaps after a change of state. */
const GRMTOOLS_RULE = /\s(?:<[+-]?\w+>)?(?:"[^"]+"|'[^']+'|;)$/;

const FLEX_LINE =
  /^%|^[A-Za-z_][\w-]*[ \t]+(?:\[[^\]]*\]|"[^"]*"|[^\s["])+(?<!\w:)$|[;{]\s*\}$|\b(?:return\b.*|ECHO);|\b(?:yy[a-z]+|BEGIN)\b|<<EOF>>/;

/** Says which other language's file this is. Comments and code are left out first: they may quote anything. */
export function foreignLexerLanguage(text: string): string | undefined {
  if (/^%%/m.test(text)) return languageByLines(text, WITH_SECTIONS) ?? languageByActions(text);
  if (/\/\*!(?:\w+:)?re2c\b/.test(text)) return 'a re2c lexer';
  return languageByLines(text, WITHOUT_SECTIONS) ?? otherText(text);
}

function languageByLines(text: string, languages: typeof WITH_SECTIONS): string | undefined {
  const suspects = languages.filter(([, sign]) => sign.test(text));
  if (suspects.length === 0) return undefined;
  const bare = withoutCode(text)
    .split(/^(?=%%)/m, text.startsWith('%%') ? 1 : 2)
    .join('');
  return suspects.find(([, sign]) => sign.test(bare))?.[0];
}

function withoutCode(text: string): string {
  return text.replace(/^%(?:top[ \t]*)?\{[^]*?(?:^%?\}|(?![^]))|^[ \t]*\/\*[^]*?(?:\*\/|(?![^]))/gm, '');
}

/** Jison and grmtools have Flex's layout. It takes two signs to tell them, since one may be a typo. */
function languageByActions(text: string): string | undefined {
  if (C_CODE.test(text)) return undefined;
  const signs = (text.match(QUOTED_TOKEN)?.length ?? 0) + Number(JISON_OPTIONS.test(text));
  if (
    signs > 1 ||
    (signs > 0 && /\bthis\.(?:begin|popState|pushState)\(|\breturn[ \t]+["']EOF["']/.test(text))
  )
    return 'a Jison lexer (JavaScript)';
  const rules = linesOf(text.split(/^%%.*/m)[1]).filter((line) => !line.startsWith('//'));
  const isGrmtools =
    rules.every((rule) => GRMTOOLS_RULE.test(rule) && !/\breturn\b/.test(rule)) &&
    rules.filter((rule) => !/\s;$/.test(rule)).length > 1;
  return isGrmtools ? 'a grmtools lexer (Rust)' : undefined;
}

/** A file without `%%` is a Flex file that is still being typed, unless hardly any of it could be in one. */
function otherText(text: string): string | undefined {
  if (/^[ \t]*%(?:[%{}]|option|top|[sx][ \t]|[ \t]*$)/m.test(text)) return undefined;
  if (
    /\)\s*^\{|^\w.*\)[ \t]*\{[ \t]*$/m.test(text) &&
    /^\}/m.test(text) &&
    /^(?:static|void|int|char)\b/m.test(text)
  )
    return 'code that a lexer includes';
  const lines = linesOf(withoutCode(text)).filter(
    (line) => !/^(?:\/\/|#[ \t]*(?:include|define)\b)/.test(line),
  );
  const others = lines.filter((line) => !FLEX_LINE.test(line));
  const hasWords = others.some((line) => /\S\s+\S+\s+\S/.test(line) && !/[;{}]$/.test(line));
  const isOther = (hasWords || others.length > 3) && others.length > 3 * (lines.length - others.length);
  return isOther ? 'something other than a lexer' : undefined;
}

function linesOf(text: string): string[] {
  return text.split(/[\r\n]/).flatMap((line) => line.trim().slice(0, 1000) || []);
}
