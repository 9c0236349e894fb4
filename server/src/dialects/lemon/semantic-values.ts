import { bareCode } from '../../code/bare-code';
import { plainType } from '../../code/plain-types';
import { roleOf } from '../../code/value-roles';
import { remembered } from '../../collections/memo';
import { isTerminal, type Grammar } from '../../grammar/grammar';
import type { SemanticValues, ValueUse } from '../semantic-values';
import type { LemonModel } from './model';
import type { Rule } from './syntax';

/** All tokens have one type, so a lexer meets no union. */
export function lemonValues(model: LemonModel, grammar: Grammar): SemanticValues {
  const { text } = model.file;
  const valueOf = (name: string) =>
    model.declarations.find(({ directive }) => directive.text === name)?.value?.text;
  const uses = new Map<number, ValueUse[]>();
  return {
    storage: 'single',
    entryPoint: valueOf('%name')?.trim() ?? 'Parse',
    alwaysReadsAhead: true,
    around: [valueOf('%include') ?? '', valueOf('%code') ?? ''],
    onError: valueOf('%syntax_error') ?? '',
    firstCode: 1,
    usesIn: (id) => (id === 0 ? [] : remembered(uses, id, () => usesOfLabels(text, model.rules[id - 1]))),
    memberOf: () => undefined,
    typeOf: () => plainType(model.valueOf('token-type')?.text ?? 'void*'),
    missingDestructor(symbol) {
      if (isTerminal(grammar, symbol))
        return valueOf('%token_destructor') === undefined ? '%token_destructor' : undefined;
      const { name } = grammar.symbols[symbol];
      const hasOwn = model.declared('destructor').some(({ subject }) => subject?.text === name);
      return hasOwn || valueOf('%default_destructor') !== undefined ? undefined : '%destructor';
    },
  };
}

function usesOfLabels(text: string, { label: result, parts, action }: Rule): ValueUse[] {
  if (!action) return [];
  const positions = new Map(parts.map(({ label }, position) => [label?.text, position]));
  return [...bareCode(text, action).matchAll(/(?<![\w.]|->)\w+/g)].flatMap(({ 0: word, index }) => {
    const position = positions.get(word);
    if (position === undefined) return [];
    const span = { start: action.start + index, end: action.start + index + word.length };
    return { position, seen: parts.length, role: roleOf(text, span, action, result?.text), span };
  });
}
