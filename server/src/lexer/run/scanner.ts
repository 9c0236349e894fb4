import type { TokenDfa } from '../dfa/dfa';
import { NO_RULE, type Lexer, type ModeOperation } from '../lexer';
import { LongestMatch } from './longest-match';

/** An entry of the mode stack. Frames never change, so a token can keep its stack for free. */
export interface Frame {
  readonly mode: number;
  readonly popOn: number;
  readonly below?: Frame;
}

/** Steps through the tokens of a text. After `next`, the fields describe the token. */
export class Scanner {
  /** A rule, `INVALID` or `INCOMPLETE`. */
  rule = NO_RULE;
  start = 0;
  end = 0;
  /** The top of the mode stack while the token was read. */
  frame: Frame;
  private top: Frame;
  private readonly matchers: (LongestMatch | undefined)[];

  /** `dfas` has one DFA for each mode. */
  constructor(
    private readonly lexer: Lexer,
    private readonly dfas: readonly TokenDfa[],
    private readonly text: string,
  ) {
    this.frame = this.top = { mode: lexer.startMode, popOn: NO_RULE, below: undefined };
    this.matchers = dfas.map(() => undefined);
  }

  /** Returns false at the end of the text. */
  next(): boolean {
    if (this.end >= this.text.length) return false;
    const frame = (this.frame = this.top);
    const matcher = (this.matchers[frame.mode] ??= new LongestMatch(this.dfas[frame.mode], this.text));
    this.start = this.end;
    const rule = (this.rule = matcher.matchAt(this.start));
    this.end = matcher.end;
    const { operations } = this.lexer.modes[frame.mode];
    const operation = operations.size > 0 ? operations.get(rule) : undefined;
    if (rule === frame.popOn) this.top = frame.below ?? frame;
    else if (operation) this.top = afterOperation(frame, operation);
    return true;
  }
}

function afterOperation(frame: Frame, operation: ModeOperation): Frame {
  switch (operation.kind) {
    case 'jump':
      return { mode: operation.mode, popOn: frame.popOn, below: frame.below };
    case 'push':
      return { mode: operation.mode, popOn: operation.popOn, below: frame };
    case 'pop':
      return frame.below ?? frame;
  }
}
