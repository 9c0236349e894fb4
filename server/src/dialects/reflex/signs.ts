/** Lines of the first section that only RE/flex reads. */
const DIRECTIVES =
  /^%(?:(?:class|init|begin)[ \t]*\{|include[ \t]|o(?:pt)?[ \t]+[a-z]|(?:option[ \t](?:[^"\n]*[ \t])?)?(?:unicode|freespace|dotall|flex|find|permissive|yy|bison(?:[-_](?:cc[\w-]*|complete))?|(?:namespace|lexer|lex|class|matcher|tabs|params|pattern|exception|ctorarg|ctorinit|token[-_](?:type|eof)|(?:graphs|regexp)[-_]file)[ \t]*=.*)(?![\w-]))/m;

const LIBRARY = /^[ \t]*#[ \t]*include[ \t]*[<"]reflex\/|\breflex::|(?<![\w.>])matcher\(\)\./m;

/** A comment that gives the command line. */
const COMMAND = /(?<![\w/-])reflex[ \t]+-[-+\w]/;

/** What comes before an operator, in the pattern that starts a line. */
const PATTERN_START = String.raw`^(?:\w+[ \t]+)?(?:"[^"\n]*"|\\[^\n]|[^\s"\\]){0,2000}?`;

/** Operators that RE/flex made up, so that nobody writes them by mistake. */
const OWN_OPERATORS = new RegExp(String.raw`${PATTERN_START}(?:\(\?[\^u]|\\h[*+]?\\[ijk])`, 'm');

const UNICODE_CLASS = new RegExp(String.raw`${PATTERN_START}\\p\{[A-Z]`, 'm');

/** Flex's option of this name always has a value. */
const BARE_HEADER = /^%option[ \t](?:[^"\n]*[ \t])?header[-_]file(?![\w-]|[ \t]*[="])/m;

/** A call of a function that RE/flex gives its actions. */
const OWN_CALL = /(?<![\w.>:])(?:out\(\)[ \t]*<<|(?:text|w?str|chr|columno)\(\))/;

/** The file may have such a function of its own. */
const OWN_FUNCTIONS =
  /^%option\b.*\b(?:c\+\+|yyclass)|(?:\b(?:char|int|void|string|define)\b[ \t*&]+)(?:out|text|w?str|chr|columno)\(/m;

/** Each of these can be in a Flex file too, by chance. */
const WEAK_SIGNS = [
  OWN_CALL,
  /\bre\/?flex\b/i,
  /(?<![\w.>:])echo\(\)/,
  /(?<![\w.>:])(?:lineno|size)\(\)/,
  /(?<![\w.>:])(?:start|push_state)\([A-Z_]+\)/,
  /\bLexer(?:\(.*\)\.lex\(| \w+[(;])/,
];

const FLEX_NAMES = /\b(?:yytext|yyleng|YYText|BEGIN)\b/;

/**
 * What Flex rejects and RE/flex accepts is no sign, if a user of Flex might write it: a `//` line, an option's
 * value without quotes, or Perl's `(?=`. Such a mistake must get its error.
 */
export function looksLikeReflex(text: string): boolean {
  const [first, second = ''] = text.split(/^%%.*/m, 2).map(withoutCode);
  const inPatterns = (operator: RegExp) => operator.test(first) || operator.test(second);
  if (DIRECTIVES.test(first) || BARE_HEADER.test(first) || inPatterns(OWN_OPERATORS)) return true;
  if (/reflex|matcher\(\)/.test(text) && (LIBRARY.test(text) || COMMAND.test(text))) return true;
  if (FLEX_NAMES.test(text)) return false;
  if (isListOfDefinitions(text) || inPatterns(UNICODE_CLASS)) return true;
  if (OWN_CALL.test(text) && !OWN_FUNCTIONS.test(text)) return true;
  return WEAK_SIGNS.filter((sign) => sign.test(text)).length > 1;
}

/** A file for `%include`, which Flex lacks. A lexer that is still being typed has a directive sooner. */
function isListOfDefinitions(text: string): boolean {
  return text.startsWith('//') && !/^[%#]/m.test(text) && (text.match(/^\w+[ \t]+\S/gm)?.length ?? 0) > 1;
}

function withoutCode(section: string): string {
  return section.replace(/^%\{[^]*?(?:^%\}|(?![^]))|^\/\*[^]*?(?:\*\/|(?![^]))/gm, '');
}
