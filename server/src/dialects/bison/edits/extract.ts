import { applyEdits, replacement, type TextEdit } from '../../../text/edit';
import { failure, isFailure, type Failure } from '../../../text/failure';
import { textOf, type Span } from '../../../text/span';
import { overlapped, type ExtractionPlan } from '../../grammar-editor';
import { actionReferences, isNamed, resolveReference } from '../references';
import type { BisonProduction, Slot } from '../rules';
import { resolved } from '../symbol-table';
import type { Part } from '../syntax';
import { needsPreset } from './presets';
import { partEnd, renumbered, type Place, type WrittenGrammar } from './written-grammar';

/** What the actions of a rule need of the symbols that leave it. */
interface Needs {
  readonly edits: readonly TextEdit[];
  /** The `$N` of the one whose value they use. */
  readonly carrier: number | undefined;
}

export function selectedInBison(
  { places, model }: WrittenGrammar,
  selection: Span,
): Omit<ExtractionPlan, 'name'> | undefined {
  const [place, other] = places.filter(({ alternative }) => overlapped([alternative], selection));
  if (!place || other) return undefined;
  const { rhs, action } = place.production;
  const tokens = rhs.map(({ token }) => token);
  const run = overlapped(tokens, selection);
  if (!run || rhs.slice(run.from, run.to).every(({ symbol }) => symbol.role === 'midrule')) return undefined;
  const takesAction =
    run.to - run.from === rhs.length && (!action || overlapped([action.token], selection) !== undefined);
  const production = model.starts.length + model.productions.indexOf(place.production);
  return { ...run, takesAction, production };
}

export function extractInBison(written: WrittenGrammar, plan: ExtractionPlan): TextEdit[] | Failure {
  const host = written.placeOf(plan.production);
  if (!host) return failure('It is not written as a rule.');
  const reason = written.whyStackMustStay;
  if (reason) return failure(reason);
  return plan.takesAction
    ? extractAlternative(written, host, plan.name)
    : extractSymbols(written, host, plan);
}

function extractAlternative(
  written: WrittenGrammar,
  { rule, alternative, production }: Place,
  name: string,
): TextEdit[] | Failure {
  const { text, model } = written;
  const { lhs, modifiers } = production;
  if ([...modifiers.keys()].some((directive) => directive !== '%prec'))
    return failure('The rule has a directive that would mean something else in another rule.');
  const typing = typingOf(written, name, lhs);
  if (isFailure(typing)) return typing;
  const body = { start: alternative.parts[0].token.start, end: alternative.end };
  const toResult = actionReferences(text, production).some(
    ({ subject }) => subject && isNamed(subject) && resolveReference(subject, production).kind === 'result',
  );
  // A label keeps `$name` pointing at the result.
  const head = toResult && model.file.flavor === 'bison' ? `${name}[${(lhs.label ?? lhs.token).text}]` : name;
  return [replacement(body, name), written.ruleAfter(rule, head, textOf(text, body)), ...typing];
}

function extractSymbols(
  written: WrittenGrammar,
  { rule, alternative, production }: Place,
  plan: ExtractionPlan,
): TextEdit[] | Failure {
  const { name, from, to } = plan;
  const slots = production.rhs.slice(from, to);
  const last = slots[slots.length - 1];
  const body = { start: slots[0].token.start, end: (last.label ?? last.token).end };
  const isSelected = (part: Part) => overlapped([{ start: part.token.start, end: partEnd(part) }], body);
  if (alternative.parts.some((part) => part.kind !== 'symbol' && isSelected(part)))
    return failure('The selection holds a mid-rule action or a directive.');
  const needs = needsOf(written, production, plan);
  if (isFailure(needs)) return needs;

  const carrier = needs.carrier === undefined ? undefined : production.rhs[needs.carrier - 1];
  const typing = carrier ? typingOf(written, name, carrier) : [];
  if (isFailure(typing)) return typing;
  // An untyped nonterminal still gets the bits of its first symbol's value.
  if (!carrier && resolved(slots[0].symbol).type && written.model.codeOfType['%destructor'].has(''))
    return failure(`The %destructor for <> would get the value of ${slots[0].symbol.name}.`);
  const within = (needs.carrier ?? 0) - from;
  const labels = slots.flatMap(({ token, label }) =>
    label ? replacement({ start: token.end, end: label.end }, '') : [],
  );
  const symbols = applyEdits(written.text, labels, body);
  const semicolon = written.model.file.flavor === 'goyacc' ? '' : ';';
  return [
    replacement(body, carrier?.label ? `${name}[${carrier.label.text}]` : name),
    ...needs.edits,
    written.ruleAfter(rule, name, within > 1 ? `${symbols} { $$ = $${within}${semicolon} }` : symbols),
    ...typing,
  ];
}

function needsOf(
  { text, model }: WrittenGrammar,
  host: BisonProduction,
  { from, to }: ExtractionPlan,
): Needs | Failure {
  const edits: TextEdit[] = [];
  const used = new Set<number>();
  for (const production of model.productions) {
    if ((production.parent?.production ?? production) !== host) continue;
    for (const reference of actionReferences(text, production)) {
      const { subject, sigil, tag, end } = reference;
      if (subject === undefined) continue;
      const target = resolveReference(subject, production);
      const lost = failure(`An action uses ${textOf(text, reference)}, which would not stay the same.`);
      if (target.kind === 'invalid') return lost;
      if (target.kind === 'result') continue;
      if (target.position > to) {
        if (!isNamed(subject) && to - from > 1)
          edits.push(renumbered(end, subject, target.position - (to - from - 1)));
      } else if (target.position > from) {
        if (sigil === '@' ? to - from > 1 : tag !== undefined) return lost;
        if (sigil === '$') used.add(target.position);
        const keepsLabel = sigil === '$' && isNamed(subject) && host.rhs[target.position - 1].label;
        if (!keepsLabel) edits.push(renumbered(end, subject, from + 1));
      }
    }
  }
  if (from === 0 && needsPreset(model, host)) used.add(1);
  if (used.size > 1)
    return failure('The rule uses the values of several selected symbols, and a nonterminal has only one.');
  return { edits, carrier: [...used].at(0) };
}

/** The declaration that lets `name` hold the value of a symbol. */
function typingOf(written: WrittenGrammar, name: string, { symbol }: Slot): TextEdit[] | Failure {
  const { type, code } = resolved(symbol);
  if (code['%destructor'])
    return failure(`${symbol.name} has a %destructor, which the new nonterminal would lack.`);
  return type ? [written.declareSymbol('%type', name, type.text)] : [];
}
