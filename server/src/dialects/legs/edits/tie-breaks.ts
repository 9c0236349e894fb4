import { insertion, replacement } from '../../../text/edit';
import { listed } from '../../../text/wording';
import type { Repair } from '../../repair';
import type { LegsFile } from '../lower';
import type { TokenDefinition } from '../syntax';

const MAX_TOKENS = 4;

/** A priority for each token, and each token without the others' text. */
export function tieBreaks(legs: LegsFile, rules: readonly number[]): Repair[] {
  const tokens = rules.map((rule) => legs.definitions[rule]);
  const othersOf = (token: TokenDefinition) => tokens.filter((other) => other !== token);
  const first = tokens.slice(0, MAX_TOKENS);
  return [
    ...first.map((token) => withPriority(token, othersOf(token))),
    ...first.flatMap((token) => withoutOthers(legs, token, othersOf(token)) ?? []),
  ];
}

function namesOf(tokens: readonly TokenDefinition[]): string {
  return listed(tokens.map(({ name }) => name.text));
}

/** Ambiguous tokens have the same priority, so one more is enough. */
function withPriority({ name, priority }: TokenDefinition, others: readonly TokenDefinition[]): Repair {
  const text = `$priority(${(priority?.value ?? 0) + 1})`;
  return {
    title: `Give ${name.text} priority over ${namesOf(others)}`,
    edits: [priority ? replacement(priority, text) : insertion(name.end, ` ${text}`)],
    intent: { rules: [name.text] },
  };
}

function withoutOthers(
  { names, syntax }: LegsFile,
  token: TokenDefinition,
  others: readonly TokenDefinition[],
): Repair | undefined {
  const { text } = syntax;
  const { name, patternStart, end } = token;
  if (patternStart === undefined) return undefined;
  const written = (each: TokenDefinition) =>
    text.slice(each.patternStart ?? each.start, each.patternStart === undefined ? each.name.end : each.end);
  // A set or a fragment may hide a token's name.
  const subtracted = others.map((other) =>
    names.definitionOf(other.name.text) === other ? `$${other.name.text}` : `(${written(other)})`,
  );
  const [open, close] = written(token).includes(',') ? ['(', ')'] : ['', ''];
  return {
    title: `Subtract ${namesOf(others)} from ${name.text}`,
    edits: [insertion(patternStart, `$minus(${open}`), insertion(end, `${close}, ${subtracted.join(', ')})`)],
    intent: { rules: [name.text] },
  };
}
