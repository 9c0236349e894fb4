import { tokenize } from '../../code/tokenizer';
import type { ModeChange } from '../../lexer/action';
import { INCOMPLETE, INVALID, kindName, NO_RULE, type Lexer } from '../../lexer/lexer';
import { returnedKind } from '../../lexer/token-kind';

/** What a match does. Two rules act alike if their signatures are equal, and so are the modes that they enter. */
export interface Effect {
  readonly signature: string;
  /** The modes that it enters, in order. */
  readonly targets: readonly number[];
}

const NO_FACTS: Partial<Lexer['rules'][number]> = {};

/** Some action depends on what other code does, so any code may matter. */
export function dependsOnCode({ rules }: Lexer): boolean {
  return rules.some(({ action }) => action && !action.isCertain);
}

export function effectOf(
  lexer: Lexer,
  mode: number,
  rule: number,
  hasCode: boolean,
  firstByte?: number,
): Effect {
  if (rule === NO_RULE) return { signature: '', targets: [] };
  const { action, trailingContext, isSkipped, isIgnored } = rule < 0 ? NO_FACTS : lexer.rules[rule];
  if (!action) {
    const operation = lexer.modes[mode].operations.get(rule);
    const stackEffect =
      operation?.kind === 'push' ? kindName(lexer, operation.popOn) : operation?.kind === 'pop';
    const facts = [kindName(lexer, rule), isSkipped, isIgnored, stackEffect, lexer.indentation?.roles[rule]];
    return {
      signature: JSON.stringify([...facts.map((fact) => fact || 0), trailingContext]),
      targets: operation && operation.kind !== 'pop' ? [operation.mode] : [],
    };
  }
  const modeOf = (change: ModeChange) =>
    change.kind !== 'pop' && change.target.kind === 'name'
      ? lexer.modesByName?.get(change.target.name)
      : undefined;
  const outcomes = action.outcomes.map(({ token, modeChanges, ...rest }) => [
    returnedKind(token, firstByte) ?? token.kind,
    action.isCertain
      ? modeChanges.flatMap((change) =>
          change.kind === 'jump' && modeOf(change) !== undefined ? [] : change.kind,
        )
      : modeChanges,
    rest,
  ]);
  const code = hasCode ? codeWords(lexer.source?.actions[rule] ?? '') : '';
  return {
    signature: JSON.stringify([outcomes, action.stated, trailingContext, code]),
    targets: action.outcomes.flatMap(({ modeChanges }) =>
      modeChanges.flatMap((change) => modeOf(change) ?? []),
    ),
  };
}

/** The rules that match no text: the end of input's, and those for errors. */
export function textlessRules({ modes }: Lexer, mode: number): number[] {
  return [modes[mode].endRule ?? NO_RULE, INVALID, INCOMPLETE];
}

/** All but the rules that decides how the lexer runs. */
export function settingsOf(lexer: Lexer, hasCode: boolean): string {
  const { indentation, source, readsLatin1 } = lexer;
  const names =
    indentation &&
    [indentation.lineEnd, indentation.indent, indentation.dedent].map((rule) => kindName(lexer, rule));
  const code =
    hasCode && source && [...source.definitions, ...source.entry, ...source.epilogue].map(codeWords);
  return JSON.stringify([names, indentation?.tabSize, readsLatin1, code, [...(source?.givenValues ?? [])]]);
}

function codeWords(code: string): string {
  return tokenize(code)
    .map(({ text }) => text)
    .join(' ');
}
