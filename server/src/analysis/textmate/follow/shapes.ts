import { groupBy } from '../../../collections/groups';
import { bestOutcome, effectOf, textsWithCases } from '../../../emit/textmate/effects';
import { alternativesOf, setsOf, shapeOf } from '../../../emit/textmate/rule-shape';
import { codeScope, cluesOf } from '../../../emit/textmate/scope-choice';
import type { Lexer } from '../../../lexer/lexer';
import { choice } from '../../../lexer/pattern';
import type { ModelBuilder } from './model-builder';

/** From this many ranges on, a class is too long to repeat after each keyword. */
const LARGE_CLASS = 40;

/** Gives a rule of its own to each shape of a token that has another scope, such as the two kinds of comment. */
export function splitShapes(model: ModelBuilder, chosen: ReadonlyMap<number, string>): void {
  const { lexer } = model;
  const popping = poppingRules(lexer);
  for (const [index, rule] of lexer.rules.slice(0, model.compiled.lexer.rules.length).entries()) {
    const alternatives = alternativesOf(rule.pattern);
    if (alternatives.length < 2 || rule.trailingContext || chosen.has(index) || popping.has(index)) continue;
    if (shapeOf(rule).isOneChar || textsWithCases(lexer, index).length > 0) continue;
    const { token } = bestOutcome(lexer, index);
    const shapes = alternatives.map((pattern) => {
      const clues = cluesOf({ ...rule, pattern }, token);
      return { pattern, scope: codeScope(clues), isFixed: clues.shape.isFixed };
    });
    // A single letter or word beside a pattern is one more name.
    const isList = shapes.every(({ isFixed }) => isFixed);
    const isTelling = (scope: string) =>
      isList || /^(?:comment|string|constant\.numeric|meta\.w)/.test(scope);
    const groups = groupBy(shapes, ({ scope }) => (isTelling(scope) ? scope : ''));
    const [first, ...others] = Array.from(groups.values(), (group) =>
      choice(group.map((each) => each.pattern)),
    );
    for (const pattern of others) model.addVariant(index, { pattern });
    if (others.length > 0) model.rules[index] = { ...rule, pattern: first };
  }
}

function poppingRules({ modes }: Lexer): Set<number> {
  const operations = modes.flatMap((mode) => [...mode.operations.values()]);
  return new Set(operations.flatMap((operation) => (operation.kind === 'push' ? operation.popOn : [])));
}

/**
 * Leaves keywords to an identifier's rule that has a large class, since each would need a lookahead
 * with all of that class. The identifier's tokens are then looked at again.
 */
export function foldKeywords(model: ModelBuilder): void {
  const { lexer, compiled } = model;
  const { rules, modes } = compiled.lexer;
  const popping = poppingRules(lexer);
  const isPlain = (rule: number) =>
    !rules[rule].trailingContext &&
    !rules[rule].needsLineStart &&
    !rules[rule].mayDecline &&
    !popping.has(rule) &&
    !bestOutcome(lexer, rule).more &&
    textsWithCases(lexer, rule).length === 0;
  const stays = (mode: number, rule: number) => {
    const { operation, cut } = effectOf(lexer, mode, { rule });
    return !operation && !cut;
  };
  const isLarge = (rule: number) =>
    setsOf(model.rules[rule].pattern).reduce((sum, chars) => sum + chars.length / 2, 0) >= LARGE_CLASS;
  for (const host of rules.keys()) {
    if (!isLarge(host) || shapeOf(rules[host]).isFixed || !isPlain(host)) continue;
    const own = [...modes.keys()].filter((mode) => modes[mode].rules.includes(host));
    if (own.length === 0 || !own.every((mode) => stays(mode, host))) continue;
    for (const rule of modes[own[0]].rules) {
      const { isFixed, example } = shapeOf(rules[rule]);
      const isSplit = model.rules[rule].pattern !== rules[rule].pattern;
      if (!isFixed || isSplit || !/^\w+$/.test(example) || model.folded.has(rule) || !isPlain(rule)) continue;
      // In each mode of the identifier, the keyword must win all its texts, and the identifier match them too.
      const fits = own.every((mode) => {
        const automata = compiled.automata[mode];
        const sets = automata?.setsByRule().get(rule) ?? [];
        const isCovered = (set: number) =>
          automata?.survivors[set][0] === rule && automata.matches.matchSets[set].includes(host);
        return sets.length > 0 && sets.every(isCovered) && stays(mode, rule);
      });
      if (fits) model.folded.set(rule, host);
    }
  }
}
