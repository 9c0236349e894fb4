import { byteString } from '../../lexer/charset/utf8';
import { unescapeC } from '../escapes';
import type { Expression } from './syntax';
import { TypeParser, UNREADABLE } from './type-parser';

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1] as const),
  ),
);
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/;
const UNKNOWN: Expression = { kind: 'unknown' };
const ONE: Expression = { kind: 'number', value: 1, type: 'int' };
/** Bounds the depth of a tree that leans left, which the parser builds without recursion. */
const MAX_CHAIN = 300;

export function numberLiteral(text: string): Expression {
  const [, digits, suffix] = INTEGER.exec(text.toLowerCase().replaceAll("'", '')) ?? [];
  const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  if (!Number.isSafeInteger(value)) return UNKNOWN;
  const isHigh = value >= 2 ** 31;
  const isLong = suffix.includes('l') || value >= 2 ** 32 || (isHigh && !suffix && digits[0] !== '0');
  const isUnsigned = suffix.includes('u') || (isHigh && !isLong);
  return { kind: 'number', value, type: (isUnsigned ? 'u' : '') + (isLong ? 'long' : 'int') };
}

function literalBytes(text: string): string {
  const raw = /^\w*R"([^(]*)\(([^]*)\)\1"$/.exec(text);
  if (raw) return byteString(raw[2]);
  return unescapeC(byteString(text.slice(text.search(/["']/) + 1, -1).replace(/\\\r?\n/g, ''))).text;
}

export abstract class ExpressionParser extends TypeParser {
  expression(): Expression {
    const left = this.assignment();
    return this.take(',')
      ? { kind: 'binary', operator: ',', left, right: this.nested(() => this.expression()) }
      : left;
  }

  protected assignment(): Expression {
    return this.nested((): Expression => {
      if (this.peek() === '{') return this.list('{', '}');
      const left = this.binary(1);
      if (this.take('?')) {
        const yes = this.peek() === ':' ? left : this.expression();
        this.expect(':');
        return { kind: 'choice', test: left, yes, no: this.assignment() };
      }
      if (!ASSIGNMENT.test(this.peek())) return left;
      const operator = this.tokens[this.at++].text.slice(0, -1);
      const right = this.assignment();
      return assignmentToStart(operator, left, right) ?? { kind: 'assign', operator, left, right };
    });
  }

  protected list(open: string, close: string): Expression & { kind: 'list' } {
    const list: Expression = { kind: 'list', items: [], keys: [], areArguments: open === '(' };
    for (this.expect(open); !this.take(close);) {
      let key;
      if (this.take('.')) key = this.name();
      else if (open === '{' && this.take('[')) {
        key = this.expression();
        this.expect(']');
      }
      if (key) this.expect('=');
      list.keys.push(key);
      list.items.push(this.assignment());
      if (this.peek() !== close) this.expect(',');
    }
    return list;
  }

  protected binary(lowest: number): Expression {
    let left = this.unary();
    for (let count = 0, level; (level = PRECEDENCE.get(this.peek()) ?? 0) >= lowest; count++) {
      if (count > MAX_CHAIN) throw UNREADABLE;
      const operator = this.tokens[this.at++].text;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    const operator = this.peek();
    const operand = () => this.nested(() => this.unary());
    if (this.take('++') || this.take('--'))
      return { kind: 'assign', operator: operator[0], left: operand(), right: ONE };
    if (/^[-+!~*&]$/.test(operator) && ++this.at) return { kind: 'unary', operator, operand: operand() };
    if ((this.seesName(1) || this.peek(2) === ']') && this.take('delete')) {
      if (this.peek() === '[') this.skip();
      return operand();
    }
    // In C these two are names like any other.
    if (this.seesName(1) && this.take('new')) {
      const base = this.baseType();
      if (!base) throw UNREADABLE;
      const type = this.withPointers(base);
      const isArray = this.peek() === '[';
      if (isArray) this.skip();
      const items =
        this.peek() === '(' ? this.list('(', ')') : this.peek() === '{' ? this.list('{', '}') : undefined;
      if (isArray) return { kind: 'call', callee: { kind: 'name', name: 'malloc' }, items: [] };
      const value = items ?? { kind: 'list', items: [], keys: [] };
      return { kind: 'unary', operator: '&', operand: { kind: 'cast', type, operand: value } };
    }
    const isSize = this.take('sizeof');
    if (this.take('(')) {
      const type = this.castType();
      if (type && isSize) return { kind: 'sizeof', type };
      if (type) return { kind: 'cast', type, operand: this.peek() === '{' ? this.assignment() : operand() };
      this.at--;
    }
    return isSize ? { kind: 'sizeof', operand: operand() } : this.postfix(this.primary());
  }

  private postfix(object: Expression): Expression {
    for (let count = 0; count < MAX_CHAIN; count++) {
      const text = this.peek();
      if (text === '(') object = { kind: 'call', callee: object, items: this.list('(', ')').items };
      else if (this.take('[')) {
        object = { kind: 'index', object, index: this.expression() };
        this.expect(']');
      } else if (this.take('.') || this.take('->')) {
        object = { kind: 'member', object, name: this.name() };
        this.skipArgumentsOfCall();
      } else if (this.take('++') || this.take('--'))
        object = { kind: 'assign', operator: text[0], left: object, right: ONE, givesOld: true };
      else return object;
    }
    throw UNREADABLE;
  }

  private skipArgumentsOfCall(): void {
    const start = this.at;
    if (this.skipTemplateArguments() && !/^(?:[({]|::)$/.test(this.peek())) this.at = start;
  }

  private primary(): Expression {
    const token = this.tokens.at(this.at);
    if (token?.kind === 'name' || token?.text === '::') return this.named();
    this.at++;
    if (token?.kind === 'number') return numberLiteral(token.text);
    if (token?.kind === 'character') {
      const bytes = literalBytes(token.text);
      return bytes.length === 1
        ? { kind: 'number', value: (bytes.charCodeAt(0) << 24) >> 24, type: 'int' }
        : UNKNOWN;
    }
    if (token?.kind === 'string') {
      let bytes = literalBytes(token.text);
      while (this.tokens[this.at]?.kind === 'string') bytes += literalBytes(this.tokens[this.at++].text);
      if (!this.seesName()) return { kind: 'string', bytes };
      // A macro such as PRIu64 stands between the strings.
      while (this.seesName() || this.tokens[this.at]?.kind === 'string') this.at++;
      return UNKNOWN;
    }
    if (token?.text !== '(') throw UNREADABLE;
    const inner = this.expression();
    this.expect(')');
    return inner;
  }

  private named(): Expression {
    if (this.peek().endsWith('_cast') && this.peek(1) === '<') {
      this.at += 2;
      const base = this.baseType();
      if (!base) throw UNREADABLE;
      const type = this.withPointers(base);
      this.expect('>');
      return { kind: 'cast', type, operand: this.nested(() => this.primary()) };
    }
    let type = this.seesTypeWord() ? this.baseType() : undefined;
    if (!type) {
      this.take('::');
      let name: string | undefined, scope: string | undefined;
      do {
        [scope, name] = [name, this.name()];
        this.skipArgumentsOfCall();
      } while (this.take('::'));
      const isCalled = /^[({]$/.test(this.peek()) && (name === 'string' || !/^(?:map|set|stack)$/.test(name));
      type = isCalled ? this.knownType(name) : undefined;
      if (!type) return { kind: 'name', name, scope };
    }
    return { kind: 'cast', type, operand: this.peek() === '{' ? this.list('{', '}') : this.list('(', ')') };
  }
}

/** Flex's `yy_start` is defined here as `1 + 2 * YY_START`, so an assignment to it is solved for `YY_START`. */
function assignmentToStart(operator: string, left: Expression, right: Expression): Expression | undefined {
  const start = left.kind === 'binary' && left.right.kind === 'binary' ? left.right.right : undefined;
  if (operator || start?.kind !== 'name' || start.name !== 'YY_START') return undefined;
  return {
    kind: 'assign',
    operator,
    left: start,
    right: { kind: 'binary', operator: '>>', left: right, right: ONE },
  };
}
