import type { Pattern } from '../../lexer/pattern';
import type { Report } from '../../text/diagnostic';
import type { Limits } from '../../text/limits';
import { spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import type { Build } from '../build';
import { FileSize } from '../file-size';
import { ParseError } from '../parse-error';
import { scanAction, scanBlock } from './action-extent';
import { flexOptionsOf } from './command-line';
import { BAD_CONDITION_LIST, endRuleSection } from './common-syntax';
import { definitionsByName, NAME, parseDeclarations, usesIn } from './declarations';
import { checkM4Quotes } from './m4-quotes';
import { checkOptionClashes, patternSettings } from './options';
import { PatternParser, type PatternContext } from './pattern-parser';
import { Reader } from './reader';
import {
  emptySyntax,
  type ConditionList,
  type FlexSyntax,
  type Name,
  type RuleSyntax,
  type Scope,
} from './syntax';

const SCOPE_OPENER = /\{(?!\d|[-+]\}|[A-Za-z_][\w-]*\})/y;

/** Always returns a tree, and accepts what Flex 2.6.4 accepts. */
export function* parseFlex(
  text: string,
  limits: Limits,
  report: Report,
  singleBytes = '',
  build?: Build,
): Task<FlexSyntax> {
  new FileSize(limits).add(text);
  const reader = new Reader(text, limits, report, emptySyntax(text, singleBytes, flexOptionsOf(build)));
  const hasRules = parseDeclarations(reader);
  checkOptionClashes(reader, build !== undefined);
  const context = patternContext(reader, reader);
  if (hasRules) yield* new RuleParser(context).parse();
  reportUndefinedNames(context);
  checkM4Quotes(reader);
  if (reader.lacksLineEnd && reader.firstErrorOffset === Infinity) {
    const end = { start: text.length, end: text.length };
    reader.report(end, 'Flex needs a line break after the last line of the rules.');
  }
  return reader.syntax;
}

/** Undefined names are reported last, since a faulty definition may have swallowed the one that is missing. */
function reportUndefinedNames({ reader, definitions, undefinedNames }: PatternContext): void {
  if (reader.firstErrorOffset < (reader.syntax.separators.at(0)?.start ?? 0)) return;
  for (const use of undefinedNames.values()) {
    const message = `There is no definition named ${use.text}.${reader.suggestion(use.text, definitions.keys())}`;
    reader.report(use, message, 'undefined-symbol');
  }
}

/** What a definition matches where a rule uses it. */
export function flexDefinitionPattern(syntax: FlexSyntax, name: string, limits: Limits): Pattern | undefined {
  const text = `{${name}} `;
  const reader = new Reader(text, limits, () => undefined, emptySyntax(text, syntax.singleBytes));
  const context = patternContext(reader, new Reader('', limits, () => undefined, syntax));
  return reader.attempt(() => new PatternParser(context).parse(true, false))?.pattern;
}

function patternContext(reader: Reader, declarations: Reader): PatternContext {
  return {
    reader,
    settings: patternSettings(declarations.syntax),
    definitions: definitionsByName(declarations),
    classes: new Map(),
    groups: new Map(),
    undefinedNames: new Map(),
    expandedBytes: 0,
  };
}

class RuleParser {
  private readonly reader: Reader;
  private scope: Scope | undefined;
  /** A list of start conditions that waits for its rule or `{`, which may be on a later line. */
  private conditions: ConditionList | undefined;

  constructor(private readonly context: PatternContext) {
    this.reader = context.reader;
  }

  *parse(): Task<void> {
    const { reader } = this;
    this.parseOpeningCode();
    while (!reader.atEnd && !(reader.text.startsWith('%%', reader.offset) && reader.atLineStart)) {
      this.parseItem();
      reader.checkSize();
      if (reader.endsSlice()) yield;
    }
    if (this.conditions) reader.panic(this.conditions, 'These start conditions have no rule.');
    endRuleSection(reader, this.scope);
  }

  /** Before the first rule, an indented line is code. */
  private parseOpeningCode(): void {
    const { reader } = this;
    const openers: Span[] = [];
    let depth = 0;
    let start = reader.offset;
    const endCodeSpan = () => {
      if (reader.offset > start) reader.syntax.code.push({ start, end: reader.offset });
    };
    for (; !reader.atEnd; reader.nextLine()) {
      if (reader.sees(/%[{}]/y)) {
        endCodeSpan();
        const isOpener = reader.sees(/%\{/y);
        if (isOpener) openers.push(reader.restOfLine());
        depth += isOpener ? 1 : -1;
        start = reader.offset + 2;
      } else if (depth <= 0 && reader.sees(/[^ \t\r\n]/y)) break;
      if (depth > 0 && reader.sees(/\S/y))
        reader.unescapedCode.push({ ...reader.restOfLine(), place: 'opening' });
    }
    endCodeSpan();
    if (depth <= 0) return;
    reader.report(openers[openers.length - 1], 'This %{ is never closed.', 'syntax-error', {
      severity: 'warning',
    });
    reader.syntax.hasGaps = true;
  }

  private parseItem(): void {
    const { reader } = this;
    const { atLineStart } = reader;
    const isIndented = reader.skip(/[ \t]+/y);
    const char = reader.text.charAt(reader.offset);
    const isLineEnd = char <= '\r' && reader.skip(/\r?\n/y);
    if (!atLineStart && (isIndented || isLineEnd)) this.checkBarIsFollowed();
    if (isLineEnd || (atLineStart && char === '')) return;

    if ((atLineStart || isIndented) && char === '%' && reader.sees(/%\{/y)) {
      const { start, end } = scanBlock(reader, this.scope !== undefined);
      reader.syntax.code.push({ start: start + 2, end: end - 2 });
      reader.unescapedCode.push({ start, end, place: 'loose' });
    } else if (isIndented && reader.sees(/\|.*\r?\n/y)) {
      reader.panic(reader.restOfLine(), 'This | follows no pattern.');
      reader.nextLine();
    } else if (isIndented && (!atLineStart || reader.sees(/\/\*/y))) this.parseLooseCode();
    else if (atLineStart && char === '<' && reader.sees(/<(?!<EOF>>)/iy)) this.parseConditions();
    else if (char === '{' && reader.sees(SCOPE_OPENER)) this.openScope();
    else if (char === '}') this.closeScope();
    else this.parseRule(atLineStart || reader.text[reader.offset - 1] === '>');
  }

  private checkBarIsFollowed(): void {
    const last = this.reader.syntax.rules.at(-1);
    if (!last?.sharesAction) return;
    this.reader.panic(last.action, 'Flex needs a rule after a | action, before any scope opens or closes.');
  }

  /** A comment, or whatever follows start conditions or the brace of a scope after a space. */
  private parseLooseCode(): void {
    const { reader } = this;
    const isComment = reader.sees(/\/\*/y);
    const code = spanOf(scanAction(reader, false));
    reader.unescapedCode.push({ ...code, place: 'loose' });
    (isComment && reader.text.endsWith('*/', code.end) ? reader.syntax.comments : reader.syntax.code).push(
      code,
    );
  }

  private parseConditions(): void {
    const { reader } = this;
    if (this.conditions) reader.panic(this.conditions, 'These start conditions have no rule.');
    const start = reader.offset++;
    const names: Name[] = [];
    const skipLineBreaks = () => reader.text[reader.offset] <= ' ' && reader.skip(/(?:[ \t]*\r?\n[ \t]*)*/y);
    const isParsed = reader.attempt(() => {
      do {
        skipLineBreaks();
        const name = reader.take(NAME) ?? (names.length === 0 ? reader.take(/\*/y) : undefined);
        if (!name) break;
        names.push(name);
        skipLineBreaks();
        if (reader.skip(/>/y)) return true;
      } while (names[0].text !== '*' && reader.skip(/,/y));
      const span = { start, end: Math.min(reader.offset + 1, reader.lineEnd(start)) };
      throw new ParseError(span, BAD_CONDITION_LIST);
    });
    if (!isParsed) {
      reader.offset = start + 1;
      reader.skip(/[^>\n]*>|\S*/y);
    }
    this.conditions = { start, end: reader.offset, names: names.filter(({ end }) => end <= reader.offset) };
  }

  private openScope(): void {
    const { reader, conditions } = this;
    const start = conditions?.start ?? reader.offset;
    this.scope = { start, end: ++reader.offset, conditions, parent: this.scope };
    reader.syntax.scopes.push(this.scope);
    this.conditions = undefined;
  }

  private closeScope(): void {
    const { reader, scope } = this;
    const brace = { start: reader.offset, end: ++reader.offset };
    if (this.conditions) reader.panic(this.conditions, 'These start conditions have no rule.');
    if (scope) scope.end = brace.end;
    else reader.panic(brace, 'This } closes nothing.');
    this.scope = scope?.parent;
    this.conditions = undefined;
  }

  private parseRule(mayBeAnchored: boolean): void {
    const { reader, conditions, scope } = this;
    const { rules } = reader.syntax;
    this.conditions = undefined;
    const start = reader.offset;
    const { pattern, uses } = this.parsePattern(mayBeAnchored, rules.at(-1)?.sharesAction ?? false);
    const patternSpan = { start, end: reader.offset };
    const bar = reader.skip(/[ \t]+/y) && reader.take(/\|(?=[^\n]*\n)/y);
    if (bar) reader.nextLine();
    const action = bar ? { ...bar, namesReject: false } : scanAction(reader, pattern !== 'end-of-file');
    rules.push({
      start: conditions?.start ?? start,
      end: action.end > action.start ? action.end : patternSpan.end,
      conditions,
      scope,
      patternSpan,
      pattern,
      uses,
      action: spanOf(action),
      sharesAction: Boolean(bar),
      namesReject: action.namesReject,
    });
  }

  private parsePattern(mayBeAnchored: boolean, followsBar: boolean): Pick<RuleSyntax, 'pattern' | 'uses'> {
    const { reader } = this;
    const start = reader.offset;
    if (reader.skip(/<<EOF>>(?=[ \t]|\r?\n|$)/iy)) return { pattern: 'end-of-file', uses: [] };
    const parser = new PatternParser(this.context);
    const read = reader.attempt(() => ({
      pattern: parser.parse(mayBeAnchored, followsBar),
      uses: parser.uses,
    }));
    if (read) return read;
    reader.offset = start;
    const guess = reader.take(/(?:"(?:\\.|[^"\\\n])*"|\[(?:\\.|[^\]\\\n])*\]|\\.|[^ \t\n])*/y);
    return { pattern: undefined, uses: guess ? usesIn(guess) : [] };
  }
}
