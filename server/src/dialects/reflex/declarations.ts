import { dirname, isAbsolute, join, normalize } from 'node:path';
import { reportInto, type Diagnostic } from '../../text/diagnostic';
import { limitMessage } from '../../text/limits';
import { LineIndex } from '../../text/line-index';
import { spanFromTo, spanOf } from '../../text/span';
import { Reader } from '../flex/reader';
import type { Name } from '../flex/syntax';
import { ParseError } from '../parse-error';
import { flagsOf, type ReflexContext } from './context';
import { BLOCK_OPENER, parsePattern, scanCode } from './lines';

export const REFLEX_OPTIONS = `array always-interactive batch bison bison-bridge bison-cc bison-cc-namespace
  bison-cc-parser bison-complete bison-locations case-insensitive class ctorarg ctorinit debug default do dotall
  exception extra-type fast find flex freespace full graphs-file header-file include indent input interactive lex
  lex-compat lexer main matcher namespace never-interactive noarray nocase-insensitive nodebug nodefault nodotall
  nofreespace noindent noinput noline nomain nopointer nostack nostdinit nounicode nounistd nounput nowarn
  noyylineno noyymore noyypanic noyywrap outfile params pattern permissive pointer perf-report posix-compat prefix
  reentrant regexp-file stack stdinit stdout tables-file tabs token-eof token-type unicode unput verbose warn yy
  yyclass yylineno yymore yypanic yywrap YYLTYPE YYSTYPE 7bit 8bit c++`.split(/\s+/);

export const CONDITION_NAME = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff-]*/y;
const NAME = /[\w\u0080-\uffff][\w.\u0080-\uffff-]*/y;
const STRING = /"(?:\\\r?\n|\\.|[^"\\\r\n])*"?/y;

/** Parses the first section of a lexer, or of a file that it includes. */
export class DeclarationParser {
  /** `paths` runs from the lexer to this file. */
  constructor(
    private readonly reader: Reader,
    private readonly context: ReflexContext,
    private readonly paths: readonly string[],
  ) {}

  /** Parses the declarations, and stops before `%%`. */
  parse(): void {
    const { reader } = this;
    while (!reader.atEnd && !reader.sees(/%%/y)) {
      if (reader.take(/[ \t\r]*(?:\n|$)/y)) continue;
      const isFreeSpace = this.context.options.has('freespace');
      if (
        reader.sees(/%\{|\/[/*]/y) ||
        reader.sees(BLOCK_OPENER) ||
        (!isFreeSpace && reader.sees(/[ \t]/y))
      ) {
        reader.syntax.code.push(scanCode(reader, isFreeSpace));
        continue;
      }
      reader.attempt(() => (reader.take(/%/y) ? this.parseDirective() : this.parseDefinition()));
      reader.nextLine();
      reader.checkSize();
    }
  }

  private get atLineEnd(): boolean {
    this.reader.take(/[ \t\r]*/y);
    return this.reader.atEnd || this.reader.sees(/\n/y);
  }

  private expect(expression: RegExp, what: string): Name {
    const found = this.reader.take(expression);
    if (!found) throw new ParseError(this.reader.restOfLine(), `Expected ${what} here.`);
    return found;
  }

  private parseDirective(): void {
    const { reader } = this;
    const start = reader.offset;
    // Any start of a directive's name stands for it.
    const word = reader.take(/[a-z]+(?=[ \t]+\S)/iy)?.text.toLowerCase();
    const directive = word && ['include', 'state', 'xstate', 'option'].find((name) => name.startsWith(word));
    if (!directive) {
      reader.offset = start;
      this.parseOption();
      if (!this.atLineEnd)
        throw new ParseError(reader.restOfLine(), 'Write %option before a list of options.');
    }
    while (!this.atLineEnd) {
      if (directive === 'include') this.include(this.value(NAME, 'the name of a file'));
      else if (directive === 'option') this.parseOption();
      else {
        const name = this.expect(CONDITION_NAME, 'the name of a start condition');
        reader.syntax.conditions.push({
          name: { ...name, text: name.text.replaceAll('-', '_') },
          isExclusive: directive === 'xstate',
        });
      }
    }
  }

  private value(unquoted: RegExp, what: string): Name {
    const quoted = this.reader.take(STRING);
    if (!quoted) return this.expect(unquoted, what);
    return this.reader.slice(quoted.start + 1, quoted.end - (quoted.text.endsWith('"') ? 1 : 0));
  }

  private parseOption(): void {
    const { reader } = this;
    const written = this.expect(/[A-Za-z\d][\w+-]*/y, 'the name of an option');
    const spelling = written.text.replaceAll('_', '-');
    if (!REFLEX_OPTIONS.includes(spelling)) {
      const message = `RE/flex has no option ${written.text}.${reader.suggestion(spelling, REFLEX_OPTIONS)}`;
      throw new ParseError(written, message, 'invalid-declaration');
    }
    const value = reader.take(/[ \t]*=[ \t]*/y) && this.value(/\S(?:::|[\w.\u0080-\uffff-])*/y, 'a value');
    const name = spelling.replace(/^no/, '');
    const isOn = name === spelling;
    reader.syntax.options.push({ start: written.start, end: reader.offset, name, isOn, value });
    if (isOn) this.context.options.set(name, value?.text ?? '');
    else this.context.options.delete(name);
  }

  private parseDefinition(): void {
    const { reader, context } = this;
    const name = this.expect(NAME, 'a definition, a % directive or the %% line');
    if (this.atLineEnd || reader.offset === name.end) {
      throw new ParseError(name, `The definition ${name.text} needs a space and then a pattern.`);
    }
    const { text: body, pattern, uses } = parsePattern(reader, context);
    if (context.definitions.has(name.text)) {
      reader.report(name, `${name.text} is already defined.`, 'duplicate-definition');
    } else context.definitions.set(name.text, { text: body.text, flags: flagsOf(context) });
    const span = spanFromTo(name, body);
    reader.syntax.definitions.push({ ...span, name, body, uses, pattern: pattern?.pattern });
    if (!this.atLineEnd)
      throw new ParseError(reader.restOfLine(), 'RE/flex allows nothing on the line after a definition.');
  }

  private include(name: Name): void {
    const { reader, context, paths } = this;
    reader.syntax.includes.push(name);
    const path = isAbsolute(name.text)
      ? normalize(name.text)
      : join(dirname(paths[paths.length - 1]), name.text);
    if (paths.includes(path))
      throw new ParseError(name, `${name.text} includes itself.`, 'invalid-declaration');
    const isTooDeep = paths.length > reader.limits.includeDepth;
    if (isTooDeep || ++context.includeCount > reader.limits.includes) {
      const limit = isTooDeep ? 'includeDepth' : 'includes';
      const cause = `This %include was not followed, since ${isTooDeep ? 'they nest too deep' : 'there are too many'}.`;
      const message = limitMessage(cause, limit, reader.limits[limit]);
      throw new ParseError(name, message, 'limit-exceeded');
    }
    if (!context.readFile) {
      const message = `Legwork cannot open other files here, so what follows ${name.text} is not checked.`;
      throw new ParseError(name, message, 'inexact-pattern');
    }
    const text = context.readFile(path);
    if (text === undefined)
      throw new ParseError(name, `Cannot read ${name.text} from this file's folder.`, 'invalid-declaration');

    context.size.add(text);
    const faults: Diagnostic[] = [];
    const inner = new Reader(text, reader.limits, reportInto(faults));
    new DeclarationParser(inner, context, [...paths, path]).parse();
    const lines = new LineIndex(text);
    for (const { span, message, code, severity } of faults) {
      const place = `In ${name.text}, line ${lines.lineAt(span.start) + 1}`;
      reader.report(name, `${place}: ${message}`, code, { severity });
    }
    this.adopt(inner, name, path);
  }

  private adopt({ syntax: included }: Reader, name: Name, path: string): void {
    const { syntax } = this.reader;
    const here = spanOf(name);
    const moved = ({ text }: Name) => ({ start: here.start, end: here.end, text });
    syntax.hasGaps ||= included.hasGaps;
    for (const option of included.options)
      syntax.options.push({ ...option, ...here, value: option.value && moved(option.value) });
    for (const condition of included.conditions) {
      syntax.conditions.push({ includedFrom: path, ...condition, name: moved(condition.name) });
    }
    for (const definition of included.definitions) {
      const { name, body, uses } = definition;
      syntax.definitions.push({
        includedFrom: path,
        ...definition,
        ...here,
        name: moved(name),
        body: moved(body),
        uses: uses.map(moved),
      });
    }
  }
}
