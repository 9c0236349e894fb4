import { applyEdits, insertion, lineBreakAt, removals, replacement, type TextEdit } from '../../../text/edit';
import { failure, isFailure, type Failure } from '../../../text/failure';
import type { Span } from '../../../text/span';
import { whyNotCopied, type InliningPlan } from '../../grammar-editor';
import { GENERATOR_NAMES } from '../flavor';
import type { LemonModel } from '../model';
import type { Part, Rule, Token } from '../syntax';
import { isInOnePiece } from './written-model';

const FORWARDING = /^\s*(\w+)\s*=\s*(\w+)\s*;\s*$/;

/** Only rules that compute nothing are inlined, so no code moves and each label keeps its value. */
export function inlineInLemon(model: LemonModel, plan: InliningPlan): TextEdit[] | Failure {
  const { text } = model.file;
  const ruleOf = (id: number) => model.rules[id - 1];
  const inlined = [...new Set([...plan.values()].flat(2))].flatMap((id) =>
    id === undefined ? [] : ruleOf(id),
  );
  const names = new Set(inlined.map(({ name }) => name.text));
  const declarations = model.declarations.filter(({ subject }) => subject && names.has(subject.text));
  if (declarations.some(({ meaning }) => meaning !== 'type')) return failure('It has a destructor.');
  const reason = whyNotInlinable(model, inlined, names);
  if (reason) return failure(reason);

  const edits: TextEdit[] = [];
  for (const [id, expansions] of plan) {
    const host = ruleOf(id);
    if (!isInOnePiece(model, host)) return failure('A rule that uses it is not written in one piece.');
    const obstacle = host.action && expansions.length > 1 && whyNotCopied(text, host.action);
    if (obstacle) return failure(obstacle);
    const copies: string[] = [];
    for (const expansion of expansions) {
      const changes: TextEdit[] = [];
      for (const [index, filling] of expansion.entries()) {
        const change = filling === undefined ? undefined : fill(model, host.parts[index], ruleOf(filling));
        if (isFailure(change)) return change;
        if (change) changes.push(change);
      }
      const isEmpty = expansion.every(
        (filling) => filling !== undefined && ruleOf(filling).parts.length === 0,
      );
      if (isEmpty) changes.push(insertion(host.arrow.end, ' '));
      copies.push(applyEdits(text, changes, host));
    }
    edits.push(replacement(host, copies.join(lineBreakAt(text, host.start))));
  }
  return [...edits, ...removals(text, [...inlined, ...declarations])];
}

function whyNotInlinable(
  model: LemonModel,
  inlined: readonly Rule[],
  names: Set<string>,
): string | undefined {
  const { flavor, inactiveNames, conditionals, text } = model.file;
  if (flavor !== 'lemon') return `Legwork does not rewrite the actions of ${GENERATOR_NAMES[flavor]}.`;
  const isConditional = (rule: Span) => {
    const earlier = conditionals.filter(({ start }) => start < rule.start);
    const count = (directive: string) =>
      earlier.filter(({ start }) => text.startsWith(directive, start)).length;
    return count('%if') > count('%endif');
  };
  if (inactiveNames.some((name) => names.has(name.text)) || inlined.some(isConditional))
    return 'Its rules or uses depend on a conditional.';
  const computes = (rule: Rule) => rule.action?.text.trim() && !forwardedPart(rule);
  if (inlined.some((rule) => rule.precedence || computes(rule) || !isInOnePiece(model, rule)))
    return 'Its rules have actions or precedence marks, which would be lost.';
  return undefined;
}

/** The symbol whose value the rule passes on, when it does nothing else. */
function forwardedPart({ label, parts, action }: Rule): Part | undefined {
  if (!label) return undefined;
  if (!action?.text.trim()) return parts.at(0)?.label?.text === label.text ? parts[0] : undefined;
  const [, to, from] = FORWARDING.exec(action.text) ?? [];
  return to === label.text ? parts.find((part) => part.label?.text === from) : undefined;
}

function fill(model: LemonModel, use: Part, filling: Rule): TextEdit | Failure {
  const carrier = forwardedPart(filling);
  const typeOf = (name: Token) => model.typeOf(name)?.text.trim();
  // A value that nothing names is destroyed, so the two must agree on that too.
  const isKept = carrier ? typeOf(carrier.names[0]) === typeOf(filling.name) : !use.label;
  if (!isKept) return failure(`The value of ${filling.name.text} would not stay the same.`);
  const symbols = filling.parts.map((part) => {
    const names = part.names.map(({ text }) => text).join('|');
    return use.label && part === carrier ? `${names}(${use.label.text})` : names;
  });
  const takesBlank = symbols.length === 0 && model.file.text[use.start - 1] === ' ';
  return replacement({ start: use.start - Number(takesBlank), end: use.end }, symbols.join(' '));
}
