import { operate } from './evaluation/operators';
import { Parser } from './evaluation/parser';
import { Definitions, expressionsIn, type Expression, type Loop, type Statement } from './evaluation/syntax';
import { closerOf, findOutsideBrackets } from './token-ranges';
import type { CToken } from './tokenizer';

/** A loop that never ends once `input()` gives 0. */
export interface EndlessLoop {
  readonly keyword: CToken;
  /** The variables that hold what `input()` gave. */
  readonly holders: ReadonlySet<string>;
  /** The index of the bracket that opens its condition, if it is a `while` or a `do`. */
  readonly condition: number | undefined;
}

const INPUT = /^(?:yy)?input$/;
export const ZERO = /^(?:0|'\\0+')$/;
const CHARACTER_CLASS = /^is(?:alpha|alnum|digit|xdigit|space|blank|upper|lower|punct|print|graph)$/;
const CONSTANTS = new Map(Object.entries({ EOF: -1, true: 1, TRUE: 1, false: 0, FALSE: 0 }));
const MAX_LOOPS = 50;
/** Each loop is read once for each loop around it. */
const MAX_TOKENS = 1_000_000;
/** Inner loops are followed twice, so their depth multiplies the work. */
const MAX_DEPTH = 4;

/** `mayLeave` says whether a call of that name may not come back, or may give the scanner more input. */
export function endlessLoops(tokens: readonly CToken[], mayLeave: (name: string) => boolean): EndlessLoop[] {
  const found: EndlessLoop[] = [];
  const tails = new Set<number>();
  for (let at = 0, tried = 0, read = 0; at < tokens.length && tried < MAX_LOOPS && read < MAX_TOKENS; at++) {
    const keyword = tokens[at];
    if (!/^(?:while|for|do)$/.test(keyword.text) || tails.has(at)) continue;
    const isDo = keyword.text === 'do';
    const bodyEnd = endOfBody(tokens, isDo ? at + 1 : closerOf(tokens, at + 1) + 1);
    if (isDo) tails.add(bodyEnd);
    const own = tokens.slice(at, isDo ? closerOf(tokens, bodyEnd + 1) + 1 : bodyEnd);
    read += own.length;
    if (!own.some(({ text }) => INPUT.test(text)) || own.some(({ kind }) => kind === 'directive')) continue;
    // The method of some object is not the scanner's function.
    const isMethod = ({ text }: CToken, each: number) =>
      INPUT.test(text) && /^(?:\.|->)$/.test(own[each - 1].text) && own[each - 2].text !== 'this';
    if (own.some(isMethod)) continue;
    tried++;
    const [first] = new Parser(own, new Definitions()).body().statements;
    const loop = first.kind === 'block' ? first.statements.at(-1) : first;
    if (loop?.kind !== 'loop') continue;
    // A flag such as `done`, which the loop itself sets but no longer does, goes on letting each turn in.
    const isFlag = (name: string) =>
      own.some(({ text }, each) => text === name && /^(?:=|\+\+|--)$/.test(own[each + 1]?.text));
    const probe = new WalkAtEnd(mayLeave);
    // A loop that looks for 0 knows of the end, so what it calls then is taken to leave.
    const walk = new WalkAtEnd((name) => mayLeave(name) || testsForZero(own, probe.holders));
    const without = (isLeftOut: typeof isFlag) => ({
      ...loop,
      test: loop.test && withoutTestsOf(loop.test, isLeftOut),
    });
    probe.isEndless(without(isFlag));
    if (!walk.isEndless(without((name) => isFlag(name) && !probe.assigned.has(name)))) continue;
    const condition = isDo ? bodyEnd + 1 : keyword.text === 'while' ? at + 1 : undefined;
    found.push({ keyword, holders: walk.holders, condition });
    at += own.length - 1;
  }
  return found;
}

function testsForZero(tokens: readonly CToken[], holders: ReadonlySet<string>): boolean {
  return tokens.some(({ text }, at) =>
    text === 'case'
      ? ZERO.test(tokens[at + 1]?.text)
      : holders.has(text) &&
        (tokens[at - 1].text === '!' ||
          (/^[=<]=$/.test(tokens[at + 1]?.text) && ZERO.test(tokens[at + 2]?.text))),
  );
}

/** A condition without those of its `&&` parts that compare a flag with a number, or test it. */
function withoutTestsOf(test: Expression, isFlag: (name: string) => boolean): Expression {
  if (test.kind === 'binary' && test.operator === '&&')
    return { ...test, left: withoutTestsOf(test.left, isFlag), right: withoutTestsOf(test.right, isFlag) };
  const isNegation = test.kind === 'unary' && test.operator === '!';
  const subject = isNegation
    ? test.operand
    : test.kind === 'binary' && test.right.kind === 'number'
      ? test.left
      : test;
  return subject.kind === 'name' && isFlag(subject.name) ? { kind: 'number', value: 1, type: 'int' } : test;
}

/** The index after the statement that starts at `from`. */
function endOfBody(tokens: readonly CToken[], from: number): number {
  let end = from;
  do {
    const range = { from: end, to: tokens.length };
    end = Math.min(findOutsideBrackets(tokens, range, ';'), findOutsideBrackets(tokens, range, '{'));
    end = (tokens[end]?.text === '{' ? closerOf(tokens, end) : end) + 1;
  } while (tokens[end]?.text === 'else');
  return end;
}

/** The variables whose numbers are known. Nothing stands for a place that is not reached. */
type Known = ReadonlyMap<string, number> | undefined;

function merge(a: Known, b: Known): Known {
  return a && b ? new Map([...a].filter(([name, value]) => b.get(name) === value)) : (a ?? b);
}

/** Follows a loop on the assumption that the input has ended, both ways of each unknown condition. */
class WalkAtEnd {
  readonly holders = new Set<string>();
  /** The variables that the last turn may set. */
  readonly assigned = new Set<string>();
  private known: Known = new Map();
  private jumps: { broken?: Known; continued?: Known } = {};
  private escapes = false;
  private reads = false;
  private depth = 0;

  constructor(private readonly mayLeave: (name: string) => boolean) {}

  /** Two turns from any values stand for any two turns, so a third that cannot leave stands for all later ones. */
  isEndless(loop: Loop): boolean {
    this.turn(loop);
    this.turn(loop);
    this.escapes = this.reads = false;
    this.assigned.clear();
    return !this.turn(loop) && !this.escapes && this.reads;
  }

  /** Gives what is known where the turn leaves the loop. */
  private turn({ test, body, step, testsLast }: Loop): Known {
    const outer = this.jumps;
    const jumps: typeof outer = (this.jumps = {});
    const check = () => {
      const value = test ? this.value(test) : 1;
      if (!value) jumps.broken = merge(jumps.broken, this.known);
      if (value === 0) this.known = undefined;
    };
    if (!testsLast) check();
    this.run(body);
    this.known = merge(this.known, jumps.continued);
    if (step) this.value(step);
    if (testsLast) check();
    this.jumps = outer;
    return jumps.broken;
  }

  private run(node: Statement): void {
    if (!this.known) return;
    switch (node.kind) {
      case 'expression':
        // A name alone is a macro.
        if (node.value.kind === 'name' && node.value.name !== 'ECHO') this.escapes = true;
        return void this.value(node.value);
      case 'declaration':
        return node.variables.forEach(({ name, initializer }) => this.assign(name, initializer));
      case 'block':
        return node.statements.forEach((each) => this.run(each));
      case 'if':
        return this.branch(
          this.value(node.test),
          () => this.run(node.body),
          () => node.otherwise && this.run(node.otherwise),
        );
      case 'loop':
        return this.innerLoop(node);
      case 'switch':
        return this.choose(this.value(node.test), node.body.statements);
      case 'break':
        this.jumps.broken = merge(this.jumps.broken, this.known);
        break;
      case 'continue':
        this.jumps.continued = merge(this.jumps.continued, this.known);
        break;
      case 'label':
        this.known = new Map();
        return;
      default:
        this.escapes = true;
    }
    this.known = undefined;
  }

  private innerLoop(loop: Loop): void {
    if (this.depth === MAX_DEPTH) return void (this.escapes = true);
    this.depth++;
    const left = this.turn(loop);
    this.known &&= new Map();
    this.known = merge(left, this.turn(loop));
    this.depth--;
  }

  private choose(subject: number | undefined, statements: readonly Statement[]): void {
    const { known: before, jumps: outer } = this;
    const fits = statements.map((each) => {
      if (each.kind !== 'case' || !each.value) return false;
      const value = this.value(each.value);
      return subject === undefined || value === undefined || each.last ? undefined : value === subject;
    });
    let unmatched = fits.includes(true) ? undefined : before;
    this.jumps = { continued: outer.continued };
    this.known = undefined;
    statements.forEach((each, at) => {
      if (each.kind !== 'case') return this.run(each);
      this.known = merge(this.known, each.value ? (fits[at] === false ? undefined : before) : unmatched);
      if (!each.value) unmatched = undefined;
    });
    this.known = merge(merge(this.known, unmatched), this.jumps.broken);
    outer.continued = this.jumps.continued;
    this.jumps = outer;
  }

  private branch(test: number | undefined, yes: () => unknown, no: () => unknown): void {
    const before = this.known;
    if (test !== 0) yes();
    if (test) return;
    const afterYes = test === 0 ? undefined : this.known;
    this.known = before;
    no();
    this.known = merge(this.known, afterYes);
  }

  private assign(name: string, source: Expression | undefined): number | undefined {
    const value = source && this.value(source);
    const bare = source?.kind === 'cast' ? source.operand : source;
    if (bare?.kind === 'call' && INPUT.test(calleeOf(bare.callee))) this.holders.add(name);
    if (!this.known) return undefined;
    this.assigned.add(name);
    const known = new Map(this.known);
    if (value === undefined) known.delete(name);
    else known.set(name, value);
    this.known = known;
    return value;
  }

  private value(node: Expression): number | undefined {
    if (!this.known) return undefined;
    switch (node.kind) {
      case 'number':
        return node.value;
      case 'name':
        return this.known.get(node.name) ?? CONSTANTS.get(node.name);
      case 'cast':
        return this.value(node.operand) === 0 ? 0 : undefined;
      case 'unary': {
        if (node.operator === '&' && node.operand.kind === 'name')
          return this.assign(node.operand.name, undefined);
        const value = this.value(node.operand);
        return value === undefined ? undefined : { '!': Number(!value), '-': -value }[node.operator];
      }
      case 'binary':
        return this.binary(node.operator, node.left, node.right);
      case 'choice':
        this.branch(
          this.value(node.test),
          () => this.value(node.yes),
          () => this.value(node.no),
        );
        return undefined;
      case 'assign':
        if (node.left.kind === 'name' && !node.operator) return this.assign(node.left.name, node.right);
        if (node.left.kind === 'name') this.assign(node.left.name, undefined);
        break;
      case 'call': {
        const name = calleeOf(node.callee);
        const [first] = node.items.map((item) => this.value(item));
        this.reads ||= INPUT.test(name);
        if (INPUT.test(name) || (CHARACTER_CLASS.test(name) && first === 0)) return 0;
        this.escapes ||= this.mayLeave(name);
        return undefined;
      }
    }
    const values = expressionsIn(node).map((each) => this.value(each));
    return node.kind === 'assign' && !node.operator ? values[1] : undefined;
  }

  private binary(operator: string, left: Expression, right: Expression): number | undefined {
    const a = this.value(left);
    if (operator === '&&' || operator === '||') {
      const decisive = Number(operator === '||');
      const truthOf = (value: number | undefined) => (value === undefined ? undefined : Number(value !== 0));
      if (truthOf(a) === decisive) return decisive;
      const before = this.known;
      const b = truthOf(this.value(right));
      if (a === undefined) this.known = merge(before, this.known);
      return a !== undefined || b === decisive ? b : undefined;
    }
    const b = this.value(right);
    if (operator === ',') return b;
    const result = a === undefined || b === undefined ? undefined : operate(operator, a, b);
    return typeof result === 'number' ? result : undefined;
  }
}

function calleeOf(callee: Expression): string {
  return callee.kind === 'name' || callee.kind === 'member' ? callee.name : '';
}
