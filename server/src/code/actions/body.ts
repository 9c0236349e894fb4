import type { ModeTarget, NameUse } from '../../lexer/action';
import { argumentsAt, spelling, type TokenRange } from '../token-ranges';
import type { CToken } from '../tokenizer';
import type { ActionBudget } from './action-budget';
import { areEqual, truthOf, type IsFirst } from './conditions';
import type { HelperFunction } from './definitions';
import type { FileCode } from './file-code';
import type { MacroExpander } from './macros';
import { distinct, START, union, UNKNOWN_JUMP, withEffects, withModeChange, type Paths } from './paths';
import { foreignMacroRisk, isErrorReport, keptBy, WITHOUT_BRACKETS, type ScannerCall } from './scanner-calls';
import { walkStatements, type StatementHandler } from './statements';
import { characterCode, UNKNOWN, valuesOf, type Value, type ValueScope } from './values';
import { operandEnd, writesTo } from './variables';

/** The state of one walk through an action and the functions that it calls. */
export interface WalkContext {
  readonly file: FileCode;
  readonly budget: ActionBudget;
  readonly expander: MacroExpander;
  readonly modeUses: NameUse[];
  /** The ASCII character literals met so far. */
  readonly literals: Set<number>;
  /** The functions being walked. */
  readonly callers: Set<HelperFunction>;
  /** Without it, every condition may go either way. */
  readonly isFirst?: IsFirst;
}

/** Paths that leave a body. Without `values`, they return nothing. */
export interface Exit {
  readonly paths: Paths;
  readonly values?: readonly Value[];
}

/** The code of an action or a function, and what its expressions do to the scanner. */
export class Body implements StatementHandler, ValueScope {
  readonly tokens: readonly CToken[];
  readonly budget: ActionBudget;
  readonly isReflex: boolean;
  private readonly exits: Exit[] = [];
  private readonly resolving = new Set<string>();

  constructor(
    private readonly context: WalkContext,
    code: readonly CToken[],
    private readonly parameters: ReadonlyMap<string, () => readonly Value[]> = new Map(),
  ) {
    this.tokens = context.expander.expand(code);
    this.budget = context.budget;
    this.isReflex = context.file.isReflex;
    for (const token of this.tokens) {
      const code = token.kind === 'character' && characterCode(token);
      if (code && code < 0x80) context.literals.add(code);
    }
  }

  walk(paths: Paths): Exit[] {
    const remaining = walkStatements(this, paths);
    return [...this.exits, { paths: remaining }];
  }

  returned(value: TokenRange, paths: Paths): void {
    const after = this.expression(value, paths, false);
    this.exits.push({ paths: after, values: valuesOf(this, value) });
  }

  lost(paths: Paths): void {
    this.exits.push({ paths: union(paths, withModeChange(paths, UNKNOWN_JUMP)), values: UNKNOWN });
  }

  truth(condition: TokenRange): boolean | undefined {
    const { isFirst } = this.context;
    return isFirst && truthOf(this, condition, isFirst);
  }

  areEqual(a: TokenRange, b: TokenRange): boolean | undefined {
    const { isFirst } = this.context;
    return isFirst && areEqual(this, a, b, isFirst);
  }

  expression(range: TokenRange, paths: Paths, isStatement: boolean): Paths {
    const { calls, effectful } = this.context.file;
    if (isStatement) paths = this.afterForeignMacro(range, paths);
    if (isStatement && isErrorReport(this.tokens, range))
      paths = distinct(withEffects(paths, { reportsError: true }));
    let isOptional = false;
    for (let at = range.from; at < range.to; at++) {
      const { kind, text } = this.tokens[at];
      if (kind === 'punctuator')
        isOptional ||= text === '&&' || text === '||' || text === '?' || text === '{';
      if (kind !== 'name' || !(calls.has(text) || effectful.has(text)) || !this.isCall(at)) continue;
      const call = this.context.file.functions.has(text) ? undefined : calls.get(text);
      const after = call
        ? this.afterScannerCall(call, { from: at, to: range.to }, paths)
        : this.afterHelper(at, paths);
      paths = isOptional ? union(paths, after) : after;
    }
    return paths;
  }

  variable(name: string): readonly Value[] | undefined {
    if (this.resolving.has(name)) return UNKNOWN;
    const { calls, variables, modeNames } = this.context.file;
    const { assigned, isLocal, isAltered, isPassed } = writesTo(name, this.tokens, calls);
    const given = this.parameters.get(name)?.();
    // A start condition is a constant, so asking about one spares the search of all the code for variables.
    if (assigned.length === 0 && !isAltered)
      return given ?? (isLocal || (!modeNames.has(name) && variables().has(name)) ? UNKNOWN : undefined);
    this.resolving.add(name);
    this.budget.enter(this.tokens.length >> 4);
    // Any assignment may be the one that counts.
    const values = [...(given ?? []), ...assigned.flatMap((range) => valuesOf(this, range))];
    this.budget.leave();
    this.resolving.delete(name);
    return (isLocal || given) && !isAltered && !isPassed ? values : [...values, ...UNKNOWN];
  }

  result(nameAt: number): readonly Value[] | undefined {
    if (!this.context.file.functions.has(this.tokens[nameAt].text)) return undefined;
    const values = this.callExits(nameAt, START).flatMap(({ paths, values }) =>
      paths.some(({ aborts }) => !aborts) ? (values ?? UNKNOWN) : [],
    );
    return values.length > 0 ? values : UNKNOWN;
  }

  /** False for a variable, another object's method or a declaration with the same name. */
  private isCall(at: number): boolean {
    const { tokens } = this;
    if (tokens[at + 1]?.text !== '(' && !WITHOUT_BRACKETS.has(tokens[at].text)) return false;
    const before = tokens[at - 1];
    if (before?.kind === 'name') return ['return', 'else', 'do'].includes(before.text);
    if (before?.text !== '.' && before?.text !== '->') return true;
    const owner = spelling(tokens, { from: Math.max(at - 4, 0), to: at - 1 });
    return /(?:this|matcher\(\))$/.test(owner) || tokens[at].text.startsWith('yy');
  }

  private afterScannerCall(call: ScannerCall, { from, to }: TokenRange, paths: Paths): Paths {
    const { tokens } = this;
    const isBegin = tokens[from].text === 'BEGIN';
    const hasBrackets = tokens[from + 1]?.text === '(';
    // `BEGIN` takes all that follows it, with or without brackets.
    const argument =
      isBegin || !hasBrackets
        ? { from: from + 1, to: operandEnd(tokens, from + 1, to) }
        : argumentsAt(tokens, from + 1)[0];
    const isBare = argument.from === argument.to;
    switch (call) {
      case 'jump':
      case 'push':
        // RE/flex's `start()` and `in()` only ask.
        if (isBare) return paths;
        return valuesOf(this, argument)
          .map((value) => withModeChange(paths, { kind: call, target: this.targetOf(value) }))
          .reduce(union);
      case 'pop':
        return withModeChange(paths, { kind: 'pop' });
      case 'more':
        return withEffects(paths, { more: true });
      case 'less': {
        const keep = keptBy(spelling(tokens, argument));
        return paths.map((path) => ({ ...path, keep: path.keep === undefined ? keep : 'unknown' }));
      }
      case 'move':
        return isBare && tokens[from].text === 'in' ? paths : withEffects(paths, { movesInput: true });
      case 'reject':
        this.exits.push({ paths: withEffects(paths, { rejects: true }) });
        return [];
      case 'end':
      case 'abort':
        this.exits.push({
          paths: call === 'end' ? paths : withEffects(paths, { aborts: true }),
          values: [{ kind: 'zero' }],
        });
        return [];
    }
  }

  private targetOf(value: Value): ModeTarget {
    if (value.kind === 'zero') return { kind: 'name', name: 'INITIAL' };
    if (value.kind === 'current-mode') return { kind: 'current' };
    if (value.kind === 'number') return this.numberedTarget(value.text);
    if (value.kind !== 'name') return { kind: 'unknown' };
    const { name, span } = value;
    const { modeNames, macros } = this.context.file;
    const definitions = modeNames.has(name) ? undefined : macros.get(name);
    if (definitions?.length === 1)
      return this.numberedTarget(definitions[0].body.map(({ text }) => text).join(''));
    // A name in lower case that is no start condition may well be a variable from a header.
    if (!modeNames.has(name) && (macros.has(name) || /^[a-z]/.test(name))) return { kind: 'unknown' };
    this.context.modeUses.push({ name, span });
    return { kind: 'name', name };
  }

  /** Start conditions are numbered in the order of their declarations. */
  private numberedTarget(number: string): ModeTarget {
    const digits = /^(0x[\da-f]+|\d+)[ul]*$/i.exec(number)?.[1];
    const index = digits === undefined ? NaN : Number(digits.replace(/^0(?=\d)/, '0o'));
    const name = Number.isNaN(index) ? undefined : this.context.file.modesByNumber.at(index);
    return name === undefined ? { kind: 'unknown' } : { kind: 'name', name };
  }

  private afterHelper(nameAt: number, paths: Paths): Paths {
    if (!this.context.file.functions.has(this.tokens[nameAt].text)) return paths;
    const all = this.callExits(nameAt, paths).flatMap((exit) => exit.paths);
    this.exits.push({ paths: all.filter(({ aborts }) => aborts), values: [{ kind: 'zero' }] });
    return all.filter(({ aborts }) => !aborts).reduce<Paths>((after, path) => union(after, [path]), []);
  }

  private callExits(nameAt: number, paths: Paths): Exit[] {
    const { file, callers } = this.context;
    const given = argumentsAt(this.tokens, nameAt + 1);
    return (file.functions.get(this.tokens[nameAt].text) ?? []).flatMap((helper): Exit[] => {
      if (callers.has(helper)) return [{ paths, values: UNKNOWN }];
      callers.add(helper);
      const parameters = new Map(
        helper.parameters.map((name, index) => [
          name,
          () => (given[index] ? valuesOf(this, given[index]) : UNKNOWN),
        ]),
      );
      const exits = new Body(this.context, helper.body, parameters).walk(paths);
      callers.delete(helper);
      return exits;
    });
  }

  /** A macro from a header cannot be read, and may hide a `return` or a `BEGIN`. */
  private afterForeignMacro({ from, to }: TokenRange, paths: Paths): Paths {
    const { kind, text } = this.tokens[from];
    const { calls, functions } = this.context.file;
    const isAlone = to === from + 1;
    if (kind !== 'name' || calls.has(text) || functions.has(text)) return paths;
    if (!isAlone && this.tokens[from + 1].text !== '(') return paths;
    const risk = foreignMacroRisk(text, isAlone);
    if (risk === 'returns') this.exits.push({ paths, values: UNKNOWN });
    if (risk === 'changes-mode') return union(paths, withModeChange(paths, UNKNOWN_JUMP));
    return risk === 'may-return' ? withEffects(paths, { mayHaveReturned: true }) : paths;
  }
}
