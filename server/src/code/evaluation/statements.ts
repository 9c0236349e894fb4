import { CallEvaluator } from './calls';
import { operate } from './operators';
import { ANYTHING } from './relevance';
import { foreignStatementRisk, SCANNER_NAMES } from './scanner-functions';
import {
  expressionsIn,
  type Block,
  type Expression,
  type FunctionDefinition,
  type Loop,
  type Statement,
  type Variable,
} from './syntax';
import { GIVE_UP, THROW } from './unwinding';
import {
  charAt,
  INTEGERS,
  guessOf,
  isSame,
  List,
  MAX_BULK,
  Pointer,
  pointerTo,
  temporary,
  truthOf,
  UNKNOWN,
  type Cell,
  type Struct,
  type Value,
} from './values';

/** How a statement ends. */
export type Completion =
  'normal' | 'break' | 'continue' | { readonly returns: Value } | { readonly goesTo: string };

/** Thrown where the code that prepares the scanner starts to use it. */
export const SCAN_STARTS = new Error('the scan starts');

const MAX_CALL_DEPTH = 100;
/** A loop that only a guess keeps going may never end, and each of its rounds is costly. */
const MAX_GUESSED_ROUNDS = 500;

function merged(a: Completion, b: Completion): Completion | undefined {
  if (typeof a === 'string' || typeof b === 'string') return a === b ? a : undefined;
  return 'returns' in a && 'returns' in b && isSame(a.returns, b.returns) ? a : undefined;
}

/** Runs the statements that are relevant, and passes over the rest. */
export class Evaluator extends CallEvaluator {
  /** The code that runs prepares the scanner, so its input is not yet the sample. */
  isSettingUp = false;
  private callDepth = 0;

  leaveScan(isCall: boolean): undefined {
    if (!this.isSettingUp) throw GIVE_UP;
    if (isCall) throw SCAN_STARTS;
  }

  invoke({ parameters, body, result }: FunctionDefinition, places: Cell[], self?: Struct): Value {
    const { variables, memory } = this;
    if (this.callDepth >= MAX_CALL_DEPTH) throw GIVE_UP;
    const { base, self: outerSelf } = variables;
    const count = variables.localNames.length;
    const cells = parameters.map(({ type, initializer }, at) => {
      const place = places.at(at);
      // The object that the set-up is handed is the one that actions later reach.
      if (!place && this.isSettingUp && type.pointers === 1 && !INTEGERS.has(type.base))
        return { type, value: pointerTo(memory.create({ base: type.base, pointers: 0 }, 'foreign')) };
      if (!place) return memory.create(type, 'unknown', initializer);
      const isShared = type.isReference && (type.base !== 'string' || typeof place.value === 'string');
      return isShared ? place : { type, value: memory.converted(place.value, type), isLocal: true };
    });
    for (const [at, cell] of cells.entries()) variables.declare(parameters[at].name, cell);
    variables.base = count;
    variables.self = self;
    this.callDepth++;
    try {
      const completion = this.execute(body());
      if (typeof completion === 'string') return UNKNOWN;
      if ('goesTo' in completion) throw GIVE_UP;
      return result.isReference ? completion.returns : memory.converted(completion.returns, result);
    } finally {
      this.callDepth--;
      variables.base = base;
      variables.self = outerSelf;
      variables.dropLocals(count);
    }
  }

  execute(statement: Statement): Completion {
    if (!this.program.relevance.kept.has(statement)) return 'normal';
    this.spend();
    switch (statement.kind) {
      case 'block':
        return this.block(statement, 0);
      case 'expression': {
        const { value } = statement;
        const risk =
          value.kind !== 'assign' &&
          this.callDepth === 0 &&
          foreignStatementRisk(value, this.program.definitions);
        if (risk === 'returns') throw GIVE_UP;
        if (risk) this.isInDoubt = true;
        this.evaluate(value);
        return 'normal';
      }
      case 'declaration':
        for (const variable of statement.variables) {
          const { name, type, initializer, storage } = variable;
          if (storage === 'static') this.variables.declare(name, this.variables.staticCell(variable));
          else if (type.isReference && initializer && type.base !== 'string')
            this.variables.declare(name, this.place(initializer));
          else if (!storage) this.variables.declare(name, this.localCell(variable));
        }
        return 'normal';
      case 'if': {
        const condition = this.evaluate(statement.test);
        const truth = truthOf(condition);
        if (truth !== undefined) return this.branch(statement, truth);
        const run = (holds: boolean) => {
          this.learn(statement.test, holds);
          return this.branch(statement, holds);
        };
        return this.branches.either(condition, run, merged);
      }
      case 'loop':
        return this.loop(statement);
      case 'each':
        return this.each(statement);
      case 'switch':
        return this.select(statement.test, this.evaluate(statement.test), statement.body, 0);
      case 'return':
        return { returns: statement.value ? this.evaluate(statement.value) : UNKNOWN };
      case 'goto':
        return { goesTo: statement.name };
      case 'break':
      case 'continue':
        return statement.kind;
      case 'throw':
        throw THROW;
      case 'try':
        return this.attempt(statement.body, statement.handlers);
      case 'unreadable':
        if (this.program.relevance.writesOf(statement).has(ANYTHING)) throw GIVE_UP;
        this.variables.forget(this.program.relevance.writesOf(statement));
        return 'normal';
      default:
        return 'normal';
    }
  }

  private localCell({ type, initializer }: Variable): Cell {
    const { value } = this.memory.create(type, 'unknown', initializer);
    const isDeduced = type.base === 'auto' && type.pointers === 0 && initializer && typeof value === 'number';
    const base = isDeduced ? this.integers.promotedType(initializer) : 'int';
    return { type: base === 'int' ? type : { base, pointers: 0 }, value, isLocal: true };
  }

  private branch({ body, otherwise }: Statement & { kind: 'if' }, holds: boolean): Completion {
    return holds ? this.execute(body) : otherwise ? this.execute(otherwise) : 'normal';
  }

  private block({ statements }: Block, from: number): Completion {
    const { variables } = this;
    const count = variables.localNames.length;
    try {
      for (let at = 0; at < statements.length; at++) {
        const statement = statements[at];
        if (at < from) {
          // A jump passes over an initializer, but the variable is there.
          if (statement.kind === 'declaration')
            for (const each of statement.variables)
              if (!variables.localNames.includes(each.name, count))
                variables.declare(
                  each.name,
                  each.storage ? variables.staticCell(each) : this.memory.create(each.type, 'unknown'),
                );
          continue;
        }
        const completion = this.execute(statement);
        if (completion === 'normal') continue;
        if (typeof completion === 'string' || 'returns' in completion) return completion;
        from = statements.findIndex((label) => label.kind === 'label' && label.name === completion.goesTo);
        if (from < 0) return completion;
        at = Math.min(at, from);
      }
      return 'normal';
    } finally {
      variables.dropLocals(count);
    }
  }

  private loop(loop: Loop): Completion {
    const { test, step, body, testsLast } = loop;
    let guessedRounds = 0;
    for (let isFirst = true; ; isFirst = false) {
      this.spend();
      if (test && !(isFirst && testsLast)) {
        const condition = this.evaluate(test);
        const truth = truthOf(condition) ?? truthOf(guessOf(condition));
        if (truth === undefined) return this.repeatUnknown(loop, body);
        if (truthOf(condition) === undefined) {
          this.isInDoubt = true;
          if (++guessedRounds > MAX_GUESSED_ROUNDS) return this.repeatUnknown(loop, body);
        }
        if (!truth) return 'normal';
      }
      const completion = this.execute(body);
      if (completion === 'break') return 'normal';
      if (typeof completion !== 'string') return completion;
      if (step) this.evaluate(step);
    }
  }

  /** A loop that runs an unknown number of times. All that it assigns to is unknown, so one round stands for any. */
  private repeatUnknown(loop: Statement, body: Statement): Completion {
    const writes = this.program.relevance.writesOf(loop);
    const { state } = this;
    this.variables.forget(writes);
    const run = (holds: boolean) => {
      const completion = holds ? this.execute(body) : 'normal';
      return typeof completion === 'string' ? 'normal' : completion;
    };
    const completion = this.branches.either(UNKNOWN, run, merged);
    this.variables.forget(writes);
    if (this.state !== state || (loop.kind === 'loop' && loop.test && movesScanner(loop.test)))
      this.isInDoubt = true;
    return completion;
  }

  private each(loop: Statement & { kind: 'each' }): Completion {
    const { variables, memory } = this;
    const { name, type } = loop.variable;
    const { value, type: rangeType } = this.place(loop.value);
    const cells =
      value instanceof List
        ? value.cells
        : typeof value === 'string' && value.length <= MAX_BULK
          ? Array.from(value, (_, at) => temporary(charAt(value, at)))
          : value instanceof Pointer && rangeType.lengths && value.elements.length <= MAX_BULK
            ? Array.from({ length: value.elements.length }, (_, at) => value.elements.at(at))
            : undefined;
    const count = variables.localNames.length;
    try {
      if (!cells) {
        variables.declare(name, { type, value: UNKNOWN });
        return this.repeatUnknown(loop, loop.body);
      }
      if (type.isReference && typeof value === 'string') memory.forget(this.place(loop.value));
      for (const cell of cells) {
        variables.dropLocals(count);
        variables.declare(
          name,
          cell && type.isReference ? cell : { type, value: memory.converted(cell?.value ?? UNKNOWN, type) },
        );
        const completion = this.execute(loop.body);
        if (completion === 'break') break;
        if (typeof completion !== 'string') return completion;
      }
      return 'normal';
    } finally {
      variables.dropLocals(count);
    }
  }

  /** Tries the cases of a `switch` from the statement at `from` on. */
  private select(test: Expression, value: Value, body: Block, from: number): Completion {
    const { statements } = body;
    const enter = (at: number) => {
      const completion = at < 0 ? 'normal' : this.block(body, at);
      return completion === 'break' ? 'normal' : completion;
    };
    for (let at = from; at < statements.length; at++) {
      const label = statements[at];
      if (label.kind !== 'case' || !label.value) continue;
      const { value: constant } = label;
      const first =
        constant.kind === 'name'
          ? this.variables.atFileLevel(() => this.evaluate(constant))
          : this.evaluate(constant);
      const fits = label.last
        ? operate('&', operate('>=', value, first), operate('<=', value, this.evaluate(label.last)))
        : operate('==', value, first);
      const truth = truthOf(fits);
      if (truth) return enter(at);
      if (truth === false) continue;
      const run = (holds: boolean) => {
        if (holds && !label.last) this.learnValue(test, first);
        return holds ? enter(at) : this.select(test, value, body, at + 1);
      };
      return this.branches.either(fits, run, merged);
    }
    return enter(statements.findIndex((label) => label.kind === 'case' && !label.value));
  }

  private attempt(body: Statement, handlers: readonly Statement[]): Completion {
    const tries = this.tries++;
    try {
      return this.execute(body);
    } catch (error) {
      if (error !== THROW || handlers.length === 0) throw error;
    } finally {
      this.tries = tries;
    }
    // Exceptions have no types here, so any handler may be the one.
    return this.execute(
      handlers.find((_, at) => at === handlers.length - 1 || !this.branches.choose(UNKNOWN)) ?? handlers[0],
    );
  }
}

function movesScanner(node: Expression): boolean {
  return (
    (node.kind === 'name' && node.name !== 'YY_START' && SCANNER_NAMES.has(node.name)) ||
    expressionsIn(node).some(movesScanner)
  );
}
