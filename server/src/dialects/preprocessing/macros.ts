import { bareCode } from '../../code/bare-code';
import type { Diagnostic } from '../../text/diagnostic';
import { matchEnd, nestedEnd } from '../../text/match-end';
import type { SourceFile } from '../../text/source-file';
import { textOf, type Span } from '../../text/span';
import { languageOfPath } from '../registry';
import type { IsBare, Placeholder } from './placeholders';

const SYMBOL_DECLARATION = /^[ \t]*%(?:token|term|nterm|type|left|right|nonassoc|precedence)\b.*/gm;
const CALL_IN_DECLARATION =
  /"[^"]*"|'[^']*'|<[^>]{0,200}>|(?<=\s)([A-Z][A-Z\d_]+)\((?:[^()]|\([^()]*\)){0,200}\)/g;

/** Without the prefix, m4's names could be a lexer's patterns, so there the arguments must look like m4's. */
const M4_CALL =
  /^[ \t]*(m4_[a-z_]+)(?:\(|(?<=dnl)\b)|^(define|ifdef|ifelse|changequote)\((?:`|\[\[|\[,)|^(s?include|divert)\(`?(?:[\w/-]+\.\w+|-1)'?\)/gm;
const INCLUDE = /^[ \t]*(#[ \t]*include)[ \t]*"([^"\n]+)"/gm;
const DEFINE = /^[ \t]*(#[ \t]*(?:define|undef))[ \t]+(\w+)/gm;
const M4_NAME = /^(?:define|ifdef|ifelse|changequote|changecom|s?include|divert|undefine|pushdef)$/;
const CAPITALS = /^[A-Z][A-Z\d]*_[A-Z\d_]+$/;

/** Calls such as the one in `%token PLUS CODE_OF(plus)`. One that follows no name may stand for names itself. */
export function callsInDeclarations(text: string, isBare: IsBare): Placeholder[] {
  return [...text.matchAll(SYMBOL_DECLARATION)].flatMap(({ 0: line, index: lineStart }) =>
    [...line.matchAll(CALL_IN_DECLARATION)].flatMap(({ 0: call, 1: name, index }): Placeholder | [] => {
      const span = { start: lineStart + index, end: lineStart + index + call.length };
      if (!name || !isBare(span.start)) return [];
      return /\s\w+\s+$/.test(line.slice(Math.max(0, index - 100), index))
        ? { span, text: ' '.repeat(call.length) }
        : { span, text: call.replace(/\W/g, '_'), mayHold: 'declarations' };
    }),
  );
}

/**
 * The name of a macro that shows the text to be some preprocessor's input. A lost brace, `%{` or `%%` lays C code
 * bare, which has calls too, so a call counts only where no one such typo can have put it.
 */
export function findPreprocessorMacro(
  { text, lines }: SourceFile,
  errors: readonly Diagnostic[],
  /** The names that conditional lines outside code test. */
  tested: ReadonlySet<string>,
  isBare: IsBare,
): Span | undefined {
  if (errors.length === 0 || !hasPairedPrologues(text)) return undefined;
  const includes = [...text.matchAll(INCLUDE)].filter(([, , path]) => languageOfPath(path));
  const defines = [...text.matchAll(DEFINE)].filter(([, , name]) => tested.has(name));
  for (const match of [...text.matchAll(M4_CALL), ...includes, ...defines]) {
    const name = match[1] ?? match[2] ?? match[3];
    const start = match.index + match[0].indexOf(name);
    if (isBare(start)) return { start, end: start + name.length };
  }

  const macroAt = ({ span }: Diagnostic) => macroOnLine(text, lines.lineSpan(lines.lineAt(span.start)).start);
  const rulesAt = text.search(/^[ \t]*%%/m);
  // m4's comments start with a #.
  const pastComments = rulesAt < 0 && matchEnd(/(?:#(?:[ \t].*)?\r?\n\s*)+/y, text, errors[0].span.start);
  const first = pastComments ? macroOnLine(text, pastComments) : macroAt(errors[0]);
  if (!first || !isBare(first.start)) return undefined;
  const name = textOf(text, first);
  const isCall = text[first.end] === '(';
  const rest = text.slice(first.end);
  if (rulesAt < 0) {
    // A word alone may be the last token that was typed.
    const isMacro = isCall ? /^[A-Z]/.test(name) : CAPITALS.test(name) && /^[A-Z]+_[A-Z]/m.test(rest);
    return (isMacro || M4_NAME.test(name)) && !closesCode(rest) ? first : undefined;
  }
  const isMacro = isCall && (CAPITALS.test(name) || M4_NAME.test(name));
  return isMacro && (first.start < rulesAt ? !closesCode(rest) : errors.every(macroAt)) ? first : undefined;
}

/** Whether the text up to the next declaration closes a brace that it has not opened. */
function closesCode(rest: string): boolean {
  const stretch = bareCode(rest, { start: 0, end: rest.search(/^%|$(?![^])/m) });
  return stretch.split('}').length > stretch.split('{').length;
}

function hasPairedPrologues(text: string): boolean {
  return text.split('%{').length === text.split('%}').length;
}

/** The name that starts a line, if it or its call stands alone: a statement or a function's head does not. */
function macroOnLine(text: string, start: number): Span | undefined {
  const end = matchEnd(/[A-Za-z_]\w*/y, text, start);
  const callEnd = end && text[end] === '(' ? nestedEnd(/(\()|(\))/g, text, end) : end;
  const isAlone = callEnd > 0 && matchEnd(/[ \t]*(?:$|dnl\b|\/[/*])(?!\s*[{:;])/my, text, callEnd) > 0;
  return isAlone ? { start, end } : undefined;
}
