import { append } from '../../collections/append';
import { uniqueBy } from '../../collections/groups';
import type { ModeChange, NameUse, OtherCode } from '../../lexer/action';
import { Budget } from '../../text/budget';
import type { Task } from '../../text/task';
import type { CToken } from '../tokenizer';
import type { FileCode } from './file-code';
import { interpret, onceEach, usesIn } from './interpret';
import { tokenOf } from './outcomes';
import { characterCode, type Value } from './values';

const TOKENS_PER_PAUSE = 400;

/** What the file's macros and functions return and switch to, whether or not an action calls them. */
export function* definedBehaviour(
  file: FileCode,
): Task<Pick<OtherCode, 'tokens' | 'tokenUses' | 'modeChanges' | 'modeUses'>> {
  const pace = new Budget({ stepsPerPause: TOKENS_PER_PAUSE });
  const values: Value[] = [];
  const modeChanges: ModeChange[] = [];
  const modeUses: NameUse[] = [];
  for (const [name, all] of [...file.macros, ...file.functions]) {
    for (const { body, parameters } of all) {
      if (!file.effectful.has(name) && !body.some(({ text }) => text === 'return')) continue;
      if (pace.isDueAfter(body.length)) yield;
      const found = interpret(file, body, parameters);
      append(modeUses, found.modeUses);
      for (const exit of found.exits) {
        append(values, exit.values ?? []);
        for (const change of exit.paths.flatMap((path) => path.modeChanges)) {
          // A macro's argument is known where it is used.
          const isArgument =
            file.macros.has(name) && change.kind !== 'pop' && change.target.kind === 'unknown' && parameters;
          if (!isArgument) modeChanges.push(change);
        }
      }
    }
  }
  const tokens = uniqueBy(values.map(tokenOf), JSON.stringify);
  return {
    tokens: tokens.filter(({ kind }) => kind !== 'unknown' && kind !== 'end'),
    tokenUses: usesIn(values),
    modeChanges: uniqueBy(modeChanges, JSON.stringify),
    modeUses: onceEach(modeUses),
  };
}

/** Collects the names and characters that code mentions. */
export class Mentions {
  readonly names = new Set<string>();
  readonly passedNames = new Set<string>();
  readonly characters = new Set<number>();

  add(tokens: readonly CToken[], returned: readonly NameUse[]): void {
    const returnedEnds = new Set(returned.map(({ span }) => span.end));
    tokens.forEach((token, at) => {
      if (token.kind === 'character') this.characters.add(characterCode(token) ?? 0);
      if (token.kind !== 'name') return;
      this.names.add(token.text);
      const before = tokens[at - 1]?.text;
      const isCompared = before === 'case' || before === '==' || before === '!=';
      if (!isCompared && !returnedEnds.has(token.end)) this.passedNames.add(token.text);
    });
  }

  with(other: Mentions): Pick<OtherCode, 'names' | 'passedNames' | 'characters'> {
    return {
      names: new Set([...this.names, ...other.names]),
      passedNames: new Set([...this.passedNames, ...other.passedNames]),
      characters: new Set([...this.characters, ...other.characters]),
    };
  }
}
