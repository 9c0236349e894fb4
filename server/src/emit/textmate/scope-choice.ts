import type { ReturnedToken } from '../../lexer/action';
import { hasChar, intersection, sizeOf, type CharSet } from '../../lexer/charset/charset';
import type { Rule } from '../../lexer/lexer';
import type { Pattern } from '../../lexer/pattern';
import { charsIn, liesWithin, prefixesOf, setsOf, shapeOf, type RuleShape } from './rule-shape';

/** All that a scope is chosen from. */
export interface Clues {
  /** The token's name as lower-case words, with a space between two. */
  readonly words: string;
  readonly shape: RuleShape;
  /** The fixed start of each alternative. */
  readonly prefixes: readonly string[];
  /** The rule's action returns nothing. */
  readonly isSkipped: boolean;
  /** It returns the token for the end of a line, as a rule for comments does where lines matter. */
  readonly endsLine: boolean;
  /** It skips a line of the C preprocessor. */
  readonly isDirective?: boolean;
}

const SPACES: CharSet = [9, 14, 32, 33];
const DIGITS: CharSet = [0x30, 0x3a];
const LETTERS: CharSet = [0x41, 0x5b, 0x61, 0x7b];
const ALPHANUMERIC: CharSet = [...DIGITS, ...LETTERS];
const NUMBER_STARTS = charsIn("0123456789.+-'");
const NUMBER_CHARS = charsIn('0123456789.+-eE_');
export const WHITE_SPACE = 'meta.whitespace';
export const DIRECTIVE_SCOPE = 'keyword.control.directive';
export const ESCAPE = 'constant.character.escape';
/** The colour of text that themes leave alone. */
export const PLAIN = 'plain';

const LINE_COMMENT = /^(?:\/\/|#|--|;|%|!)/;
const RARE_LINE_COMMENT = /^(?:[*@$]|rem|dnl)\s*$/i;
const BLOCK_COMMENT = /^(?:\/\*|\(\*|\{-|<!--|#\|)/;
const QUOTE = /^(?:\w{0,2}&?)(["'`])/;
/** As in Verilog, where no second backtick follows. */
const DIRECTIVE = /^\s*`\w[^`]*$/;
/** A keyword and the quote that opens its argument, as in `include "`. */
export const QUOTING_WORD = /^\s*\W?[a-z]{3,}\s*"$/i;

const WORD_SCOPES: readonly (readonly [RegExp, string])[] = [
  [/^(?:true|false|null|nil|none|undefined|nan)$/, 'constant.language'],
  [
    /^(?:u?int\d*|integer|bigint|smallint|float\d*|double|real|(?:var)?char|bool|boolean|void|long|short|string)$/,
    'storage.type',
  ],
  [/^(?:let|var|def|fn|func|function|class|struct|enum|typedef|interface)$/, 'storage.type'],
  [/^(?:const|static|extern|public|private|protected|unsigned|signed|volatile|inline)$/, 'storage.modifier'],
  [/^(?:this|self|super)$/, 'variable.language'],
  // As Verilog's `$display`.
  [/^\$[a-z]\w*$/, 'support.function'],
];

/** For tokens that are no fixed text. The first that fits wins. */
const NAME_SCOPES: readonly (readonly [RegExp, string])[] = [
  [/\b(?:esc|escape|escaped)\b/, 'constant.character.escape'],
  [/\b(?:regex|regexp)\b/, 'string.regexp'],
  [/\b(?:str|string|[sbx]const|heredoc)\b/, 'string.quoted'],
  [
    /\b(?:num|number|numeric|int|integer|float|real|double|decimal|hex|oct|octal|byte|digits?|[if]const|(?:int|float)(?:val|num))\b/,
    'constant.numeric',
  ],
  [/\b(?:keyword|kw)\b/, 'keyword.control'],
  [/\b(?:directive|pragma|preproc\w*|include)\b/, DIRECTIVE_SCOPE],
  [/\b(?:section|heading|header)\b/, 'entity.name.section'],
  [/\b(?:ref|reference)\b/, 'variable.other.constant'],
  [/\blabel\b/, 'entity.name.function.label'],
  [/\b(?:type|typename)\b/, 'entity.name.type'],
  [/\b(?:func|function|format)\b/, 'entity.name.function'],
  [/\btag\b/, 'entity.name.tag'],
  [/\b(?:field|prop\w*|attr|attribute)\b/, 'variable.other.property'],
  [/\b(?:param|parameter)\b/, 'variable.parameter'],
  [/\b(?:op|operator)\b/, 'keyword.operator'],
];

export function cluesOf(rule: Rule, token: ReturnedToken): Clues {
  const words = wordsOf(nameOf(rule, token) ?? '');
  return {
    // An action that reports an error on some ways through it does not make its text an error.
    words: isError(words) && rule.action?.isCertain === false ? '' : words,
    shape: shapeOf(rule),
    prefixes: prefixesOf(rule),
    isSkipped: rule.action !== undefined && token.kind === 'none',
    endsLine: token.kind === 'character' ? token.code === 0x0a : /\b(?:newline|nl|eol)$/.test(words),
  };
}

/** What `cluesOf` and the choice of a scope cost for a rule with this pattern. */
export function stepsForClues(pattern: Pattern): number {
  return setsOf(pattern).reduce((sum, chars) => sum + 4 + chars.length / 8, 48);
}

/** Beside C's comments, a `#` is the preprocessor's if it must start a line, or if there is a rule for `#line`. */
export function withDirectives(all: readonly Clues[], rules: readonly Rule[]): Clues[] {
  const starts = (opener: RegExp) => all.some(({ shape }) => opener.test(shape.example));
  const [hasCComments, hasLineMarks] = [/^\/\*/, /^\s*#\s*line\b/].map(starts);
  return all.map((clues, rule) => {
    const isHash = clues.isSkipped && /^\s*#(?!!)/.test(clues.shape.example);
    const isDirective = isHash && hasCComments && (hasLineMarks || rules[rule].needsLineStart);
    return isDirective ? { ...clues, isDirective } : clues;
  });
}

/** The name that the author gave: of the rule, of what it returns, or of the one definition that it uses. */
export function nameOf({ name, action }: Rule, token: ReturnedToken): string | undefined {
  if (!action) return name;
  return token.kind === 'name' ? token.name : /^\{([\w-]+)\}[+*]?$/.exec(name)?.[1];
}

/** Equal for scopes that the usual themes draw alike. An escape counts as a part of its string. */
export function colourOf(scope: string): string {
  if (scope.startsWith(ESCAPE)) return 'string';
  const [root, branch] = scope.split('.');
  if (/^(?:meta|punctuation|source|text)$/.test(root)) return PLAIN;
  return /^(?:keyword|constant|entity)$/.test(root) ? `${root}.${branch}` : root;
}

export function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^A-Za-z]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function signScope(text: string): string {
  if (/^[()[\]{}]$/.test(text)) return 'punctuation.section';
  if (text === ';') return 'punctuation.terminator';
  if (text === '.') return 'punctuation.accessor';
  return /^[,:]$/.test(text) ? 'punctuation.separator' : 'keyword.operator';
}

function stringScope(text: string): string | undefined {
  const quote = DIRECTIVE.test(text) ? undefined : QUOTE.exec(text)?.[1];
  return quote && `string.quoted.${quote === '"' ? 'double' : quote === "'" ? 'single' : 'other'}`;
}

function isBroad({ chars }: RuleShape): boolean {
  return hasChar(chars, 0x20) && sizeOf(intersection(chars, LETTERS)) > 40;
}

function commentScope(text: string): string {
  return LINE_COMMENT.test(text) && !BLOCK_COMMENT.test(text) ? 'comment.line' : 'comment.block';
}

/** Whether a mode holds the inside of a comment or a string, by its name and the token that enters it. */
export function modeScope(modeName: string, opener: Clues, holdsCode: boolean): string | undefined {
  const name = modeName.toLowerCase();
  const { example } = opener.shape;
  if (/comment|cmt|remark/.test(name)) return commentScope(example);
  if (holdsCode || /interp|expr|code/.test(name)) return undefined;
  if (opener.isDirective) return DIRECTIVE_SCOPE;
  if (/regex/.test(name)) return 'string.regexp';
  if (/str(?!uct|eam)|quot|heredoc/.test(name) || /\b(?:str|string|quote)\b/.test(opener.words)) {
    return stringScope(example) ?? 'string.quoted';
  }
  const isComment = BLOCK_COMMENT.test(example) || (opener.isSkipped && /^(?:\/\/|#|--)$/.test(example));
  if (isComment || /\bcomment\b/.test(opener.words)) return commentScope(example);
  if (QUOTING_WORD.test(example)) return 'string.quoted.double';
  return example === '$$' ? 'string.quoted.other' : stringScope(example);
}

/** The scope of an opener, and of all that its action reads with `input()`. */
export function readerScope(opener: Clues): string {
  const { example } = opener.shape;
  const named = modeScope('', opener, false) ?? NAME_SCOPES.find(([name]) => name.test(opener.words))?.[1];
  return named ?? (opener.isSkipped ? commentScope(example) : 'meta.embedded');
}

/** The scope of a token inside a comment or a string. */
export function innerScope({ words, shape }: Clues, outer: string): string {
  if (outer.startsWith('comment')) return outer;
  if (isError(words)) return 'invalid.illegal';
  const isEscape =
    /\besc/.test(words) ||
    (shape.prefix.startsWith('\\') && shape.example !== '\\') ||
    /^(["'])\1$/.test(shape.prefix);
  return isEscape ? 'constant.character.escape' : outer;
}

export function isError(words: string): boolean {
  return /\b(?:invalid|illegal|error|err|bad|unknown|unterminated|unclosed|junk)\b/.test(words);
}

export function keywordScope(text: string): string {
  return WORD_SCOPES.find(([word]) => word.test(text.toLowerCase()))?.[1] ?? 'keyword.control';
}

/** The scope of a token in code. */
export function codeScope({ words, shape, prefixes, isSkipped, endsLine, isDirective }: Clues): string {
  const { example, prefix, chars, firstChars, isFixed } = shape;
  if (liesWithin(chars, SPACES)) return WHITE_SPACE;
  if (DIRECTIVE.test(example)) return DIRECTIVE_SCOPE;
  if (isFixed && /[a-z]/i.test(example) && !/^[\\\d]/.test(example)) {
    return keywordScope(example);
  }
  // A keyword with an optional tail, as `Defaults:root` in sudoers.
  if (words.length > 2 && example.toLowerCase() === words) return keywordScope(example);
  if (/\b(?:comment|comments|remark)\b/.test(words)) return commentScope(example);
  if (isError(words) || /fail\b/.test(words)) return 'invalid.illegal';
  if (isDirective) return DIRECTIVE_SCOPE;
  if (isBroad(shape) && !shape.isOneChar) {
    const opener = prefixes.find((text) => BLOCK_COMMENT.test(text) || LINE_COMMENT.test(text));
    const hasName = /^#\w/.test(opener ?? '') || (opener === '#' && /^#\W*[a-z_]/i.test(example));
    if (hasName) return DIRECTIVE_SCOPE;
    if (opener !== undefined && (isSkipped || endsLine || /^\/[/*]/.test(opener)))
      return commentScope(opener);
    if (isSkipped && shape.suffix === '' && RARE_LINE_COMMENT.test(prefix)) return 'comment.line';
    const isName = /\b(?:ident|identifier|name)\b/.test(words);
    if (isName && example.startsWith('`')) return 'variable.other';
    const quoted = stringScope(example);
    if (quoted && !/\bregex/.test(words)) return quoted;
    if (/^\W\w+\W/.test(prefix)) return DIRECTIVE_SCOPE;
  }
  const isSign = intersection(chars, ALPHANUMERIC).length === 0 && liesWithin(chars, [0, 0x80]);
  if (isSign && (isFixed || !prefix.startsWith('\\')))
    return isSkipped && isFixed && !/\S/.test(example) ? WHITE_SPACE : signScope(example);
  const isNumber =
    intersection(firstChars, DIGITS).length > 0 &&
    (liesWithin(firstChars, NUMBER_STARTS) || liesWithin(chars, NUMBER_CHARS));
  if (isNumber || /^[-+.]\d+$/.test(example)) return 'constant.numeric';
  const named = NAME_SCOPES.find(([name]) => name.test(words))?.[1];
  // YARA's `$a` and `#a` are the names of strings.
  const hasSigil = /^[$@#%!]/.test(prefix) && hasChar(chars, 0x7a) && !isBroad(shape);
  if (hasSigil && named === 'string.quoted') return 'variable.other';
  if (named) return named;
  // Verilog lets a backslash start a name.
  if (prefix.startsWith('\\')) return /\bident/.test(words) ? 'variable.other' : 'constant.character.escape';
  if (/\b(?:text|char|other|word)\b/.test(words) && (isBroad(shape) || shape.isOneChar)) return 'meta.text';
  const isName = /[a-z]/i.test(example) && (!isBroad(shape) || /\b(?:ident|identifier|name)\b/.test(words));
  return isName && !(isSkipped && shape.isOneChar) ? 'variable.other' : 'meta.text';
}
