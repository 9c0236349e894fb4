import { plainMemberTypes, plainType } from '../../code/plain-types';
import { roleOf } from '../../code/value-roles';
import { once, remembered } from '../../collections/memo';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import { textOf } from '../../text/span';
import type { SemanticValues, ValueUse } from '../semantic-values';
import { mustRunBefore } from './checks/versions';
import type { WrittenGrammar } from './edits/written-grammar';
import { codeFor, definedValue, isSwitchedOn, type BisonModel } from './model';
import { codeAround } from './parser-code';
import { referencesIn, resolveReference, scopeOf } from './references';
import type { BisonProduction } from './rules';
import { settingsOf } from './syntax';

const DEFINED_TYPE = /#[ \t]*define[ \t]+YYSTYPE[ \t]+([\w *:]+)|\btypedef\s+([\w *:]+?)\s*\bYYSTYPE\s*;/;

export function bisonValues(
  model: BisonModel,
  grammar: Grammar,
  written: () => WrittenGrammar,
): SemanticValues {
  const { file, table, productions, starts } = model;
  const { symbols } = grammar;
  const valueType = definedValue(model, 'api.value.type');
  const isByName = valueType === 'union';
  const prefix = definedValue(model, 'api.token.prefix') ?? '';
  const unions = settingsOf(file, '%union').flatMap(({ operands }) => operands.at(-1) ?? []);
  const isTyped = unions.length > 0 || symbols.some(({ type }) => type);
  const storage = valueType === 'variant' ? 'variant' : isTyped ? 'union' : 'single';
  const around = codeAround(file);
  const members = once(() =>
    isByName
      ? new Map(symbols.flatMap(({ name, type }) => (type ? [[prefix + name, plainType(type)]] : [])))
      : new Map(unions.flatMap((body) => [...plainMemberTypes(textOf(file.text, body))])),
  );
  const byId = once(
    () => new Map(table.all.flatMap((symbol) => (symbol.aliasOf ? [] : [[symbol.id, symbol]]))),
  );
  const uses = new Map<number, ValueUse[]>();

  const singleType = once(() => {
    const code = around.join('\n');
    const defined = DEFINED_TYPE.exec(code);
    const type = valueType ?? defined?.[1] ?? defined?.[2];
    // A header of the program may define the type.
    return type !== undefined
      ? plainType(type)
      : /define\s+YYSTYPE|YYSTYPE\s*;|#\s*include\s*"/.test(code)
        ? ''
        : 'int';
  });

  /** A rule's mid-rule actions stand right before it. */
  function usesAt(index: number): ValueUse[] {
    const rule = productions.at(index);
    if (index < 0 || !rule || rule.parent) return [];
    let first = index;
    while (productions[first - 1]?.parent?.production === rule) first--;
    const found = productions.slice(first, index + 1).flatMap(usesInAction);
    const handsOn = !rule.action && (rule.rhs.length === 1 || (rule.rhs.length > 1 && rule.lhs.symbol.type));
    return handsOn
      ? [...found, { position: 0, seen: rule.rhs.length, role: 'handed', span: rule.rhs[0].token }]
      : found;
  }

  function usesInAction(production: BisonProduction): ValueUse[] {
    const code = production.action?.token;
    if (!code) return [];
    return referencesIn(file.text, code).flatMap((span) => {
      const target = span.sigil === '$' && span.subject && resolveReference(span.subject, production);
      if (!target || target.kind !== 'position' || target.position < 1) return [];
      const role = roleOf(file.text, span, code, production.parent ? undefined : '$$');
      const seen = scopeOf(production).visible;
      return { position: target.position - 1, seen, role, isRetyped: span.tag !== undefined, span };
    });
  }

  return {
    storage,
    entryPoint: definedValue(model, 'api.push-pull') === 'push' ? 'yypush_parse' : undefined,
    around,
    firstCode: isSwitchedOn(model, 'api.token.raw') ? 1 : 256,
    usesIn: (production) => remembered(uses, production, () => usesAt(production - starts.length)),
    memberOf(symbol: SymbolId) {
      const { name, type } = symbols[symbol];
      return type && (isByName ? prefix + name : plainType(type));
    },
    typeOf: (member) =>
      storage === 'single'
        ? singleType() || undefined
        : storage === 'variant'
          ? member
          : members().get(member ?? ''),
    missingDestructor(id) {
      const symbol = byId().get(id);
      const isMissing = symbol && file.flavor === 'bison' && !codeFor(model, symbol, '%destructor');
      return isMissing && !mustRunBefore('2.3', model) ? '%destructor' : undefined;
    },
    addDestructor(ids, release) {
      const line = `%destructor { ${release('$$')} } ${ids.map((id) => symbols[id].name).join(' ')}`;
      const anchor = written().header.findLast(({ kind }) => kind === 'symbols');
      return [written().declare([line], anchor, false)];
    },
  };
}
