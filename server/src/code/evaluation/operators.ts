import type { Expression } from './syntax';
import {
  Constant,
  doubted,
  guessOf,
  isSame,
  MAX_LENGTH,
  numberOf,
  Pointer,
  textOf,
  truthOf,
  UNKNOWN,
  Unknown,
  type Value,
} from './values';

/** Bison numbers its named tokens above the characters. */
const FIRST_TOKEN = 256;

/** A binary operator that evaluates both sides. Integers have no size here: the caller wraps the result. */
export function operate(operator: string, a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') return calculate(operator, a, b);
  if (a instanceof Unknown || b instanceof Unknown) {
    const [left, right] = [guessOf(a), guessOf(b)];
    // A flag tends to be off.
    if (operator === '&' && left === undefined && numberOf(b) !== undefined) return doubted(0);
    return left === undefined || right === undefined ? UNKNOWN : doubted(operate(operator, left, right));
  }
  if (typeof a === 'string' || typeof b === 'string') return onStrings(operator, a, b);
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) {
    const result = calculate(operator, x, y);
    const isOffset = typeof result === 'number' && (operator === '+' || (operator === '-' && b === y));
    const origin = a instanceof Constant ? a : b;
    return (isOffset && origin instanceof Constant && origin.withNumber?.(result)) || result;
  }
  if (a instanceof Pointer && y !== undefined && (operator === '+' || operator === '-'))
    return new Pointer(a.elements, operator === '+' ? a.index + y : a.index - y, a.view);
  if (b instanceof Pointer && x !== undefined && operator === '+') return operate(operator, b, a);
  if (a instanceof Pointer && b instanceof Pointer && a.elements === b.elements)
    return calculate(operator, a.index, b.index);
  if (isToken(a) && y !== undefined && y < FIRST_TOKEN && isComparison(operator))
    return calculate(operator, FIRST_TOKEN, y);
  if (isToken(b) && x !== undefined && x < FIRST_TOKEN && isComparison(operator))
    return calculate(operator, x, FIRST_TOKEN);
  const isEqual = operator === '==' || operator === '!=' ? areEqual(a, b) : undefined;
  return isEqual === undefined ? UNKNOWN : Number(isEqual === (operator === '=='));
}

export function isComparison(operator: string): boolean {
  return operator === '<' || operator === '>' || operator.endsWith('=');
}

function isToken(value: Value): boolean {
  return value instanceof Constant && value.isToken;
}

function areEqual(a: Value, b: Value): boolean | undefined {
  if (isSame(a, b)) return true;
  if (a instanceof Pointer && b instanceof Pointer) return a.elements.at(a.index) === b.elements.at(b.index);
  if (a instanceof Constant && b instanceof Constant)
    return a.number === b.number || (a.isToken && b.isToken) ? false : undefined;
  return (a === 0 && truthOf(b)) || (b === 0 && truthOf(a)) ? false : undefined;
}

function onStrings(operator: string, a: Value, b: Value): Value {
  const [x, y] = [a, b].map((value) =>
    typeof value === 'number' ? String.fromCharCode(value & 0xff) : textOf(value),
  );
  if (x === undefined || y === undefined) return UNKNOWN;
  if (operator === '+') return x.length + y.length > MAX_LENGTH ? UNKNOWN : x + y;
  return isComparison(operator) ? calculate(operator, compare(x, y), 0) : UNKNOWN;
}

export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function exact(result: number): Value {
  return Number.isSafeInteger(result) ? result + 0 : UNKNOWN;
}

function calculate(operator: string, a: number, b: number): Value {
  switch (operator) {
    case '==':
      return Number(a === b);
    case '!=':
      return Number(a !== b);
    case '<':
      return Number(a < b);
    case '>':
      return Number(a > b);
    case '<=':
      return Number(a <= b);
    case '>=':
      return Number(a >= b);
    case '+':
      return exact(a + b);
    case '-':
      return exact(a - b);
    case '*':
      return exact(a * b);
    case '/':
      return exact(Math.trunc(a / b));
    case '%':
      return exact(a % b);
    case '<<':
      return exact(a * 2 ** b);
    case '>>':
      return exact(Math.floor(a / 2 ** b));
  }
  if ((a | 0) === a && (b | 0) === b) return operator === '&' ? a & b : operator === '|' ? a | b : a ^ b;
  const [x, y] = [BigInt(a), BigInt(b)];
  return exact(Number(operator === '&' ? x & y : operator === '|' ? x | y : x ^ y));
}

export function negated(value: Value): Value {
  const truth = truthOf(value);
  if (truth !== undefined) return Number(!truth);
  return value instanceof Unknown && value.guess !== undefined ? doubted(negated(value.guess)) : UNKNOWN;
}

/** The condition of an `#if`, in which every name is 0. */
export function conditionHolds(condition: Expression): boolean {
  const valueOf = (node: Expression): number => {
    if (node.kind === 'number') return node.value;
    if (node.kind === 'choice') return valueOf(valueOf(node.test) ? node.yes : node.no);
    if (node.kind === 'unary') {
      const value = valueOf(node.operand);
      return { '!': Number(!value), '-': -value, '~': -value - 1 }[node.operator] ?? value;
    }
    if (node.kind !== 'binary') return 0;
    const [left, right] = [valueOf(node.left), valueOf(node.right)];
    if (node.operator === '&&') return Number(left !== 0 && right !== 0);
    return node.operator === '||'
      ? Number(left !== 0 || right !== 0)
      : (numberOf(calculate(node.operator, left, right)) ?? 0);
  };
  return valueOf(condition) !== 0;
}
