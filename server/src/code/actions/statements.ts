import {
  closerOf,
  findOutsideBrackets,
  isCloser,
  isOpener,
  spelling,
  type TokenRange,
} from '../token-ranges';
import type { CToken } from '../tokenizer';
import { CannotInterpret } from './action-budget';
import { union, type Paths } from './paths';
import type { ValueScope } from './values';

/** What gives meaning to the parts of statements. */
export interface StatementHandler extends Pick<ValueScope, 'tokens' | 'budget' | 'truth'> {
  /** Returns the paths that come out of an expression. */
  expression(range: TokenRange, paths: Paths, isStatement: boolean): Paths;
  returned(value: TokenRange, paths: Paths): void;
  /** The paths go somewhere that is not followed. */
  lost(paths: Paths): void;
  areEqual(a: TokenRange, b: TokenRange): boolean | undefined;
}

/** A loop or a `switch` that is being walked. */
interface BreakTarget {
  broken: Paths;
  continued: Paths;
  /** The paths that come to each label of a `switch`. */
  readonly entering?: Paths;
  readonly subject?: TokenRange;
  hasDefault?: boolean;
  /** A `case` is known to be the one. */
  isDecided?: boolean;
}

const STATEMENT_KEYWORDS = new Set([
  'return',
  'if',
  'else',
  'while',
  'for',
  'do',
  'switch',
  'break',
  'continue',
  'goto',
  'case',
]);

/** Follows every way through C statements. Returns the paths that leave them without `return`. */
export function walkStatements(handler: StatementHandler, paths: Paths): Paths {
  return new Walk(handler).all(paths);
}

class Walk {
  private at = 0;
  private readonly tokens: readonly CToken[];
  // An action is itself inside a `switch` inside a loop.
  private readonly breakTargets: BreakTarget[] = [{ broken: [], continued: [] }];

  constructor(private readonly handler: StatementHandler) {
    this.tokens = handler.tokens;
  }

  all(paths: Paths): Paths {
    const after = this.sequence(paths);
    if (this.at < this.tokens.length) throw new CannotInterpret();
    const [{ broken, continued }] = this.breakTargets;
    return union(union(after, broken), continued);
  }

  private sequence(paths: Paths): Paths {
    while (this.at < this.tokens.length && this.peek() !== '}' && !this.directive(/^#\s*(?:el|endif)/)) {
      paths = this.statement(paths);
    }
    return paths;
  }

  private statement(paths: Paths): Paths {
    if (this.at >= this.tokens.length) throw new CannotInterpret();
    this.handler.budget.enter(paths.length + 1);
    const after = this.tokens[this.at].kind === 'directive' ? this.preprocessed(paths) : this.plain(paths);
    this.handler.budget.leave();
    return after;
  }

  private plain(paths: Paths): Paths {
    const word = this.tokens[this.at++].text;
    switch (word) {
      case ';':
        return paths;
      case '{':
        paths = this.sequence(paths);
        if (!this.take('}')) throw new CannotInterpret();
        return paths;
      case 'if':
        return this.branches(paths);
      case 'while':
      case 'for':
        return this.headedLoop(word, paths);
      case 'do':
        return this.doLoop(paths);
      case 'switch':
        return this.cases(paths);
      case 'case':
      case 'default':
        return this.label(word, paths);
      case 'break':
      case 'continue':
        return this.leave(word, paths);
      case 'try':
        return this.tryBlock(paths);
      case 'return':
        this.handler.returned(this.expression(), paths);
        return [];
      case 'goto':
        this.expression();
        this.handler.lost(paths);
        return [];
      default:
        return this.take(':') ? paths : this.expressionStatement(paths);
    }
  }

  private expressionStatement(paths: Paths): Paths {
    const from = --this.at;
    const isCall = this.tokens[from].kind === 'name' && this.tokens[from + 1]?.text === '(';
    if (isCall && this.tokens[closerOf(this.tokens, from + 1) + 1]?.text === '{') {
      // A macro such as `foreach (...) { ... }`.
      this.at++;
      return this.headedLoop('while', paths);
    }
    const range = this.expression();
    if (this.at === from) throw new CannotInterpret();
    return this.handler.expression(range, paths, true);
  }

  private branches(paths: Paths): Paths {
    let after: Paths = [];
    // A chain of `else if` is a loop, so that a long one is not deep.
    do {
      this.take('constexpr');
      const condition = this.brackets();
      const truth = this.handler.truth(condition);
      paths = this.handler.expression(condition, paths, false);
      after = union(after, this.statement(truth === false ? [] : paths));
      if (truth === true) paths = [];
      if (!this.take('else')) return union(after, paths);
    } while (this.take('if'));
    return union(after, this.statement(paths));
  }

  private headedLoop(word: string, paths: Paths): Paths {
    const head = this.brackets();
    const isEndless = (word === 'for' ? /;;/ : /^(?:1|true)$/).test(spelling(this.tokens, head));
    const test = (entering: Paths) => this.handler.expression(head, entering, false);
    const entering = test(paths);
    const { broken, continued } = this.rounds(entering, test);
    return isEndless ? broken : union(union(continued, entering), broken);
  }

  private doLoop(paths: Paths): Paths {
    const body = this.at;
    const first = this.enclosed(paths);
    if (!this.take('while')) throw new CannotInterpret();
    const head = this.brackets();
    this.take(';');
    const test = (entering: Paths) => this.handler.expression(head, entering, false);
    const tested = test(first.continued);
    if (tested === paths || /^(?:0|false)$/.test(spelling(this.tokens, head)))
      return union(tested, first.broken);
    const end = this.at;
    this.at = body;
    const second = this.enclosed(tested);
    this.at = end;
    return union(union(tested, test(second.continued)), union(first.broken, second.broken));
  }

  /** Two rounds show whether the number of rounds matters. */
  private rounds(paths: Paths, test: (paths: Paths) => Paths): BreakTarget {
    const body = this.at;
    const first = this.enclosed(paths);
    const tested = test(first.continued);
    if (union(paths, tested) === paths) return { broken: first.broken, continued: tested };
    this.at = body;
    const second = this.enclosed(tested);
    return { broken: union(first.broken, second.broken), continued: union(tested, test(second.continued)) };
  }

  private enclosed(paths: Paths, choice?: Pick<BreakTarget, 'entering' | 'subject'>): BreakTarget {
    const target: BreakTarget = { broken: [], continued: [], ...choice };
    this.breakTargets.push(target);
    const after = this.statement(paths);
    target.continued = union(after, target.continued);
    this.breakTargets.pop();
    return target;
  }

  private cases(paths: Paths): Paths {
    const subject = this.brackets();
    const entering = this.handler.expression(subject, paths, false);
    const { broken, continued, hasDefault, isDecided } = this.enclosed([], { entering, subject });
    return union(union(broken, continued), hasDefault || isDecided ? [] : entering);
  }

  private label(word: string, paths: Paths): Paths {
    const target = this.breakTargets.findLast(({ entering }) => entering);
    if (!target?.entering || !target.subject) throw new CannotInterpret();
    const from = this.at;
    this.at = findOutsideBrackets(this.tokens, { from, to: this.tokens.length }, ':') + 1;
    target.hasDefault ||= word === 'default';
    const isTaken = this.handler.areEqual(target.subject, { from, to: this.at - 1 });
    if (isTaken === false || target.isDecided) return paths;
    target.isDecided = isTaken;
    return union(paths, target.entering);
  }

  private leave(word: 'break' | 'continue', paths: Paths): Paths {
    const target = this.breakTargets.findLast(({ entering }) => word === 'break' || !entering);
    const exit = word === 'break' ? 'broken' : 'continued';
    if (target) target[exit] = union(target[exit], paths);
    this.take(';');
    return [];
  }

  private tryBlock(paths: Paths): Paths {
    let after = this.statement(paths);
    const interrupted = union(paths, after);
    while (this.take('catch')) {
      this.brackets();
      after = union(after, this.statement(interrupted));
    }
    return after;
  }

  /** Any branch of an `#if` may be the one that is compiled. */
  private preprocessed(paths: Paths): Paths {
    if (this.directive(/^#\s*(?:el|endif|include|define)/)) throw new CannotInterpret();
    if (!this.directive(/^#\s*if/)) {
      this.at++;
      return paths;
    }
    let after: Paths = [];
    let hasElse = false;
    while (!this.directive(/^#\s*endif/)) {
      if (!this.directive(/^#/)) throw new CannotInterpret();
      hasElse ||= this.directive(/^#\s*else/);
      const isOff = this.directive(/^#\s*if\s+0\s*$/);
      this.at++;
      after = union(after, this.sequence(isOff ? [] : paths));
    }
    this.at++;
    return hasElse ? after : union(after, paths);
  }

  /** Takes an expression and its semicolon. A macro's call may lack one. */
  private expression(): TokenRange {
    const { tokens } = this;
    const from = this.at;
    for (; this.at < tokens.length; this.at++) {
      const { kind, text } = tokens[this.at];
      if (kind === 'directive') throw new CannotInterpret();
      if (kind === 'name' ? STATEMENT_KEYWORDS.has(text) : text === ';' || isCloser(text)) break;
      if (isOpener(text)) this.at = closerOf(tokens, this.at);
    }
    if (this.at > tokens.length) throw new CannotInterpret();
    const to = this.at;
    this.take(';');
    return { from, to };
  }

  private brackets(): TokenRange {
    if (this.peek() !== '(') throw new CannotInterpret();
    const range = { from: this.at + 1, to: closerOf(this.tokens, this.at) };
    this.at = range.to + 1;
    return range;
  }

  private directive(pattern: RegExp): boolean {
    const token = this.tokens.at(this.at);
    return token?.kind === 'directive' && pattern.test(token.text);
  }

  private peek(): string | undefined {
    return this.tokens.at(this.at)?.text;
  }

  private take(text: string): boolean {
    const isThere = this.peek() === text;
    if (isThere) this.at++;
    return isThere;
  }
}
