import { NO_RULE } from '../../lexer/lexer';
import { ExecutionState } from './execution-state';
import { IntegerTypes } from './integer-types';
import { keyOf, withEntry } from './memory';
import { negated, operate } from './operators';
import { ANY, GRAMMAR_VALUE, isSimplePlace, type Call, type Expression } from './syntax';
import {
  Callable,
  charAt,
  Constant,
  cString,
  doubted,
  guessOf,
  isSame,
  List,
  numberOf,
  Pointer,
  pointerTo,
  Struct,
  Table,
  temporary,
  truthOf,
  UNKNOWN,
  Unknown,
  type Cell,
  type Value,
} from './values';

/** Evaluates expressions, and finds the places that they name. */
export abstract class ExpressionEvaluator extends ExecutionState {
  protected readonly integers = new IntegerTypes(this.program.definitions, (node) => this.place(node).type);
  private readonly literals = new Map<Expression, Pointer>();

  protected abstract call(node: Call): Cell;

  evaluate(node: Expression): Value {
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'name':
      case 'member': {
        const { value } = this.place(node);
        return value instanceof Unknown ? this.given(node.name, value) : value;
      }
      case 'index':
        return this.element(node.object, this.evaluate(node.index), false).value;
      case 'binary':
        return this.binary(node);
      case 'unary':
        return this.unary(node.operator, node.operand);
      case 'assign':
        return this.assign(node);
      case 'call':
        return this.call(node).value;
      case 'string': {
        let pointer = this.literals.get(node);
        if (!pointer) this.literals.set(node, (pointer = cString(node.bytes)));
        return pointer;
      }
      case 'choice':
        return this.chosen(node.test, (holds) =>
          this.integers.converted(this.evaluate(holds ? node.yes : node.no), node),
        );
      case 'cast':
        return this.memory.initialized(node.type, node.operand);
      case 'sizeof':
        return this.sizeOf(node) ?? UNKNOWN;
      case 'list':
        for (const item of node.items) this.evaluate(item);
        return UNKNOWN;
      case 'unknown':
        return UNKNOWN;
    }
  }

  /** The value that `@legwork.value` gives a name, or else `unknown`. */
  protected given(name: string, unknown: Value): Value {
    const value = this.program.givenValues.get(name);
    return value &&
      value.kind !== 'call' &&
      !(value.kind === 'name' && this.program.givenValues.has(value.name))
      ? this.evaluate(value)
      : unknown;
  }

  /** The cell that an expression names, or else a new one with its value. */
  protected place(node: Expression, isWritten = false): Cell {
    if (node.kind === 'name') {
      const { name } = node;
      if (name === 'yytext') return this.text() && this.textCell;
      if (name === 'yyleng') return this.lengthCell;
      if (name === 'YY_START') return temporary(this.state.top.mode);
      return name === GRAMMAR_VALUE ? temporary(UNKNOWN) : this.variables.find(name, node.scope);
    }
    if (node.kind === 'member')
      return this.structAt(this.place(node.object), isWritten)?.(node.name) ?? temporary(UNKNOWN);
    if (node.kind === 'index') return this.element(node.object, this.evaluate(node.index), isWritten);
    if (node.kind === 'unary' && node.operator === '*') return this.element(node.operand, 0, isWritten);
    if (node.kind !== 'call') return temporary(this.evaluate(node));
    const result = this.call(node);
    // A character of a `std::string` has no cell, so what is assigned to `back()` is lost.
    const { callee } = node;
    const owner =
      isWritten && callee.kind === 'member' && isSimplePlace(callee.object) && this.place(callee.object);
    if (owner && typeof owner.value === 'string') this.memory.forget(owner);
    return result;
  }

  /** `.` and `->` are alike here. A place of an undeclared type becomes a struct when it is first used as one. */
  private structAt(cell: Cell, isWritten: boolean): ((field: string) => Cell) | undefined {
    const { value, type } = cell;
    if (value instanceof Struct) return (field) => value.field(field);
    if (value instanceof Pointer) {
      const target = value.elements.at(value.index);
      return target && !(target.value instanceof Pointer) ? this.structAt(target, isWritten) : undefined;
    }
    if (value instanceof Unknown && typeof value.guess === 'object') {
      const guessed = this.structAt(temporary(value.guess), isWritten);
      return guessed && ((field) => this.doubtfulPlace(guessed(field), isWritten));
    }
    if (value !== 0 && !(value instanceof Unknown)) return undefined;
    if (value === 0 && type.pointers > 0) return undefined;
    const isZero = value === 0 && type === ANY;
    const struct = this.memory.struct(
      type.base,
      isZero ? 'zero' : guessOf(value) === 0 ? 'foreign' : 'unknown',
    );
    this.memory.set(cell, struct);
    return (field) => struct.field(field);
  }

  /** Stands for a cell that the code may or may not mean. */
  private doubtfulPlace(cell: Cell, isWritten: boolean): Cell {
    return { type: cell.type, value: doubted(cell.value), guessFor: isWritten ? cell : undefined };
  }

  private element(objectNode: Expression, index: Value, isWritten: boolean): Cell {
    const holder = this.place(objectNode);
    const object =
      holder.value instanceof Unknown && 'name' in objectNode
        ? this.given(objectNode.name, holder.value)
        : holder.value;
    const [container, at] = [guessOf(object), numberOf(guessOf(index))];
    const isKnown = container === object && !(index instanceof Unknown);
    let cell: Cell | undefined;
    if (container instanceof Pointer && at !== undefined) {
      cell = container.elements.at(container.index + at);
      if (cell && container.view && !isWritten)
        cell = temporary(this.memory.converted(cell.value, { base: container.view, pointers: 0 }));
    } else if (container instanceof List && at !== undefined) cell = container.at(at);
    else if (typeof container === 'string' && at !== undefined && !isWritten)
      cell = temporary(charAt(container, at));
    else if (container instanceof Table && isKnown) {
      const key = keyOf(index);
      cell = key === undefined ? undefined : container.entries.get(key);
      if (key !== undefined && !cell)
        this.memory.set(
          holder,
          withEntry(container, key, (cell = temporary(0)), this.memory) ?? doubted(container),
        );
    } else if (
      objectNode.kind !== 'call' &&
      index === 0 &&
      (container instanceof Constant || container instanceof Struct)
    )
      cell = holder;
    if (cell && isKnown) return cell;
    // Any element may have been written.
    if (isWritten && container instanceof Pointer) this.memory.forgetElements(container.elements, 0);
    else if (isWritten && container !== undefined && container !== 0) this.memory.forget(holder);
    return cell ? this.doubtfulPlace(cell, isWritten) : temporary(UNKNOWN);
  }

  private unary(operator: string, operand: Expression): Value {
    if (operator === '*') return this.element(operand, 0, false).value;
    if (operator === '&') {
      if (operand.kind === 'index')
        return operate('+', this.evaluate(operand.object), this.evaluate(operand.index));
      const cell = this.place(operand);
      return cell.value instanceof Callable || cell.type.lengths ? cell.value : pointerTo(cell);
    }
    const value = this.evaluate(operand);
    if (operator === '!') return negated(value);
    return operator === '+'
      ? value
      : this.integers.converted(operate('-', operator === '-' ? 0 : -1, value), operand);
  }

  private binary(node: Expression & { kind: 'binary' }): Value {
    const { operator, left, right } = node;
    if (operator === '&&' || operator === '||') {
      const goesOn = operator === '&&';
      const isAboutText =
        goesOn &&
        right.kind === 'binary' &&
        right.operator === '==' &&
        right.left.kind === 'index' &&
        'name' in right.left.object &&
        right.left.object.name === 'yytext';
      const value = this.chosen(
        left,
        (holds) => (holds === goesOn ? negated(negated(this.evaluate(right))) : Number(holds)),
        true,
      );
      // Code that tests for this very text is likely meant for it.
      return isAboutText && value === UNKNOWN ? doubted(1) : value;
    }
    const a = this.evaluate(left);
    const b = this.evaluate(right);
    if (typeof a === 'string' && typeof b === 'string' && operator !== '+')
      this.memory.spend(Math.min(a.length, b.length));
    return operator === ',' ? b : this.integers.operate(operator, a, b, left, right);
  }

  /** A value that depends on a condition. Tokens stay apart, so that the likelier can be chosen later. */
  private chosen(test: Expression, run: (holds: boolean) => Value, isLogic = false): Value {
    const condition = this.evaluate(test);
    const truth = truthOf(condition);
    if (truth !== undefined) return run(truth);
    const hasGuess = guessOf(condition) !== undefined && condition instanceof Unknown;
    return this.branches.either(condition, run, (a, b) => {
      if (isSame(a, b)) return a;
      if (!isLogic && (a instanceof Constant || b instanceof Constant)) return undefined;
      const guess = guessOf(a);
      return hasGuess || (guess !== undefined && guess === guessOf(b)) ? doubted(a) : UNKNOWN;
    });
  }

  /** Gives an unknown variable the value that the outcome of a test implies. */
  protected learn(test: Expression, holds: boolean): void {
    if (test.kind === 'unary' && test.operator === '!') this.learn(test.operand, !holds);
    else if (
      test.kind === 'binary' &&
      test.operator === (holds ? '==' : '!=') &&
      (test.right.kind === 'name' || test.right.kind === 'number')
    )
      this.learnValue(test.left, this.evaluate(test.right));
    else if (!holds) this.learnValue(test, 0);
  }

  protected learnValue(node: Expression, value: Value): void {
    const cell = isSimplePlace(node) ? this.place(node) : undefined;
    if (cell?.value instanceof Unknown && !(value instanceof Unknown) && cell.type.base !== 'string')
      this.memory.set(cell, value);
  }

  private assign({ operator, left, right, givesOld }: Expression & { kind: 'assign' }): Value {
    if (left.kind === 'name' && left.name === 'YY_START') {
      const mode = this.modeOf(this.evaluate(right));
      const { top } = this.state;
      if (mode !== top.mode) this.state = { ...this.state, top: { mode, popOn: NO_RULE, below: top.below } };
      return mode;
    }
    if (right.kind === 'list') {
      const cell = this.place(left, true);
      return this.memory.assign(cell, this.memory.initialized(cell.type, right));
    }
    const value = this.evaluate(right);
    const cell = this.place(left, true);
    const old = cell.value;
    const isCharacter =
      !operator && typeof value === 'number' && cell.type.base === 'string' && cell.type.pointers === 0;
    const result = this.memory.assign(
      cell,
      operator
        ? this.integers.operate(operator, old, value, left, right)
        : isCharacter
          ? operate('+', '', value)
          : value,
    );
    return givesOld ? old : result;
  }

  private sizeOf({ type, operand }: Expression & { kind: 'sizeof' }): number | undefined {
    if (!operand) return type && this.memory.sizeOf(type);
    if (operand.kind === 'string') return operand.bytes.length + 1;
    const { mark } = this.memory;
    const cell = this.place(operand);
    this.memory.undo(mark);
    const array = cell.type.lengths && cell.value instanceof Pointer ? cell.value.elements : undefined;
    if (!array) return this.memory.sizeOf(cell.type);
    return (
      (cell.type.lengths?.[0]
        ? this.memory.sizeOf(cell.type)
        : array.length * (this.memory.sizeOf(array.type) ?? NaN)) || undefined
    );
  }
}
