import { diagnostic, type Diagnostic } from '../../text/diagnostic';
import type { Span } from '../../text/span';
import type { Task } from '../../text/task';
import { ParseError } from '../parse-error';
import { Suggestions } from '../suggestions';
import { directivesOf, unknownDirectiveMessage } from './directives';
import {
  isTerminalName,
  STATEMENTS_PER_SLICE,
  terminalNaming,
  type LemonFile,
  type Part,
  type Statement,
  type Token,
  type TokenKind,
} from './syntax';

const FLAVOR = 'lemon-mint';

/** lemon-mint reads a statement from each line. Only a value in braces goes on over more lines. */
export function* parseMint(text: string): Task<LemonFile> {
  const parser = new MintParser(text);
  yield* parser.parseFile();
  const { statements, comments, errors } = parser;
  const none = { conditionals: [], inactive: [], inactiveNames: [], unfinished: undefined, warnings: [] };
  return { text, flavor: FLAVOR, statements, comments, errors, ...none };
}

class MintParser {
  readonly statements: Statement[] = [];
  readonly comments: Span[] = [];
  readonly errors: Diagnostic[] = [];
  private readonly directives = directivesOf(FLAVOR);
  private readonly suggestions = new Suggestions();
  /** Where the next line starts. */
  private offset = 0;
  private isInOpenBlock = false;

  constructor(private readonly text: string) {}

  *parseFile(): Task<void> {
    for (let count = 1; this.offset < this.text.length; count++) {
      if (count % STATEMENTS_PER_SLICE === 0) yield;
      const line = this.readLine();
      try {
        if (line.text.startsWith('%')) this.parseDeclaration(line);
        else if (line.text) this.parseRule(line);
      } catch (fault) {
        if (!(fault instanceof ParseError)) throw fault;
        // The lines after a faulty one may be its code.
        if (!this.isInOpenBlock) this.errors.push(diagnostic('syntax-error', fault.span, fault.message));
        this.isInOpenBlock ||= line.text.lastIndexOf('{') > line.text.lastIndexOf('}');
      }
    }
  }

  /** Takes a line, with spaces for its comments. Only a line's first `/` can open one. */
  private readLine(): Token {
    const { text, offset: start } = this;
    let content = '';
    for (let lineEnd = -1; ;) {
      const from = start + content.length;
      if (from > lineEnd) lineEnd = this.endOfLine(from);
      const rest = text.slice(from, lineEnd);
      const opening = /^([^/]*)\/([/*])/.exec(rest);
      content += opening ? opening[1] : rest;
      if (!opening) break;
      const at = start + content.length;
      const closing = opening[2] === '*' ? text.indexOf('*/', at + 2) : undefined;
      const end = closing === undefined ? from + rest.length : closing < 0 ? text.length : closing + 2;
      this.comments.push({ start: at, end });
      content += ' '.repeat(end - at);
    }
    this.offset = start + content.length + 1;
    return piece({ kind: 'code', text: content, start, end: start + content.length }, 0);
  }

  private endOfLine(from: number): number {
    const end = this.text.indexOf('\n', from);
    return end < 0 ? this.text.length : end;
  }

  private parseDeclaration(line: Token): void {
    const directive = piece(line, 0, line.text.search(/\s|$/), 'directive');
    const meaning = this.directives.get(directive.text);
    if (!meaning)
      throw new ParseError(directive, unknownDirectiveMessage(directive.text, FLAVOR, this.suggestions));
    let rest = piece(line, directive.text.length);
    let subject: Token | undefined;
    if (meaning === 'type' || meaning === 'fallback') {
      subject = piece(rest, 0, rest.text.search(/\W|$/), 'name');
      if (!subject.text) throw new ParseError(directive, 'Expected the name of a symbol after this.');
      rest = piece(rest, subject.text.length);
    }
    const { value, end } = this.parseValue(rest);
    const common = { kind: 'declaration', directive, meaning, start: line.start, end } as const;
    if (meaning === 'left' || meaning === 'right' || meaning === 'nonassoc' || meaning === 'fallback') {
      this.statements.push({ ...common, tokens: [...(subject ? [subject] : []), ...terminalsIn(value)] });
    } else if (meaning === 'start') {
      this.statements.push({ ...common, tokens: [], value: piece(value, 0, undefined, 'name') });
    } else this.statements.push({ ...common, subject, tokens: [], value });
  }

  private parseRule(line: Token): void {
    const arrowAt = line.text.indexOf('::=');
    if (arrowAt < 0) throw new ParseError(line, 'Expected a directive, or a rule with “::=” on its line.');
    const name = piece(line, 0, arrowAt, 'name');
    const arrow = piece(line, arrowAt, arrowAt + 3, 'mark');
    if (!/^\w+$/.test(name.text))
      throw new ParseError(line, 'The left side of a rule is one name, with no label.');
    if (isTerminalName(name.text, FLAVOR))
      throw new ParseError(name, `${name.text} cannot have rules: ${terminalNaming(FLAVOR)}.`);
    const periodAt = line.text.indexOf('.', arrowAt);
    if (periodAt < 0) throw new ParseError(line, 'This rule needs a “.” at its end, on the same line.');
    const parts = partsIn(piece(line, arrowAt + 3, periodAt));
    const period = piece(line, periodAt, periodAt + 1, 'mark');
    const { value, end } = this.parseValue(piece(line, periodAt + 1));
    const action = value.text.trim() ? { ...value, start: piece(line, periodAt + 1).start, end } : undefined;
    const { start } = line;
    this.statements.push({ kind: 'rule', name, label: undefined, arrow, parts, period, action, start, end });
  }

  /** The inside of braces, or else the rest of the line without a final period. Braces count even in strings. */
  private parseValue(rest: Token): { value: Token; end: number } {
    if (!rest.text.startsWith('{'))
      return { value: piece(rest, 0, rest.text.endsWith('.') ? -1 : undefined), end: rest.end };
    const brace = piece(rest, 0, 1);
    const resumeAt = this.offset;
    let line = rest;
    for (let depth = balanceOf(line.text); depth !== 0; depth += balanceOf(line.text)) {
      if (depth < 0) throw new ParseError(line, 'This line closes more braces than are open.');
      if (this.offset >= this.text.length || this.isInOpenBlock) {
        this.offset = resumeAt;
        throw new ParseError(brace, 'This block of code is never closed.');
      }
      const [start, end] = [this.offset, this.endOfLine(this.offset)];
      line = { kind: 'code', text: this.text.slice(start, end), start, end };
      this.offset = end + 1;
    }
    const closing = line.text.lastIndexOf('}');
    const junk = piece(line, closing + 1);
    if (junk.text) throw new ParseError(junk, 'Nothing may follow the closing brace on its line.');
    const [start, end] = [brace.end, line.start + closing];
    return { value: { kind: 'code', text: this.text.slice(start, end), start, end }, end: end + 1 };
  }
}

/** A slice of a token, without the white space around it. */
function piece(whole: Token, from: number, to?: number, kind: TokenKind = 'code'): Token {
  const padded = whole.text.slice(from, to);
  const text = padded.trim();
  const start = whole.start + from + (text ? padded.length - padded.trimStart().length : 0);
  return { kind, text, start, end: start + text.length };
}

function balanceOf(line: string): number {
  return line.split('{').length - line.split('}').length;
}

function terminalsIn(list: Token): Token[] {
  return Array.from(list.text.matchAll(/\S+/g), ({ 0: word, index }) => {
    const token = piece(list, index, index + word.length, 'name');
    if (/^\w+$/.test(word) && isTerminalName(word, FLAVOR)) return token;
    throw new ParseError(token, `Only a token can stand here, and ${terminalNaming(FLAVOR)}.`);
  });
}

function partsIn(rhs: Token): Part[] {
  return Array.from(rhs.text.matchAll(/(\w+)(?:(\s*\(\s*)(\w+)\s*\))?|\S/g), (match) => {
    const { 0: whole, 1: name, 2: opening, 3: label, index } = match;
    const { start, end } = piece(rhs, index, index + whole.length);
    if (!name) throw new ParseError({ start, end }, `Expected a symbol or “symbol(label)”, not “${whole}”.`);
    const word = (from: number, text: string) => piece(rhs, from, from + text.length, 'name');
    const labelToken = label ? word(index + name.length + opening.length, label) : undefined;
    return { names: [word(index, name)], label: labelToken, start, end };
  });
}
