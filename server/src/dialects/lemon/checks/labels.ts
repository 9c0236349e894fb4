import { relatedTo, type Report } from '../../../text/diagnostic';
import type { LemonModel } from '../model';
import type { Rule, Token } from '../syntax';

/** Lemon finds labels by their letters alone, so one in a comment or a string is in use. */
const WORD = /\b[A-Za-z]\w*/g;

export function checkLabels(model: LemonModel, report: Report): void {
  for (const rule of model.rules) {
    const labels = [rule.label, ...rule.parts.map(({ label }) => label)];
    if (!labels.some(Boolean)) continue;
    const [result, first] = labels;
    const isShared = result !== undefined && result.text === first?.text;
    if (isShared) checkSharedType(model, rule, first, report);
    const used = wordsOfAction(rule, report);
    if (isShared) used.add(result.text);
    const seen = new Map<string, Token>();
    for (const label of labels) {
      if (!label || (isShared && label === first)) continue;
      const earlier = seen.get(label.text);
      if (earlier) reportRepeated(label, earlier, earlier === result && !isShared, report);
      else if (!used.has(label.text)) reportUnused(rule, label, report);
      seen.set(label.text, earlier ?? label);
    }
  }
}

function reportRepeated(label: Token, earlier: Token, isOnLeft: boolean, report: Report): void {
  const message = isOnLeft
    ? `Only the first symbol on the right may share the label ${label.text} with the left side.`
    : `The label ${label.text} is already on another symbol of this rule.`;
  report('duplicate-definition', label, message, relatedTo(earlier, 'The other one.'));
}

function reportUnused({ action }: Rule, label: Token, report: Report): void {
  const why = action ? 'the action never names it' : 'the rule has no action';
  report('unused-value', label, `The label ${label.text} is not used: ${why}.`, { severity: 'error' });
}

/** After a comment `A-overwrites-B`, the value of B is gone. The comment itself uses neither label. */
function wordsOfAction({ label: result, parts, action }: Rule, report: Report): Set<string> {
  const code = action?.text ?? '';
  const first = parts.at(0)?.label;
  const promise =
    result && first && result.text !== first.text && `/*${result.text}-overwrites-${first.text}*/`;
  const at = promise ? code.indexOf(promise) : -1;
  if (!action || !promise || at < 0) return new Set(code.match(WORD));
  const [before, after] = [code.slice(0, at), code.slice(at + promise.length)];
  // Lemon steps over the character after a label, and so misses a comment that touches one.
  const touching = /\b\w+$/.exec(before)?.[0];
  if (touching && [result, ...parts.map(({ label }) => label)].some((label) => label?.text === touching))
    return new Set(code.match(WORD));
  const late = [...after.matchAll(WORD)].find(([word]) => word === first.text);
  if (late) {
    const start = action.start + 1 + at + promise.length + late.index;
    const message = `${first.text} is used after ${promise}.`;
    report('invalid-reference', { start, end: start + first.text.length }, message);
  }
  return new Set(`${before} ${after}`.match(WORD));
}

function checkSharedType(model: LemonModel, { name, parts }: Rule, label: Token, report: Report): void {
  const [first] = parts[0].names;
  if (stackTypeOf(model, name) === stackTypeOf(model, first)) return;
  const message = `${name.text} and ${first.text} share the label ${label.text}, but their types differ.`;
  report('type-clash', label, message, { severity: 'error' });
}

/** Types are compared as text. Nothing stands for the type of tokens. */
function stackTypeOf(model: LemonModel, name: Token): string | symbol | undefined {
  const symbol = model.symbolOf(name);
  if (name.text === 'error') return ERROR_TYPE;
  if (symbol.isTerminal || symbol.members) return undefined;
  const type = model.declaredTypeOf(symbol)?.text.trim();
  return type === model.valueOf('token-type')?.text ? undefined : type;
}

const ERROR_TYPE = Symbol('error');
