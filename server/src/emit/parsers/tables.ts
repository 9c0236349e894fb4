import { group } from '../../collections/groups';
import type { Grammar, Production } from '../../grammar/grammar';
import type { ParseTable } from '../../grammar/run/parse-table';
import type { Task } from '../../text/task';
import { packRows } from './rows';
import type { Tables } from './runtime/table-format';

/** By production and place: the name of the field, if it has one. */
export type FieldNames = readonly (readonly (string | undefined)[])[];

/** The part of the tables that takes a lexer, or the wording of messages, to work out. */
export type LanguageTables = Pick<
  Tables,
  | 'spoken'
  | 'repairs'
  | 'insertable'
  | 'words'
  | 'gap'
  | 'fixedTexts'
  | 'messages'
  | 'terminalsOfKinds'
  | 'literals'
>;

export function* grammarTables(
  table: ParseTable,
  fields: FieldNames,
): Task<Omit<Tables, keyof LanguageTables>> {
  const { grammar, shape } = table;
  const { symbols, productions, policy, driver } = grammar;
  const { automaton, stateNumbers } = table.tables;
  const rows = yield* packRows(table);
  const states = [...rows.defaults.keys()];
  const fieldNames = [...new Set(fields.flat())].filter((name) => name !== undefined);
  const fieldNumbers = new Map<string | undefined, number>(fieldNames.map((name, at) => [name, at + 1]));
  const those = (flag: keyof Production) => productions.flatMap((each, id) => (each[flag] ? id : []));
  const captures = symbols
    .flatMap(({ errorCapture: ends }, id) => (ends ? [[id, ends.endBefore, ends.endAfter] as const] : []))
    .sort(([a], [b]) => group(shape.productionsOf, a)[0] - group(shape.productionsOf, b)[0]);
  const completesStart = (state: number) =>
    group(automaton.reductions, state).some((id) => shape.lhs[id] === table.startSymbol);
  return {
    symbols: symbols.map(({ name }) => name),
    inputTokens: table.inputTokens,
    fallbacks: symbols.slice(0, grammar.terminalCount).map(({ fallback }) => fallback ?? -1),
    startSymbol: table.startSymbol,
    startState: table.startState,
    errorToken: table.errorToken ?? -1,
    lhs: productions.map(({ lhs }) => lhs),
    lengths: productions.map(({ rhs }) => rhs.length),
    rhs: productions.flatMap(({ rhs }) => rhs),
    fields: fields.flat().map((name) => fieldNumbers.get(name) ?? 0),
    fieldNames,
    endingRecovery: those('endsRecovery'),
    droppingLookahead: those('dropsLookahead'),
    flags: states.map((state) => Number(table.row(state).needsToken) + 2 * Number(table.row(state).isFinal)),
    renumbering: states.map((state) => stateNumbers[state] - state),
    ...rows,
    usesLac: policy.usesLac ?? false,
    recovery: policy.recovery ?? 'yacc',
    captures,
    completingStart: captures.length > 0 ? states.filter(completesStart) : [],
    first: driver?.first ?? [],
    last: driver?.last.map(({ token, unlessAfter }) => [token, unlessAfter] as const) ?? [],
    rewrites: [...(driver?.rewrites ?? [])].flatMap(([from, all]) =>
      all.map(({ to, after, before }) => [from, to, after, before] as const),
    ),
  };
}

/** As for `$name` in an action: a label, or else a symbol's own name, if no other symbol of the rule goes by it. */
export function fieldNamesOf(
  { symbols, productions }: Grammar,
  labelsOf: (production: number) => readonly (string | undefined)[] | undefined,
): FieldNames {
  return productions.map(({ rhs }, production) => {
    const labels = labelsOf(production) ?? [];
    const own = (symbol: number) =>
      /^[\w.-]+$/.test(symbols[symbol].name) ? symbols[symbol].name : undefined;
    const names = rhs.map((symbol, at) => labels[at] ?? own(symbol));
    return names.map((name) => (names.indexOf(name) === names.lastIndexOf(name) ? name : undefined));
  });
}
