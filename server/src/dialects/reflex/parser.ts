import { normalize } from 'node:path';
import { BytePatterns } from '../../lexer/charset/utf8-pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { spanOf } from '../../text/span';
import type { Task } from '../../text/task';
import { FileSize } from '../file-size';
import { BAD_CONDITION_LIST, endRuleSection } from '../flex/common-syntax';
import { Reader } from '../flex/reader';
import { emptySyntax, type ConditionList, type FlexSyntax, type Option, type Scope } from '../flex/syntax';
import { ParseError } from '../parse-error';
import type { ReflexContext } from './context';
import { CONDITION_NAME, DeclarationParser } from './declarations';
import { parsePattern, scanCode } from './lines';

/** Always returns a tree. RE/flex reads by lines, and its files have the same tree as Flex's. */
export function* parseReflex(
  { path, text }: { readonly path: string; readonly text: string },
  limits: Limits,
  report: Report,
  readFile?: (path: string) => string | undefined,
  singleBytes = '',
  flags: readonly Option[] = [],
): Task<FlexSyntax> {
  const reader = new Reader(text, limits, report, emptySyntax(text, singleBytes, flags));
  const context: ReflexContext = {
    definitions: new Map(),
    options: new Map(flags.flatMap(({ name, isOn, value }) => (isOn ? [[name, value?.text ?? '']] : []))),
    patterns: new BytePatterns(),
    literals: new Map(),
    readFile,
    size: new FileSize(limits),
    expandedBytes: 0,
    includeCount: 0,
  };
  context.size.add(text);
  new DeclarationParser(reader, context, [normalize(path)]).parse();
  if (reader.atEnd) {
    // Only an included file may end so, and nothing in such a file tells it from a lexer.
    const end = text.trimEnd().length;
    const message = 'There is no %% line, so this file can only be included in a lexer.';
    reader.report({ start: end, end }, message, 'syntax-error', { severity: 'hint' });
    reader.syntax.hasGaps = true;
    return reader.syntax;
  }
  reader.syntax.separators.push(reader.restOfLine());
  reader.nextLine();
  yield* parseRules(reader, context);
  return reader.syntax;
}

function* parseRules(reader: Reader, context: ReflexContext): Task<void> {
  const { syntax } = reader;
  const isFreeSpace = context.options.has('freespace');
  let scope: Scope | undefined;
  // Code may stand before the first rule, and before the first of a scope.
  let allowsCode = true;
  while (!reader.atEnd && !reader.sees(/%%/y)) {
    if (reader.take(/[ \t\r]*(?:\n|$)/y)) continue;
    if (allowsCode && reader.sees(isFreeSpace ? /%\{|\/[/*]/y : /%\{|\/[/*]|[ \t]/y)) {
      syntax.code.push(scanCode(reader, isFreeSpace));
    } else if (scope && reader.take(/[ \t]*\}/y)) {
      scope.end = reader.offset;
      scope = scope.parent;
      reader.nextLine();
    } else if (!parseComment(reader)) {
      const conditions = reader.attempt(() => parseConditions(reader));
      allowsCode = conditions !== undefined && reader.take(/[ \t]*\{[ \t]*$/my) !== undefined;
      if (conditions && allowsCode) {
        syntax.scopes.push(
          (scope = { start: conditions.start, end: reader.offset, conditions, parent: scope }),
        );
      } else parseRule(reader, context, conditions, scope);
      reader.checkSize();
      if (reader.endsSlice()) yield;
    }
  }
  endRuleSection(reader, scope);
}

function parseComment(reader: Reader): boolean {
  const comment = reader.take(/[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|$))/y);
  if (comment)
    reader.syntax.comments.push({ start: comment.start + comment.text.indexOf('/'), end: comment.end });
  return comment !== undefined;
}

function parseConditions(reader: Reader): ConditionList | undefined {
  const start = reader.offset;
  if (!reader.take(/<(?=[A-Za-z_*^\u0080-\uffff].*>)/y)) return undefined;
  const names: ConditionList['names'][number][] = [];
  do {
    const isRemoved = reader.take(/\^/y) !== undefined;
    const name = reader.take(/\*/y) ?? reader.take(CONDITION_NAME);
    if (name)
      names.push({ start: name.start, end: name.end, text: name.text.replaceAll('-', '_'), isRemoved });
  } while (reader.take(/,/y));
  if (reader.take(/>/y)) return { start, end: reader.offset, names };
  throw new ParseError({ start, end: reader.offset + 1 }, BAD_CONDITION_LIST);
}

function parseRule(
  reader: Reader,
  context: ReflexContext,
  conditions: ConditionList | undefined,
  scope: Scope | undefined,
): void {
  reader.take(/[ \t]*/y);
  const { text, pattern, uses } = parsePattern(reader, context);
  reader.take(/[ \t]*/y);
  const action = scanCode(reader, context.options.has('freespace'));
  reader.syntax.rules.push({
    start: conditions?.start ?? text.start,
    end: action.end > action.start ? action.end : text.end,
    conditions,
    scope,
    patternSpan: spanOf(text),
    pattern: text.text === '<<EOF>>' ? 'end-of-file' : pattern,
    uses,
    action,
    sharesAction: reader.text[action.start] === '|',
    namesReject: false,
  });
}
