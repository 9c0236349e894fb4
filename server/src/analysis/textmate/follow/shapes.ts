import { groupBy } from '../../../collections/groups';
import { remembered } from '../../../collections/memo';
import { bestOutcome, effectOf, textsWithCases } from '../../../emit/textmate/effects';
import { alternativesOf, fixedText, setsOf, shapeOf } from '../../../emit/textmate/rule-shape';
import { codeScope, cluesOf, stepsForClues } from '../../../emit/textmate/scope-choice';
import type { Lexer } from '../../../lexer/lexer';
import { choice, type Pattern } from '../../../lexer/pattern';
import type { Budget } from '../../../text/budget';
import type { Task } from '../../../text/task';
import type { ModelBuilder } from './model-builder';

/** From this many ranges on, a class is too long to repeat after each keyword. */
const LARGE_CLASS = 40;

/** Gives a rule of its own to each shape of a token that has another scope, such as the two kinds of comment. */
export function* splitShapes(
  budget: Budget,
  model: ModelBuilder,
  chosen: ReadonlyMap<number, string>,
): Task<void> {
  const { lexer } = model;
  const popping = poppingRules(lexer);
  for (const [index, rule] of lexer.rules.slice(0, model.compiled.lexer.rules.length).entries()) {
    const alternatives = alternativesOf(rule.pattern);
    if (budget.isDueAfter(2)) yield;
    if (alternatives.length < 2 || rule.trailingContext || chosen.has(index) || popping.has(index)) continue;
    if (shapeOf(rule).isOneChar || textsWithCases(lexer, index).length > 0) continue;
    const { token } = bestOutcome(lexer, index);
    const shapes: { pattern: Pattern; scope: string; isFixed: boolean }[] = [];
    for (const pattern of alternatives) {
      const clues = cluesOf({ ...rule, pattern }, token);
      shapes.push({ pattern, scope: codeScope(clues), isFixed: clues.shape.isFixed });
      if (budget.isDueAfter(stepsForClues(pattern))) yield;
    }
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
export function* foldKeywords(budget: Budget, model: ModelBuilder): Task<void> {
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
  const isKeyword = (rule: number) =>
    model.rules[rule].pattern === rules[rule].pattern &&
    /^\w+$/.test(fixedText(rules[rule]) ?? '') &&
    isPlain(rule);
  const keywordsByMode = new Map<number, number[]>();
  for (const host of rules.keys()) {
    const sets = setsOf(model.rules[host].pattern);
    if (budget.isDueAfter(2 + sets.length / 4)) yield;
    const isLarge = sets.reduce((sum, chars) => sum + chars.length / 2, 0) >= LARGE_CLASS;
    if (!isLarge || fixedText(rules[host]) !== undefined || !isPlain(host)) continue;
    const own = [...modes.keys()].filter((mode) => modes[mode].rules.includes(host));
    budget.spend(modes.length);
    if (own.length === 0 || !own.every((mode) => stays(mode, host))) continue;
    for (const rule of remembered(keywordsByMode, own[0], () => modes[own[0]].rules.filter(isKeyword))) {
      if (budget.isDueAfter(own.length)) yield;
      if (model.folded.has(rule)) continue;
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
