import { spanOf } from '../../text/span';
import { hex } from '../../text/wording';
import { ParseError } from '../parse-error';
import { parseOptions } from './options';
import type { Reader } from './reader';
import type { Definition, Name } from './syntax';

export const NAME = /[A-Za-z_][\w-]*/y;
/** Flex keeps names, definitions and classes in buffers of this many bytes. */
export const MAX_TEXT_LENGTH = 2048;

/** Parses the first section and its `%%`. Returns false if there is none. */
export function parseDeclarations(reader: Reader): boolean {
  // A byte-order mark has its own diagnostic.
  reader.skip(/\ufeff/y);
  while (!reader.atEnd) {
    const separator = reader.take(/%%[^\r\n]*/y);
    if (separator) {
      reader.syntax.separators.push(spanOf(separator));
      reader.nextLine();
      return true;
    }
    if (!reader.attempt(() => parseLine(reader))) reader.nextLine();
    reader.checkSize();
  }
  const end = reader.text.trimEnd().length;
  reader.panic({ start: end, end }, 'The file ends before the %% line that starts the rules.');
  return false;
}

function parseLine(reader: Reader): true {
  const { syntax } = reader;
  const line = reader.restOfLine();
  if (reader.skip(/[ \t]*\r?\n|#[ \t]*line[ \t].*\r?\n?/iy)) return true;
  if (reader.sees(/[ \t]/y)) {
    const last = syntax.code.at(-1);
    const goesOn = last && /^\r?\n$/.test(reader.text.slice(last.end, line.start));
    if (goesOn) syntax.code.pop();
    syntax.code.push(goesOn ? { start: last.start, end: line.end } : line);
    reader.nextLine();
  } else if (reader.sees(/\/\*/y)) parseComment(reader);
  else if (reader.sees(/%\{/y)) parseCodeBlock(reader);
  else if (reader.skip(/%top[ \t]*\{[ \t]*\r?\n/iy)) parseTopBlock(reader, line.start);
  else if (reader.skip(/%option/iy)) parseOptions(reader);
  else if (reader.sees(/%[sx]/iy)) parseConditions(reader);
  // Lex's table sizes, which Flex passes over.
  else if (reader.sees(/%(?:pointer|array|[aceknopr](?:[ \t]|\d*[ \t]*\r?\n))/iy)) reader.nextLine();
  else if (reader.sees(NAME)) parseDefinition(reader);
  else throw new ParseError(line, whyUnreadable(reader.text.slice(line.start, line.end)));
  return true;
}

function whyUnreadable(line: string): string {
  if (line.startsWith('\f')) return 'Flex allows no form feed here.';
  if (/^[^!-~]/.test(line)) return `Flex allows no character U+${hex(line)} here.`;
  if (/^%top/i.test(line)) return 'Write %top{ on a line of its own.';
  if (line.startsWith('%}')) return 'This %} closes no %{.';
  if (line.startsWith('%')) return `Flex has no directive ${/^%[\w-]*/.exec(line)?.[0]}.`;
  if (line.startsWith('//')) return 'Flex has no // comments. Indent the line, or write /* ... */.';
  if (line.startsWith('#')) return 'Code must be indented, or stand between %{ and %}.';
  return 'Expected a definition, a % directive, or the %% line that starts the rules.';
}

function parseComment(reader: Reader): void {
  const start = reader.offset;
  const end = reader.commentEnd(start + 2);
  if (!end) throw new ParseError({ start, end: start + 2 }, 'This comment is never closed.');
  reader.syntax.comments.push({ start, end });
  reader.offset = end;
  endLine(reader, 'a comment');
}

function endLine(reader: Reader, after: string): void {
  reader.skip(/[ \t]*/y);
  if (reader.atEnd || reader.skip(/\r?\n/y)) return;
  const what = reader.sees(/\/[*/]/y) ? 'no comment' : 'nothing else';
  throw new ParseError(reader.restOfLine(), `Flex allows ${what} on the line after ${after}.`);
}

function parseCodeBlock(reader: Reader): void {
  const opener = { start: reader.offset, end: reader.offset + 2 };
  const closer = reader.search(/\n%\}/g);
  if (!closer) reader.panic(opener, 'This %{ is never closed by a %} at the start of a line.');
  const end = (closer ?? reader.search(/\n%%/g))?.index ?? reader.text.length;
  reader.syntax.code.push({ start: reader.lineEnd(), end });
  reader.offset = end + 1;
  if (closer) reader.nextLine();
}

function parseTopBlock(reader: Reader, opener: number): void {
  const start = reader.offset;
  for (let depth = 1; depth > 0;) {
    // After an error the search stops at the next directive, or each unclosed block would read all the rest.
    const brace = reader.search(reader.syntax.hasGaps ? /[{}]|\n%/g : /[{}]/g);
    if (!brace || brace[0] === '\n%') {
      reader.offset = opener;
      throw new ParseError(reader.restOfLine(), 'This %top{ is never closed.');
    }
    depth += brace[0] === '{' ? 1 : -1;
    reader.offset = brace.index + 1;
  }
  reader.syntax.code.push({ start, end: reader.offset - 1 });
  reader.unescapedCode.push({ start, end: reader.offset - 1, place: 'top' });
  endLine(reader, 'the } of %top');
}

function parseConditions(reader: Reader): void {
  const start = reader.offset;
  const isExclusive = reader.sees(/%x/iy);
  reader.offset += 2;
  reader.skip(NAME);
  const directive = reader.slice(start, reader.offset);
  const { conditions } = reader.syntax;
  const countBefore = conditions.length;
  for (let name; (name = reader.skip(/[ \t]*/y) && reader.take(NAME));)
    conditions.push({ name, isExclusive });
  if (conditions.length === countBefore) {
    throw new ParseError(directive, `${directive.text} needs the name of a start condition.`);
  }
  if (reader.sees(/,/y))
    throw new ParseError(reader.restOfLine(), 'Separate start conditions with spaces here.');
  endLine(reader, 'start conditions');
}

function parseDefinition(reader: Reader): void {
  const name = reader.take(NAME) ?? reader.slice(reader.offset, reader.offset);
  reader.skip(/[ \t]*/y);
  const body = reader.take(/[^\r\n]*[^ \t\r\n]/y);
  if (!body) throw new ParseError(name, `The definition ${name.text} needs a pattern on its line.`);
  if (reader.patternBytes(body.text).length >= MAX_TEXT_LENGTH) {
    reader.report(name, `A definition must be shorter than ${MAX_TEXT_LENGTH} bytes.`, 'invalid-declaration');
  }
  reader.syntax.definitions.push({ start: name.start, end: body.end, name, body, uses: usesIn(body) });
  endLine(reader, 'a definition');
}

/** Finds `{name}` outside strings and classes, without parsing the pattern. */
export function usesIn({ text, start }: Name): Name[] {
  if (!text.includes('{')) return [];
  const pieces = /\\.|"(?:\\.|[^"\\])*"?|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]?|\{([A-Za-z_][\w-]*)\}/g;
  return [...text.matchAll(pieces)].flatMap(({ 1: name, index }) =>
    name ? [{ text: name, start: start + index + 1, end: start + index + 1 + name.length }] : [],
  );
}

/** The first definition of each name. A later one is an error. */
export function definitionsByName(reader: Reader): Map<string, Definition> {
  const byName = new Map<string, Definition>();
  for (const definition of reader.syntax.definitions) {
    const { name } = definition;
    const first = byName.get(name.text);
    if (first) {
      const related = [{ span: spanOf(first.name), message: 'The first definition.' }];
      reader.report(name, `${name.text} is already defined.`, 'duplicate-definition', { related });
    } else byName.set(name.text, definition);
  }
  return byName;
}
