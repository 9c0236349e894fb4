/** Lines of the first section that only RE/flex reads. */
const DIRECTIVES =
  /^%(?:(?:class|init|begin)[ \t]*\{|include[ \t]|o(?:pt)?[ \t]+[a-z]|(?:option[ \t](?:[^"\n]*[ \t])?)?(?:unicode|freespace|dotall|flex|find|permissive|yy|bison(?:[-_](?:cc[\w-]*|complete))?|(?:namespace|lexer|lex|class|matcher|tabs|params|pattern|exception|ctorarg|ctorinit|token[-_](?:type|eof)|(?:graphs|regexp)[-_]file)[ \t]*=.*)(?![\w-]))/m;

const UNQUOTED_VALUE = /^%option[ \t][^"\n]*=[ \t]*[\w.]+(?=\s)/m;

const LIBRARY = /^[ \t]*#[ \t]*include[ \t]*[<"]reflex\/|\breflex::|(?<![\w.>])matcher\(\)\./m;

/** Operators that only RE/flex has, in the pattern that starts a line. */
const OPERATORS =
  /^(?:\w+[ \t]+)?(?:"[^"\n]*"|\\[^\n]|[^\s"\\]){0,2000}?(?:\\p\{[A-Z]|\(\?[=^u]|\\h[*+]?\\[ijk])/m;

/** Each of these signs can be in a Flex file too, by mistake or by chance. */
const WEAK_SIGNS = [
  /^\/\//m,
  /\bre\/?flex\b/i,
  /(?<![\w.>:])out\(\)[ \t]*<</,
  /(?<![\w.>:])echo\(\)/,
  /(?<![\w.>:])(?:text|w?str|chr)\(\)/,
  /(?<![\w.>:])(?:columno|lineno|size)\(\)/,
  /(?<![\w.>:])(?:start|push_state)\([A-Z_]+\)/,
  /\bLexer(?:\(.*\)\.lex\(| \w+[(;])/,
];

const FLEX_NAMES = /\b(?:yytext|yyleng|BEGIN)\b/;

export function looksLikeReflex(text: string): boolean {
  const [first, second = ''] = text.split(/^%%.*/m, 2).map(withoutCode);
  if (DIRECTIVES.test(first) || (/reflex|matcher\(\)/.test(text) && LIBRARY.test(text))) return true;
  if (UNQUOTED_VALUE.test(first)) return true;
  // A file of definitions to include has no rules.
  if (first.startsWith('//') && !/^%%/m.test(text)) return true;
  if (OPERATORS.test(first) || OPERATORS.test(second)) return true;
  return (
    !FLEX_NAMES.test(text) &&
    WEAK_SIGNS.filter((sign, index) => sign.test(index === 0 ? first : text)).length > 1
  );
}

function withoutCode(section: string): string {
  return section.replace(/^%\{[^]*?(?:^%\}|(?![^]))|^\/\*[^]*?(?:\*\/|(?![^]))/gm, '');
}
