import { append } from '../../collections/append';
import { uniqueBy } from '../../collections/groups';
import type { NameUse } from '../../lexer/action';
import type { CToken } from '../tokenizer';
import { ActionBudget, CannotInterpret } from './action-budget';
import { Body, type Exit, type WalkContext } from './body';
import type { IsFirst } from './conditions';
import type { FileCode } from './file-code';
import { MacroExpander } from './macros';
import { START, UNKNOWN_JUMP } from './paths';
import { UNKNOWN, type Value } from './values';

const MAX_MACRO_VARIANTS = 4;

/** Walks the code once for each definition that its macros may have. */
export function interpret(
  file: FileCode,
  code: readonly CToken[],
  parameters: readonly string[] = [],
  isFirst?: IsFirst,
) {
  const exits: Exit[] = [];
  const modeUses: NameUse[] = [];
  const literals = new Set<number>();
  const unknowns = new Map(parameters.map((name) => [name, () => UNKNOWN]));
  let expanded = code;
  for (let variant = 0, variants = 1; variant < variants; variant++) {
    const budget = new ActionBudget(file.budget);
    const expander = new MacroExpander(file.macros, variant, budget);
    try {
      const context: WalkContext = {
        file,
        budget,
        expander,
        modeUses,
        literals,
        isFirst,
        callers: new Set(),
      };
      const body = new Body(context, code, unknowns);
      expanded = variant === 0 ? body.tokens : [...expanded, ...body.tokens];
      for (const exit of body.walk(START)) exits.push(exit);
      if (expander.variants > MAX_MACRO_VARIANTS) throw new CannotInterpret();
      variants = Math.max(variants, expander.variants);
    } catch (error) {
      if (!(error instanceof CannotInterpret)) throw error;
      append(exits, worstCase(file, expanded));
      for (const { text, start, end } of expanded) {
        if (file.modeNames.has(text)) modeUses.push({ name: text, span: { start, end } });
      }
      break;
    }
  }
  return { exits, modeUses: onceEach(modeUses), expanded, literals };
}

/** All that code which cannot be interpreted might do, going by the words in it. */
function worstCase({ calls, effectful }: FileCode, tokens: readonly CToken[]): Exit[] {
  const hasEffects = tokens.some(({ text }) => calls.has(text) || effectful.has(text));
  const rejects = tokens.some(({ text }) => calls.get(text) === 'reject');
  return [
    { paths: hasEffects ? [...START, { modeChanges: [UNKNOWN_JUMP] }] : START, values: UNKNOWN },
    { paths: rejects ? [{ modeChanges: [], rejects }] : [] },
  ];
}

export function usesIn(values: readonly Value[]): NameUse[] {
  return onceEach(
    values.flatMap((value) => (value.kind === 'name' ? { name: value.name, span: value.span } : [])),
  );
}

export function onceEach(uses: NameUse[]): NameUse[] {
  return uniqueBy(uses, ({ span, name }) => `${span.start} ${name}`);
}
