import {
  applyEdits,
  lineBefore,
  lineEndAt,
  removals,
  replacement,
  startsLine,
  type TextEdit,
} from '../../../text/edit';
import { failure, isFailure, type Failure } from '../../../text/failure';
import { whyNotCopied, type InliningPlan } from '../../grammar-editor';
import { actionReferences, isNamed, resolveReference, type Reference } from '../references';
import type { BisonProduction, Slot } from '../rules';
import { resolved } from '../symbol-table';
import { needsPreset, readSymbols } from './presets';
import { renumbered, type Place, type WrittenGrammar } from './written-grammar';

/** For each symbol of a production: the production that takes its place, if any. */
type Fillings = readonly (BisonProduction | undefined)[];

const FORWARDING = /^\{\s*\$\$\s*=\s*\$([1-9]\d*)\s*;?\s*\}$/;

/** Only rules that compute nothing are inlined, so no code moves and each `$N` keeps its value. */
export function inlineInBison(written: WrittenGrammar, plan: InliningPlan): TextEdit[] | Failure {
  const { text, model } = written;
  const productionOf = (id: number) => model.productions[id - model.starts.length];
  const inlined = new Set(
    [...plan.values()].flat(2).flatMap((id) => (id === undefined ? [] : productionOf(id))),
  );
  const names = new Set([...inlined].map(({ lhs }) => lhs.symbol.name));
  const reason = whyNotInlinable(written, [...inlined], names);
  if (reason) return failure(reason);

  const edits: TextEdit[] = [];
  for (const [id, expansions] of plan) {
    const host = written.placeOf(id);
    if (!host || !isPlain(host.production, ['%prec']))
      return failure('A rule that uses it has a mid-rule action, or a directive that cannot be copied.');
    const { action } = host.production;
    const obstacle = action && expansions.length > 1 && whyNotCopied(text, action.token);
    if (obstacle) return failure(obstacle);
    const body = { start: host.production.rhs[0].token.start, end: host.alternative.end };
    const copies: string[] = [];
    for (const expansion of expansions) {
      const fillings = expansion.map((part) => (part === undefined ? undefined : productionOf(part)));
      const changes = fill(written, host.production, fillings);
      if (isFailure(changes)) return changes;
      copies.push(applyEdits(text, changes, body).trim());
    }
    edits.push(replacement(body, copies.join(separatorOf(written, host))));
  }
  return [...edits, ...removals(text, written.definitionsOf(names))];
}

function whyNotInlinable(
  written: WrittenGrammar,
  inlined: BisonProduction[],
  names: Set<string>,
): string | undefined {
  const { text, model } = written;
  const settings = model.file.statements.filter((statement) => statement.kind === 'setting');
  const naming = settings.find(
    ({ directive, operands }) =>
      /^%(?:destructor|printer)$/.test(directive.text) &&
      operands.some(({ kind, text }) => kind === 'name' && names.has(text)),
  );
  if (naming) return `It has a ${naming.directive.text}.`;
  const onlyForwards = (production: BisonProduction) =>
    isPlain(production, ['%empty']) && valuePosition(text, production) !== undefined;
  if (!inlined.every(onlyForwards)) return 'Its rules have actions or directives, which would be lost.';
  return written.whyStackMustStay;
}

function isPlain({ rhs, modifiers, action }: BisonProduction, allowed: readonly string[]): boolean {
  return (
    action?.token.kind !== 'predicate' &&
    rhs.every(({ symbol }) => symbol.role !== 'midrule') &&
    [...modifiers.keys()].every((directive) => allowed.includes(directive))
  );
}

/** The `$N` that a production passes on as its value, 0 if it has no value, nothing if its action does more. */
function valuePosition(text: string, { action, rhs }: BisonProduction): number | undefined {
  const code = action ? text.slice(action.token.start, action.token.end) : '{}';
  if (/^\{\s*\}$/.test(code)) return Math.min(1, rhs.length);
  const forwarded = FORWARDING.exec(code);
  return forwarded ? Number(forwarded[1]) : undefined;
}

/** The edits that turn the host into one of its copies. */
function fill(
  { text, model, emptyMark }: WrittenGrammar,
  host: BisonProduction,
  fillings: Fillings,
): TextEdit[] | Failure {
  const [first] = fillings;
  const computesValue = first?.action && valuePosition(text, first) && keptPosition(text, first, '$') !== 1;
  if (computesValue && !host.action) return failure('A rule without an action takes its value from it.');
  if (computesValue && needsPreset(model, host))
    return failure('An action relies on $$ starting as $1, which would not stay the same.');
  if (first?.rhs.length === 0 && fillings.length > 1 && readSymbols(model, '@').has(host.lhs.symbol.name))
    return failure(`An action uses the location of ${host.lhs.symbol.name}, which would start elsewhere.`);
  const spelled = fillings.map((filling) =>
    filling?.rhs.map(({ token }) => text.slice(token.start, token.end)).join(' '),
  );
  if (fillings.every((filling) => filling?.rhs.length === 0)) spelled[0] = emptyMark;
  const edits = host.rhs.flatMap(({ token, label }, index) => {
    const symbols = spelled[index];
    if (symbols === undefined) return [];
    const blanks = symbols || index === 0 ? '' : (/[ \t]*$/.exec(lineBefore(text, token.start))?.[0] ?? '');
    return replacement({ start: token.start - blanks.length, end: (label ?? token).end }, symbols);
  });
  for (const reference of actionReferences(text, host)) {
    const moved = moveReference(text, reference, host, fillings);
    if (isFailure(moved)) return moved;
    if (moved) edits.push(moved);
  }
  return edits;
}

function moveReference(
  text: string,
  reference: Reference,
  host: BisonProduction,
  fillings: Fillings,
): TextEdit | Failure | undefined {
  const { subject, sigil, end } = reference;
  if (subject === undefined) return undefined;
  const lost = failure(`An action uses ${text.slice(reference.start, end)}, which would not stay the same.`);
  const target = resolveReference(subject, host);
  if (target.kind === 'invalid') return lost;
  if (target.kind === 'result') return sigil === '@' && fillings[0]?.rhs.length === 0 ? lost : undefined;

  const filling = fillings[target.position - 1];
  if (!filling && isNamed(subject)) return undefined;
  const within = filling ? keptPosition(text, filling, sigil) : 1;
  if (!within) return lost;
  const before = fillings
    .slice(0, target.position - 1)
    .reduce((sum, earlier) => sum + (earlier?.rhs.length ?? 1), 0);
  return renumbered(end, subject, before + within);
}

/** The symbol of an inlined production that has the value or location of the whole, or 0. */
function keptPosition(text: string, filling: BisonProduction, sigil: Reference['sigil']): number {
  if (sigil === '@') return filling.rhs.length === 1 ? 1 : 0;
  const position = valuePosition(text, filling);
  const typeOf = ({ symbol }: Slot) => resolved(symbol).type?.text;
  return position && typeOf(filling.rhs[position - 1]) === typeOf(filling.lhs) ? position : 0;
}

/** What the rule has between two alternatives, or would have. */
function separatorOf({ text }: WrittenGrammar, { rule, alternative, production }: Place): string {
  const bar = [alternative, ...rule.alternatives].find(({ opener }) => opener.kind === '|')?.opener;
  if (bar && !startsLine(text, bar.start)) return ' | ';
  const lead = bar ?? alternative.opener;
  const gap = text.slice(alternative.opener.end, production.rhs[0].token.start);
  const indentation = lineBefore(text, lead.start).replace(/[^\t]/g, ' ');
  return `${lineEndAt(text, lead.start)}${indentation}|${/^[ \t]+$/.test(gap) ? gap : ' '}`;
}
