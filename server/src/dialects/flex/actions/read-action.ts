import { EMPTY_ACTION, type Action, type OtherCode } from '../../../lexer/action';
import type { Span } from '../../../text/span';

export interface LexerCode {
  readonly text: string;
  /** All code that is no action, without `%{` and `%}`: code blocks, indented lines, the last section. */
  readonly otherCode: readonly Span[];
  /** The start conditions that the file declares. */
  readonly modeNames: ReadonlySet<string>;
  /** Whether RE/flex's `start()`, `push_state()` and the like exist. */
  readonly isReflex: boolean;
}

export interface ActionReader {
  /** `action` may hold its braces or `%{ %}`, and may be empty. A `|` action is the caller's to resolve. */
  read(action: Span): Action;
  otherCode(): OtherCode;
}

/** Make one for a file, and read all its actions with it. */
export function actionReader(_code: LexerCode): ActionReader {
  const otherCode = {
    names: new Set<string>(),
    characters: new Set<number>(),
    tokens: [],
    tokenUses: [],
    modeChanges: [],
    modeUses: [],
  };
  return { read: () => ({ ...EMPTY_ACTION, isCertain: false }), otherCode: () => otherCode };
}
