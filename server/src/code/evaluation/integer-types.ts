import { isComparison, operate } from './operators';
import { ANY, isSimplePlace, type Definitions, type Expression, type Type } from './syntax';
import { numberOf, UNKNOWN, type Value } from './values';

/** The integer types that arithmetic is done in. Of two operands' types, the later counts. */
const RANKS = ['int', 'uint', 'long', 'ulong'];
const GIVES_SIZE = /^(?:strlen|strc?spn|strtoull?|size|length|r?find)$/;

/** C's usual arithmetic conversions. An operand's type is found without its effects, and only where it matters. */
export class IntegerTypes {
  constructor(
    private readonly definitions: Definitions,
    private readonly typeOfPlace: (place: Expression) => Type,
  ) {}

  /** `a` and `b` are the values of `left` and `right`. */
  operate(operator: string, a: Value, b: Value, left: Expression, right: Expression): Value {
    const [x, y] = [numberOf(a), numberOf(b)];
    if (x === undefined || y === undefined) return operate(operator, a, b);
    if (x >= 0 && y >= 0) {
      const result = operate(operator, a, b);
      return isSmall(result) ? result : fitted(result, this.commonType(operator, left, right));
    }
    const type = this.commonType(operator, left, right);
    if (type === 'uint') return fitted(operate(operator, x >>> 0, y >>> 0), type);
    if (type !== 'ulong') return operate(operator, a, b);
    // As an unsigned long, a negative number is above all others, and too large to be divided here.
    if (operator === '/' || operator === '%' || operator === '>>') return UNKNOWN;
    return isComparison(operator)
      ? operate(operator, x < 0 ? 2 ** 52 + x : x, y < 0 ? 2 ** 52 + y : y)
      : operate(operator, a, b);
  }

  /** The value in the type of the expression that gave it. */
  converted(value: Value, node: Expression): Value {
    return isSmall(value) ? value : fitted(value, this.promotedType(node));
  }

  /** One of `RANKS`. It is `int` for what is no integer. */
  promotedType(node: Expression): string {
    if (node.kind === 'number') return node.type;
    if (node.kind === 'sizeof') return 'ulong';
    if (node.kind === 'assign') return this.promotedType(node.left);
    if (node.kind === 'choice') return this.commonType('?', node.yes, node.no);
    if (node.kind === 'unary' && node.operator !== '*')
      return node.operator === '!' ? 'int' : this.promotedType(node.operand);
    if (node.kind === 'binary') {
      const { operator, left, right } = node;
      if (isComparison(operator) || operator === '&&' || operator === '||') return 'int';
      return operator === ',' ? this.promotedType(right) : this.commonType(operator, left, right);
    }
    const { base, pointers, bits } = this.declaredType(node);
    const isNarrow = bits !== undefined && (bits.kind !== 'number' || bits.value < 32);
    return pointers === 0 && !isNarrow && RANKS.includes(base) ? base : 'int';
  }

  private commonType(operator: string, left: Expression, right: Expression): string {
    const [a, b] = [this.promotedType(left), this.promotedType(right)];
    return operator === '<<' || operator === '>>' || RANKS.indexOf(a) > RANKS.indexOf(b) ? a : b;
  }

  private declaredType(node: Expression): Type {
    if (isSimplePlace(node)) return this.typeOfPlace(node);
    switch (node.kind) {
      case 'cast':
        return node.type;
      case 'index':
        return targetOf(this.declaredType(node.object));
      case 'unary':
        return node.operator === '*' ? targetOf(this.declaredType(node.operand)) : ANY;
      case 'assign':
      case 'binary':
        return this.declaredType(node.left);
      case 'member': {
        const fields = this.definitions.structs.get(this.declaredType(node.object).base);
        return fields?.find(({ name }) => name === node.name)?.type ?? ANY;
      }
      case 'call': {
        const { callee } = node;
        if (!('name' in callee)) return ANY;
        if (GIVES_SIZE.test(callee.name)) return { base: 'ulong', pointers: 0 };
        const element = callee.kind === 'member' ? this.declaredType(callee.object).element : undefined;
        return element ?? this.definitions.functions.get(callee.name)?.[0].result ?? ANY;
      }
      default:
        return ANY;
    }
  }
}

/** Whether the value is the same in every type of `RANKS`. */
function isSmall(value: Value): boolean {
  const number = numberOf(value);
  return number === undefined || (number >= 0 && number < 2 ** 31);
}

function fitted(value: Value, type: string): Value {
  return type === 'uint' && !isSmall(value) ? (numberOf(value) ?? 0) >>> 0 : value;
}

function targetOf(type: Type): Type {
  if (type.lengths) return { ...type, lengths: type.lengths.length > 1 ? type.lengths.slice(1) : undefined };
  return type.pointers > 0 ? { ...type, pointers: type.pointers - 1 } : (type.element ?? type);
}
