import type { ProductionId } from '../../../grammar/grammar';
import { lineAfter, linesAfter, linesBefore, replacement, type TextEdit } from '../../../text/edit';
import { spanFromTo, type Span } from '../../../text/span';
import { gapAfter } from '../../grammar-editor';
import { statementAfter } from '../../repair';
import { mustRunBefore } from '../checks/versions';
import type { BisonModel } from '../model';
import { actionReferences, isNamed, referencedName } from '../references';
import type { BisonProduction } from '../rules';
import type { Alternative, Part, Rule, Setting, SymbolDeclaration } from '../syntax';
import { WarningFlags } from '../warning-flags';

/** A production and where it is written. */
export interface Place {
  readonly production: BisonProduction;
  readonly alternative: Alternative;
  readonly rule: Rule;
}

const MODERN_DIRECTIVES = /^%(?:code|define|empty|nterm|param|precedence|require)$/;

/** The settings name Bison, and do not ask it to keep to POSIX Yacc. */
function isBuiltByBison({ options: { build, bisonVersion } }: BisonModel): boolean {
  const namesBison = build ? build.program.includes('bison') : bisonVersion !== undefined;
  return namesBison && !new WarningFlags(build).isOn('yacc');
}

/** Leads from the productions of a sound Bison file back to its syntax. */
export class WrittenGrammar {
  readonly text: string;
  readonly places: readonly Place[];
  /** The declarations before the first `%%`. */
  readonly header: readonly (Setting | SymbolDeclaration)[];
  readonly symbolDeclarations: readonly SymbolDeclaration[];
  readonly isModernBison: boolean;

  constructor(readonly model: BisonModel) {
    const { file } = model;
    this.text = file.text;
    const productions = this.model.productions.filter(({ parent }) => !parent);
    this.places = file.statements
      .flatMap((rule) =>
        rule.kind === 'rule' ? rule.alternatives.map((alternative) => ({ rule, alternative })) : [],
      )
      .map((place, index) => ({ ...place, production: productions[index] }));
    const declarations = file.statements.filter((statement) => statement.kind !== 'rule');
    this.header = declarations.filter(({ start }) => start < file.separators[0].start);
    this.symbolDeclarations = declarations.filter((declaration) => declaration.kind === 'symbols');
    this.isModernBison =
      file.flavor === 'bison' &&
      !mustRunBefore('3.0', model) &&
      (isBuiltByBison(model) ||
        declarations.some(({ directive }) => MODERN_DIRECTIVES.test(directive.text)) ||
        productions.some(({ modifiers }) => modifiers.has('%empty')));
  }

  /** What stands in an empty alternative. */
  get emptyMark(): string {
    return this.isModernBison ? '%empty' : '/* empty */';
  }

  /** Nothing for a start rule or a mid-rule action, which are not written as alternatives. */
  placeOf(id: ProductionId): Place | undefined {
    const wanted = this.model.productions[id - this.model.starts.length];
    return this.places.find(({ production }) => production === wanted);
  }

  /** Why no rule may change its length, if that is so. */
  get whyStackMustStay(): string | undefined {
    const stack = /\byy[vl]sp(?=\s*\[)/.exec(this.text)?.[0];
    if (stack) return `The code reads ${stack}, and so relies on what the stack holds.`;
    const reachesUnder = this.model.productions.some((production) =>
      actionReferences(this.text, production).some(({ subject }) => Number(subject) <= 0),
    );
    return reachesUnder ? 'An action reads $0 or below, and so relies on what the stack holds.' : undefined;
  }

  /** All that declares the symbols, and their rules. */
  definitionsOf(names: ReadonlySet<string>): Span[] {
    const rules = this.model.file.statements.filter(
      (rule) => rule.kind === 'rule' && names.has(rule.name.text),
    );
    return [
      ...rules,
      ...this.symbolDeclarations.flatMap((declaration) => this.entriesOf(declaration, names)),
    ];
  }

  /** What must go to take the symbols out of a declaration: all of it, if it has no others. */
  entriesOf(declaration: SymbolDeclaration, names: ReadonlySet<string>): Span[] {
    const going = declaration.symbols.filter(({ symbol }) => names.has(symbol.text));
    const staying = declaration.symbols.filter((entry) => !going.includes(entry));
    if (going.length > 0 && staying.length === 0) {
      const semicolon = /^\s*;/.exec(this.text.slice(declaration.end))?.[0] ?? '';
      return [{ start: declaration.start, end: declaration.end + semicolon.length }];
    }
    const emptiedTags = going.flatMap(({ tag }) =>
      tag && !staying.some((entry) => entry.tag === tag) ? tag : [],
    );
    const entries = going.map(({ symbol, number, alias, description }) =>
      spanFromTo(symbol, description ?? alias ?? number ?? symbol),
    );
    return [...new Set(emptiedTags), ...entries];
  }

  /** A line such as `%token <tag> NAME`, after the last of its kind. */
  declareSymbol(directive: '%token' | '%type', name: string, tag: string | undefined): TextEdit {
    const kin = directive === '%token' ? /^%token$/ : /^%(?:type|nterm)$/;
    const anchor =
      this.header.findLast((declaration) => kin.test(declaration.directive.text)) ??
      this.header.findLast(({ kind }) => kind === 'symbols');
    const spelling = anchor && kin.test(anchor.directive.text) ? anchor.directive.text : directive;
    const line = `${spelling}${gapAfter(this.text, anchor?.directive)}${tag ? `<${tag}> ` : ''}${name}`;
    return this.declare([line], anchor, false);
  }

  /** A rule of one alternative after `model`, and laid out like it. */
  ruleAfter(model: Rule, name: string, body: string): TextEdit {
    const { text } = this;
    const [{ opener, parts }] = model.alternatives;
    const head = text.slice((model.label ?? model.name).end, parts.at(0)?.token.start ?? opener.end);
    const tail = text.slice(model.alternatives[model.alternatives.length - 1].end, model.end);
    const isTall = head.includes('\n') && /^\s*:\s+$/.test(head);
    const colon = isTall ? head : /^[ \t]+:/.test(head) ? ' : ' : ': ';
    const semicolon = !tail.endsWith(';')
      ? ''
      : /^\s*;$/.test(tail) && (isTall || !tail.includes('\n'))
        ? tail
        : ';';
    return statementAfter(text, model, [name + colon + body + semicolon]);
  }

  /** With a semicolon if the anchor has one. Without an anchor, before the `%%`. */
  declare(lines: readonly string[], anchor: Span | undefined, isBefore: boolean): TextEdit {
    const { text } = this;
    const [separator] = this.model.file.separators;
    if (!anchor) return linesBefore(text, separator, lines);
    const semicolon = /^[ \t]*;/.exec(lineAfter(text, anchor.end))?.[0] ?? '';
    const ended = lines.map((line) => line + (semicolon || (anchor.start > separator.start ? ';' : '')));
    if (isBefore) return linesBefore(text, anchor, ended);
    return linesAfter(text, { start: anchor.start, end: anchor.end + semicolon.length }, ended);
  }
}

/** Makes the reference that ends in `subject` name a position. */
export function renumbered(end: number, subject: string, position: number): TextEdit {
  // In `$name.field` the field is C.
  const written = isNamed(subject) && !subject.startsWith('[') ? referencedName(subject) : subject;
  const start = end - subject.length;
  return replacement({ start, end: start + written.length }, String(position));
}

export function partEnd(part: Part): number {
  return ((part.kind === 'modifier' ? part.operand : part.label) ?? part.token).end;
}
