import type { Analysis, GrammarAnalysis } from '../../analysis/analysis';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/grammar';
import { closure, type StateId } from '../../grammar/lr/automaton';
import type { Decision, Resolution } from '../../grammar/lr/decision';
import type { Tables } from '../../grammar/lr/tables';
import { FAIL, moveOf, productionOf, UNKNOWN_TOKEN, type Move } from '../../grammar/run/moves';
import { ParseTable } from '../../grammar/run/parse-table';
import { COMPLETE, dotOf, type Item } from '../../grammar/shape';
import { DOT } from '../../grammar/spelling';
import { failure, type Failure } from '../../text/failure';
import type { Task } from '../../text/task';
import { visible } from '../../text/visible';
import { counted, withCommas } from '../../text/wording';
import { keptStates, type KeptStates } from './kept-states';
import type { Listing } from './subject';

export const NO_TABLES = 'The automaton cannot be built until the errors in the file are fixed.';

const WIDTH = 100;
/** A state with more moves than this lists several on a line. */
const MAX_SINGLE_LINES = 30;
/** A state that never looks at its lookaheads gets their number, if there are more than this. */
const MAX_IDLE_LOOKAHEADS = 12;
const MAX_STACK_LENGTH = 16;
const MAX_COLUMN_WIDTH = 24;

export function noSuchState({ stateCount }: Tables, number: number): string {
  return `There is no state ${number}. The last is ${stateCount - 1}.`;
}

/** `isFull` adds the items that a kernel implies, and spells out every set of lookaheads. */
export function stateListing({ grammar, tables }: GrammarAnalysis, isFull = false): StateListing | undefined {
  return grammar && tables && new StateListing(grammar, tables, isFull);
}

/** The rules and states as lines of text, which hold no control character. */
export class StateListing {
  /** By rule number. As in Bison, useless rules are numbered after all the others, and so are not here. */
  readonly rules: ProductionId[];
  private readonly ruleNumbers: Int32Array;
  private readonly names: string[];
  private readonly kept: KeptStates;
  private readonly table: ParseTable;

  constructor(
    readonly grammar: Grammar,
    readonly tables: Tables,
    private readonly isFull: boolean,
  ) {
    this.rules = [...grammar.productions.keys()].filter((production) => tables.shape.useful[production]);
    this.ruleNumbers = new Int32Array(grammar.productions.length);
    this.rules.forEach((production, number) => (this.ruleNumbers[production] = number));
    this.names = grammar.symbols.map(({ name }) => visible(name));
    this.kept = keptStates(tables);
    this.table = new ParseTable(grammar, tables);
  }

  get statesWithConflicts(): number[] {
    return Array.from(this.kept.conflicts.keys(), (state) => this.tables.stateNumbers[state]);
  }

  /** The totals, the states with conflicts, and the rules. */
  preface(): string[] {
    const { grammar, tables, names } = this;
    const totals = [
      counted(tables.stateCount, 'state'),
      counted(this.rules.length, 'rule'),
      counted(tables.conflicts.length, 'conflict'),
    ];
    const conflicts = Array.from(
      this.kept.conflicts.keys(),
      (state) => `  state ${tables.stateNumbers[state]}: ${this.conflictCounts(state)}`,
    );
    const rules = this.rules.map((production) => {
      const { lhs, rhs } = grammar.productions[production];
      return `${this.ruleColumn(production)}${names[lhs]}: ${rhs.map((symbol) => names[symbol]).join(' ') || '(empty)'}`;
    });
    return [
      totals.join(', '),
      ...(grammar.policy.resolution === 'yacc'
        ? []
        : ["The numbers are Legwork's own, not the generator's."]),
      ...(conflicts.length > 0 ? ['', 'Conflicts', ...conflicts] : []),
      ...['', 'Rules', ...rules, ''],
    ];
  }

  /** The first line is the heading, and the last is empty. */
  state(number: number): string[] {
    const { kept, names } = this;
    const state = kept.ids[number];
    const stack = kept.stackAt(state).map((symbol) => names[symbol]);
    const path = `${stack.length > MAX_STACK_LENGTH ? '… ' : ''}${stack.slice(-MAX_STACK_LENGTH).join(' ')}`;
    const kernel = kept.items(state);
    const items = this.isFull ? [...new Set(closure(this.tables.shape, kernel))] : kernel;
    return [
      `State ${number}${kept.conflicts.has(state) ? `: ${this.conflictCounts(state)}` : ''}`,
      ...(stack.length > 0 ? [`  reached by ${path}`] : []),
      '',
      ...items.flatMap((item) => this.itemLines(state, item)),
      '',
      ...this.actionLines(state),
      '',
    ];
  }

  private conflictCounts(state: StateId): string {
    const kinds = this.kept.conflicts.get(state)?.map(({ kind }) => kind.replace('-', '/')) ?? [];
    return [...new Set(kinds)]
      .map((kind) => counted(kinds.filter((each) => each === kind).length, `${kind} conflict`))
      .join(', ');
  }

  private ruleColumn(production: ProductionId): string {
    return `  ${String(this.ruleNumbers[production]).padEnd(String(this.rules.length).length)}  `;
  }

  private itemLines(state: StateId, item: Item): string[] {
    const { names, grammar } = this;
    const { shape } = this.tables;
    const production = shape.itemProduction[item];
    const { lhs, rhs } = grammar.productions[production];
    const words = rhs.map((symbol) => names[symbol]).toSpliced(dotOf(shape, item), 0, DOT);
    const column = this.ruleColumn(production);
    const line = `${column}${names[lhs]}: ${words.join(' ')}`;
    if (shape.itemSymbol[item] !== COMPLETE || lhs === grammar.terminalCount) return [line];
    const tokens = this.kept.lookaheads(state, production);
    if (!this.isFull && tokens.length > MAX_IDLE_LOOKAHEADS && !this.table.row(state).needsToken)
      return [`${line}  [${withCommas(tokens.length)} tokens]`];
    const list = tokens.map((token) => names[token]);
    const oneLine = `${line}  [${list.join(' ')}]`;
    if (oneLine.length <= WIDTH || list.length === 0) return [oneLine];
    list[0] = `[${list[0]}`;
    list[list.length - 1] += ']';
    return [line, ...wrapped(list, ' ', ' '.repeat(column.length + 2))];
  }

  private actionLines(state: StateId): string[] {
    const { grammar, tables, names } = this;
    const row = this.table.row(state);
    if (row.isFinal) return ['  accept'];
    const otherwise = row.move(UNKNOWN_TOKEN);
    const decisions = new Map(tables.decisions.get(state)?.map((decision) => [decision.token, decision]));
    const shifts: [SymbolId, StateId][] = [];
    const gotos: [SymbolId, StateId][] = [];
    const others: [string, string][] = [];
    for (let token = 0; token < grammar.terminalCount; token++) {
      const move = row.move(token);
      const decision = decisions.get(token);
      if (decision) {
        others.push([names[token], this.moveText(move)]);
        for (const remark of this.remarksOn(decision, move)) others.push(['', remark]);
      } else if (move === otherwise || grammar.symbols[token].members) continue;
      else if (move > 0 && tables.stateNumbers[move] >= 0) shifts.push([token, move]);
      else others.push([names[token], this.moveText(move)]);
    }
    if (otherwise !== FAIL) others.push(['(otherwise)', this.moveText(otherwise)]);
    for (const { symbol, to } of this.kept.transitions(state)) {
      if (symbol >= grammar.terminalCount) gotos.push([symbol, to]);
      // Lemon's `error` is shifted without ever being a lookahead.
      else if (grammar.symbols[symbol].members?.length === 0) shifts.push([symbol, to]);
    }

    const isPacked = shifts.length + gotos.length > MAX_SINGLE_LINES;
    const single = (list: typeof shifts, verb: string): [string, string][] =>
      isPacked ? [] : list.map(([symbol, to]) => [names[symbol], `${verb} state ${tables.stateNumbers[to]}`]);
    const packed = (list: typeof shifts, heading: string) => {
      const moves = (isPacked ? list : []).map(
        ([symbol, to]) => `${names[symbol]} → ${tables.stateNumbers[to]}`,
      );
      return moves.length > 0 ? [`  ${heading}:`, ...wrapped(moves, '   ', '    ')] : [];
    };
    const rows = [...single(shifts, 'shift to'), ...others, ...single(gotos, 'go to')];
    const width = Math.min(
      MAX_COLUMN_WIDTH,
      rows.reduce((max, [name]) => Math.max(max, name.length), 0),
    );
    return [
      ...packed(shifts, 'shift'),
      ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`),
      ...packed(gotos, 'go to'),
    ];
  }

  private moveText(move: Move): string {
    if (move === FAIL) return 'error';
    const { stateNumbers } = this.tables;
    if (move > 0) return stateNumbers[move] < 0 ? 'accept' : `shift to state ${stateNumbers[move]}`;
    const production = productionOf(move);
    return `reduce by rule ${this.ruleNumbers[production]} (${this.names[this.tables.shape.lhs[production]]})`;
  }

  private remarksOn({ open, conflicts, resolutions }: Decision, move: Move): string[] {
    const rivals = open.map(moveOf).filter((rival) => rival !== move);
    // The error of `%nonassoc` can hide a reduction without any conflict.
    const relation = conflicts.length > 0 ? 'conflict with' : 'instead of';
    return [
      ...rivals.map((rival) => `${relation} ${this.moveText(rival)}`),
      ...resolutions.map((resolution) => this.resolutionText(resolution)),
    ];
  }

  private resolutionText({ first, second, winner, by }: Resolution): string {
    const losers = [first, second]
      .filter((action) => action !== winner)
      .map((action) =>
        action.kind === 'shift' ? 'the shift' : `rule ${this.ruleNumbers[action.production]}`,
      );
    return `${by === 'level' ? 'precedence' : 'associativity'} rules out ${losers.join(' and ')}`;
  }
}

function wrapped(words: readonly string[], gap: string, indent: string): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of words) {
    if (line && line.length + gap.length + word.length > WIDTH) {
      lines.push(line);
      line = '';
    }
    line += (line ? gap : indent) + word;
  }
  return [...lines, line];
}

/** The whole listing, for an editor. */
export function* listStates(analysis: Analysis): Task<Listing | Failure> {
  if (analysis.kind !== 'grammar') return failure('Only a grammar has a listing of states.');
  const listing = stateListing(analysis);
  if (!listing) return failure(NO_TABLES);
  const preface = listing.preface();
  const sections = [preface.join('\n')];
  const stateLines: number[] = [];
  for (let number = 0, line = preface.length; number < listing.tables.stateCount; number++) {
    const lines = listing.state(number);
    stateLines.push(line);
    sections.push(lines.join('\n'));
    line += lines.length;
    yield;
  }
  const ruleRanges = listing.rules.map((id) =>
    analysis.file.lines.rangeOf(listing.grammar.productions[id].span),
  );
  return { text: sections.join('\n'), stateLines, ruleRanges };
}
