import { remembered } from '../../collections/memo';
import { byStart, spanOf, touches, type Span } from '../../text/span';
import { driverTokenWords } from '../driver-comments';
import type { EditingIndex, Entity, OutlineItem, ValueReference } from '../editing';
import { Caret, words } from '../editing/caret';
import { IndexBuilder, inFileOrder, onOneLine } from '../editing/index-builder';
import { nameOf } from './expand';
import type { Model } from './model';
import type { Entry } from './symbols';
import {
  isTemplate,
  termsIn,
  type Action,
  type Alternative,
  type Rule,
  type SymbolTerm,
  type Template,
  type Term,
  type Word,
} from './syntax';

/** A value that an action reads or sets. It has a position or a name. */
export interface Reference extends Span {
  /** From 1. The left side is 0. */
  readonly position?: number;
  readonly name?: Word;
  readonly isLocation?: boolean;
}

/** What editing a file needs to know of its dialect. */
export interface Vocabulary {
  /** Matches the whole of a name, and only that. */
  readonly name: RegExp;
  /** Says the same in words. */
  readonly nameRule: string;
  readonly reserved: readonly string[];
  readonly keywords: readonly string[];
  summaryOf(keyword: string): string | undefined;
  /** `position` is the action's own among the terms of its alternative, from 1. */
  referencesIn(action: Action, position: number, isFinal: boolean): Reference[];
  /** The places where code names a token. */
  tokensInCode?(): Word[];
  /** The words of a rule's type that may be its parameters. */
  wordsOfType?(type: Word): Word[];
  /** Parts of the index that only this dialect has. */
  readonly parts?: Partial<EditingIndex>;
}

export function indexModel(
  model: Model,
  templates: readonly Template[],
  vocabulary: Vocabulary,
): EditingIndex {
  const { file } = model;
  const indexer = new Indexer(model, templates, vocabulary);
  const outline = indexer.addAll();
  const { entities, occurrences, regions } = indexer.builder.finish();
  return {
    entities,
    occurrences,
    regions,
    outline: inFileOrder(outline),
    values: indexer.values.sort(byStart),
    code: file.code,
    codeNames: () => [],
    contextAt(offset) {
      const caret = new Caret(file.text, offset);
      const comment = caret.inComment(file.comments);
      if (comment || caret.inside(file.code, '}')) return comment;
      const keywords = words('directive', vocabulary.keywords, vocabulary.summaryOf);
      const isInRules = file.separator !== undefined && offset > file.separator.end;
      const bare = isInRules ? [] : keywords.filter(({ text }) => !text.startsWith('%'));
      const symbols = entities.filter(({ kind }) => kind !== 'label');
      return (
        caret.when(/(%[\w.-]*)$/, () => ({ words: keywords.filter(({ text }) => text.startsWith('%')) })) ??
        caret.when(/(\w*)$/, () => ({ entities: symbols, words: bare }))
      );
    },
    helpAt(offset) {
      const keyword = file.keywords.find((each) => touches(each, offset));
      const summary = keyword && vocabulary.summaryOf(keyword.text);
      return summary ? { ...spanOf(keyword), title: keyword.text, summary } : undefined;
    },
    refuseName(entity, name) {
      if (!vocabulary.name.test(name)) return vocabulary.nameRule;
      if (vocabulary.reserved.includes(name)) return `${name} is built in.`;
      const neighbours = indexer.neighbours
        .filter((scope) => scope.has(entity))
        .flatMap((scope) => [...scope]);
      return neighbours.some((other) => other !== entity && other.name === name)
        ? `A rule that has ${entity.name} already has the name ${name}.`
        : undefined;
    },
    ...vocabulary.parts,
  };
}

class Indexer {
  readonly builder: IndexBuilder;
  readonly values: ValueReference[] = [];
  /** For each rule, all that it names. A parameter or a label would hide any of the others. */
  readonly neighbours: Set<Entity>[] = [];
  private readonly byEntry = new Map<Entry, Entity>();
  private readonly byTemplateName = new Map<string, Entity>();
  private readonly inlineNames = new Set<string>();

  constructor(
    private readonly model: Model,
    templates: readonly Template[],
    private readonly vocabulary: Vocabulary,
  ) {
    this.builder = new IndexBuilder(model.file.text);
    for (const { name, parameters, isBuiltIn, isInline } of templates) {
      if (!/^[\w.]/.test(name.text)) continue;
      const entity = this.templateEntity(name.text);
      entity.isBuiltIn = isBuiltIn;
      if (parameters.length > 0) entity.detail = `(${parameters.map(({ text }) => text).join(', ')})`;
      if (isInline) this.inlineNames.add(name.text);
    }
  }

  addAll(): OutlineItem[] {
    const { builder, model } = this;
    const { file } = model;
    const outline: OutlineItem[] = [];
    for (const { symbol, whole, alias } of file.tokens) {
      const entity = this.entityOf(symbol);
      if (entity.definitions.length === 0) outline.push(builder.define(entity, symbol, whole));
      else builder.occur(entity, symbol, 'declaration');
      if (alias && entity.alias === alias.text) builder.occur(entity, alias, 'declaration', 'alias');
    }
    for (const rule of file.rules) outline.push(this.addRule(rule));
    for (const level of file.levels) {
      builder.region(level);
      for (const symbol of level.symbols) {
        const entity = this.entityOf(symbol);
        if (entity.definitions.length === 0) outline.push(builder.define(entity, symbol, symbol));
        else builder.occur(entity, symbol, 'declaration');
      }
    }
    for (const symbol of file.starts) this.use(symbol);
    for (const symbol of file.named) builder.occur(this.entityOf(symbol), symbol, 'declaration');
    for (const word of [...(this.vocabulary.tokensInCode?.() ?? []), ...driverTokenWords(file.text)]) {
      const entry = model.symbols.find(word.text);
      const entity = entry && this.byEntry.get(entry);
      if (entity?.kind === 'token' && entity.name === word.text) builder.occur(entity, word, 'use');
    }
    for (const piece of file.code) builder.region(piece, 'block');
    builder.comments(file.comments);
    return outline;
  }

  private templateEntity(name: string): Entity {
    return remembered(this.byTemplateName, name, () => this.builder.localEntity('nonterminal', name));
  }

  private entityOf(term: SymbolTerm): Entity {
    if (this.inlineNames.has(term.text)) return this.templateEntity(term.text);
    const entry = this.model.symbols.find(term.key);
    if (!entry) return this.builder.entity(term.literal === undefined ? 'nonterminal' : 'token', term.text);
    return remembered(this.byEntry, entry, () => {
      const name = entry.isInstance ? term.text : entry.name;
      const entity = this.builder.entity(entry.hasRules ? 'nonterminal' : 'token', name);
      entity.alias = entry.alias;
      entity.detail = entry.type && onOneLine(entry.type);
      entity.isBuiltIn = entry.role !== undefined && !entry.span;
      if (/^['"]/.test(name)) entity.fixedBecause = `${name} is a literal, and has no name.`;
      if (entry.isInstance) entity.fixedBecause = `The generator makes this name for ${entry.name}.`;
      return entity;
    });
  }

  private use(symbol: SymbolTerm): Entity {
    const entity = this.entityOf(symbol);
    this.builder.occur(entity, symbol, 'use', entity.alias === symbol.text ? 'alias' : undefined);
    return entity;
  }

  private addRule(rule: Rule): OutlineItem {
    const { builder } = this;
    const own = isTemplate(rule) ? this.templateEntity(rule.name.text) : this.entityOf(rule.name);
    const scope = new Set([own]);
    const local = (word: Word) => {
      const entity = builder.localEntity('label', word.text);
      builder.define(entity, word, word);
      scope.add(entity);
      return entity;
    };
    const parameters = new Map(rule.parameters.map((word) => [word.text, local(word)]));
    for (const word of (rule.type && this.vocabulary.wordsOfType?.(rule.type)) ?? []) {
      const parameter = parameters.get(word.text);
      if (parameter) builder.occur(parameter, word, 'use');
    }
    const left = rule.name.label ? [own, local(rule.name.label)] : [own];
    for (const alternative of rule.alternatives) {
      builder.region(alternative);
      const entities = new Map<Term, Entity>();
      for (const term of termsIn(
        alternative.mark ? [...alternative.terms, alternative.mark] : alternative.terms,
      )) {
        const entity = this.addTerm(term, parameters);
        if (entity) entities.set(term, entity);
        if (entity) scope.add(entity);
      }
      const names = alternative.terms.map((term) =>
        [entities.get(term), term.label && local(term.label)].filter((entity) => entity !== undefined),
      );
      this.addValues(rule, alternative, [left, ...names]);
    }
    if ([...scope].some(({ kind }) => kind === 'label')) this.neighbours.push(scope);
    builder.region(rule, 'block');
    return builder.define(own, rule.name, rule);
  }

  private addTerm(term: Term, parameters: ReadonlyMap<string, Entity>): Entity | undefined {
    const parameter = term.kind === 'symbol' && parameters.get(term.text);
    if (parameter) this.builder.occur(parameter, term, 'use');
    if (term.kind === 'symbol') return parameter || this.use(term);
    if (term.kind !== 'call' || term.suffix) return undefined;
    const entity = this.templateEntity(term.callee.text);
    this.builder.occur(entity, term.callee, 'use');
    return entity;
  }

  /** `names` are those that each position goes by. */
  private addValues(rule: Rule, { terms, action }: Alternative, names: readonly (readonly Entity[])[]): void {
    [...terms, action].forEach((code, at) => {
      if (code?.kind !== 'action') return;
      for (const reference of this.vocabulary.referencesIn(code, at + 1, code === action)) {
        const { name, isLocation = false } = reference;
        const isMeant = (entity: Entity) => entity.name === name?.text;
        const position = reference.position ?? names.findIndex((each) => each.some(isMeant));
        const named = name && names[position]?.find(isMeant);
        if (named) this.builder.occur(named, name, 'use', 'value');
        const target = position > 0 ? terms.at(position - 1) : code === action ? rule.name : code;
        if (!target || position < 0 || position > at) continue;
        const entry = target.kind === 'symbol' ? this.model.symbols.find(target.key) : undefined;
        this.values.push({
          ...spanOf(reference),
          target: spanOf(target),
          symbol: target.kind === 'action' ? undefined : nameOf(target),
          label: target.label?.text,
          position: target === code ? at + 1 : position,
          isNumbered: !name && position > 0,
          isLocation,
          type: target.type ?? (isTemplate(rule) ? undefined : entry?.type),
        });
      }
    });
  }
}
