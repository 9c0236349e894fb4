import type { LexerAnalysis } from '../../analysis/analysis';
import { both, NEW, OLD, type Both } from '../../grammar/compare/alphabet';
import { inputText } from '../../lexer/charset/utf8';
import { winnerPairs } from '../../lexer/compare';
import type { Budget } from '../../text/budget';
import { effectOf, textlessRules } from './rule-effects';

/** Rules that act differently, and win the same text after `prefix`. Nothing is known to lead to some modes. */
export interface Suspect {
  readonly rules: Both<number>;
  readonly prefix: string | undefined;
  readonly text: string;
}

const BYTES = [0, 256];
const CODE_POINTS = [0, 0xd800, 0xe000, 0x110000];

/** Finds where two lexers' automata differ. It walks the pairs of modes that one text leads to, so a mode's name does not matter. */
export function* findSuspects(analyses: Both<LexerAnalysis>, hasCode: boolean, budget: Budget) {
  const lexers = both((side) => analyses[side].compiled.lexer);
  const byFirstByte = lexers.some(({ rules }) =>
    rules.some(({ action }) => action?.outcomes.some(({ token }) => token.kind === 'first-character')),
  );
  const [suspects, texts] = [new Array<Suspect>(), new Set<string>()];
  const reached = new Map<string, { modes: Both<number>; prefix: string | undefined }>();
  const reach = (modes: Both<number>, prefix: string | undefined) => {
    if (!reached.has(modes.join())) reached.set(modes.join(), { modes, prefix });
  };
  reach([lexers[OLD].startMode, lexers[NEW].startMode], '');

  let done = 0;
  for (const { modes, prefix } of reached.values()) {
    const [old, next] = both((side) => analyses[side].dfas?.[modes[side]]);
    if (!old || !next) continue;
    const pairs = yield* winnerPairs(
      [old, next],
      lexers[OLD].readsBytes ? BYTES : CODE_POINTS,
      byFirstByte,
      budget,
    );
    const textless = both((side) => textlessRules(lexers[side], modes[side]));
    const ends = textless[OLD].map((rule, at) => ({ rules: [rule, textless[NEW][at]] as const, chars: [] }));
    for (const { rules, chars } of [...pairs, ...ends]) {
      const text = inputText(lexers[NEW], chars);
      const effects = both((side) => effectOf(lexers[side], modes[side], rules[side], hasCode, chars.at(0)));
      if (text) texts.add(text);
      if (effects[OLD].signature !== effects[NEW].signature) {
        suspects.push({ rules, prefix, text });
        continue;
      }
      const isAligned = effects[OLD].targets.length === effects[NEW].targets.length;
      const after = prefix === undefined || !text ? undefined : prefix + text;
      reach(
        both((side) => effects[side].targets.at(-1) ?? modes[side]),
        after,
      );
      for (const at of isAligned ? effects[OLD].targets.keys() : [])
        reach(
          both((side) => effects[side].targets[at]),
          after,
        );
      if (!isAligned && effects.some(({ targets }) => targets.length > 1))
        suspects.push({ rules, prefix, text });
    }
    if (++done < reached.size) continue;
    // Code elsewhere may enter a mode that no rule does.
    const seen = new Set(Array.from(reached.values(), (each) => each.modes[OLD]));
    for (const [name, mode] of suspects.length > 0 ? [] : (lexers[OLD].modesByName ?? [])) {
      const namesake = lexers[NEW].modesByName?.get(name);
      if (!seen.has(mode) && namesake !== undefined) reach([mode, namesake], undefined);
    }
  }
  return { suspects, texts };
}
