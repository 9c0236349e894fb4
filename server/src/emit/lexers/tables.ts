import { CharClasses } from '../../lexer/charset/char-classes';
import { DEAD, distinctColumns, START, type TokenDfa } from '../../lexer/dfa/dfa';
import { INCOMPLETE, INVALID, type Indentation, type Lexer } from '../../lexer/lexer';

/** A lexer as plain numbers, for any target. All modes share one automaton, whose state 0 is the dead one. */
export interface LexerTables {
  /** `invalid` and `incomplete`, and then the tokens in file order. A kind is known by its index. */
  readonly kinds: readonly string[];
  readonly skipped: readonly string[];
  readonly modes: readonly { readonly name: string; readonly start: number }[];
  readonly startMode: number;
  readonly pushes: readonly TablePush[];
  readonly classCount: number;
  readonly stateCount: number;
  /** The class of each code point from 0 up, as pairs of a count and a class. */
  readonly classRuns: readonly number[];
  /** For each state its kind, or 0 if it is no match, and its next state on each class. As pairs of a count and a value. */
  readonly stateRuns: readonly number[];
  /** With kinds in place of rules. */
  readonly indentation?: Indentation;
}

/** In mode `from`, kind `open` pushes mode `to`, which kind `close` pops unless it is -1. */
export type TablePush = readonly [from: number, open: number, to: number, close: number];

const ERROR_RULES = [INVALID, INCOMPLETE];

/** The lexer must have no actions, and no mode operation but pushes. */
export function lexerTables(
  { rules, modes, startMode, indentation }: Lexer,
  dfas: readonly TokenDfa[],
): LexerTables {
  const kindOf = (rule: number) => (rule >= 0 ? rule + ERROR_RULES.length : ERROR_RULES.indexOf(rule));
  const starts = new Map<TokenDfa, number>();
  let stateCount = 1;
  for (const dfa of new Set(dfas)) {
    starts.set(dfa, stateCount);
    stateCount += dfa.stateCount;
  }
  const { examples, classRuns } = sharedClasses([...starts.keys()]);

  const stateRuns = [examples.length + 1, 0];
  for (const [{ classes, transitions, winners }, start] of starts) {
    const ownClasses = examples.map((char) => classes.classOf(char));
    winners.forEach((winner, state) => {
      addRun(stateRuns, 1, winner < 0 ? 0 : kindOf(winner));
      for (const own of ownClasses) {
        const target = transitions[state * classes.count + own];
        addRun(stateRuns, 1, target === DEAD ? 0 : start + target);
      }
    });
  }
  const pushes = modes.flatMap(({ operations }, from) =>
    Array.from(operations, ([open, operation]): TablePush => {
      if (operation.kind !== 'push') throw new Error(`A generated lexer cannot ${operation.kind}.`);
      return [from, kindOf(open), operation.mode, kindOf(operation.popOn)];
    }),
  );
  return {
    kinds: ['invalid', 'incomplete', ...rules.map(({ name }) => name)],
    skipped: rules.filter(({ isSkipped }) => isSkipped).map(({ name }) => name),
    modes: modes.map(({ name }, mode) => ({ name, start: (starts.get(dfas[mode]) ?? 0) + START })),
    startMode,
    pushes,
    classCount: examples.length,
    stateCount,
    classRuns,
    stateRuns,
    indentation: indentation && {
      lineEnd: kindOf(indentation.lineEnd),
      indent: kindOf(indentation.indent),
      dedent: kindOf(indentation.dedent),
      roles: [...ERROR_RULES.map(() => undefined), ...indentation.roles],
      tabSize: indentation.tabSize,
    },
  };
}

function addRun(runs: number[], count: number, value: number): void {
  if (runs.at(-1) === value) runs[runs.length - 2] += count;
  else runs.push(count, value);
}

/** The fewest classes that serve every mode, numbered by their first characters, and one character of each. */
function sharedClasses(dfas: readonly TokenDfa[]): { examples: number[]; classRuns: number[] } {
  const setsOf = (classes: CharClasses) =>
    Array.from({ length: classes.count }, (_, each) => classes.charsOf(each));
  const fine = new CharClasses(dfas.flatMap(({ classes }) => setsOf(classes)));
  const ranges = setsOf(fine)
    .flatMap((chars, charClass) =>
      chars.flatMap((from, at) => (at % 2 === 0 ? { from, to: chars[at + 1], charClass } : [])),
    )
    .sort((a, b) => a.from - b.from);

  const columns = dfas.map(distinctColumns);
  const byBehaviour = new Map<string, number>();
  const merged = new Map<number, number>();
  const examples: number[] = [];
  const classRuns: number[] = [];
  for (const { from, to, charClass } of ranges) {
    let shared = merged.get(charClass);
    if (shared === undefined) {
      const behaviour = dfas.map(({ classes }, at) => columns[at][classes.classOf(from)]).join();
      shared = byBehaviour.get(behaviour) ?? examples.push(from) - 1;
      byBehaviour.set(behaviour, shared);
      merged.set(charClass, shared);
    }
    addRun(classRuns, to - from, shared);
  }
  return { examples, classRuns };
}
