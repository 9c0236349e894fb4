import { replacement, type TextEdit } from '../../../text/edit';
import { failure, type Failure } from '../../../text/failure';
import { spanFromTo, textOf, type Span } from '../../../text/span';
import { overlapped, type ExtractionPlan } from '../../grammar-editor';
import { statementAfter } from '../../repair';
import type { LemonModel } from '../model';
import type { Rule, Token } from '../syntax';
import { isInOnePiece, typeLine } from './written-model';

export function selectedInLemon(
  { rules }: LemonModel,
  selection: Span,
): Omit<ExtractionPlan, 'name'> | undefined {
  const [rule, other] = rules.filter((each) => overlapped([each], selection));
  const run = rule && !other ? overlapped(rule.parts, selection) : undefined;
  if (!run) return undefined;
  const takesAction =
    run.to - run.from === rule.parts.length &&
    rule.action !== undefined &&
    overlapped([rule.action], selection) !== undefined;
  return { ...run, takesAction, production: rules.indexOf(rule) + 1 };
}

export function extractInLemon(model: LemonModel, plan: ExtractionPlan): TextEdit[] | Failure {
  const host = model.rules[plan.production - 1];
  if (!isInOnePiece(model, host)) return failure('The rule is not written in one piece.');
  if (model.declarations.some(({ directive }) => directive.text === '%default_destructor'))
    return failure('The %default_destructor would apply to the new nonterminal.');
  return plan.takesAction ? extractRule(model, host, plan.name) : extractSymbols(model, host, plan);
}

function extractRule(model: LemonModel, host: Rule, name: string): TextEdit[] | Failure {
  const { text, flavor } = model.file;
  if (hasDestructor(model, host.name)) return lacksDestructor(host.name);
  const body = { start: host.parts[0].start, end: host.end };
  const result = host.label?.text;
  const passing =
    flavor === 'lemon'
      ? result
        ? `${name}(${otherLabel(result)}). { ${result} = ${otherLabel(result)}; }`
        : `${name}.`
      : `${name}(value). ${returning(model, 'value')}`;
  const rule = `${name}${result ? `(${result})` : ''} ::= ${textOf(text, body)}`;
  return [replacement(body, passing), ruleAfter(model, host, [...typing(model, name, host.name), rule])];
}

function extractSymbols(
  model: LemonModel,
  host: Rule,
  { name, from, to }: ExtractionPlan,
): TextEdit[] | Failure {
  const { text, flavor } = model.file;
  const parts = host.parts.slice(from, to);
  const [carrier, second] = parts.filter(({ label }) => label);
  if (second)
    return failure('The rule uses the values of several selected symbols, and a nonterminal has only one.');
  const body = spanFromTo(parts[0], parts[parts.length - 1]);
  const symbols = textOf(text, body);
  const label = carrier?.label?.text;
  if (label === undefined) {
    const lines = flavor === 'lemon' ? [] : [typeLine(model, name, undefined)];
    lines.push(`${name} ::= ${symbols}.${flavor === 'citron' ? ' { }' : ''}`);
    return [replacement(body, name), ruleAfter(model, host, lines)];
  }
  const [source] = carrier.names;
  if (hasDestructor(model, source)) return lacksDestructor(source);
  if (flavor === 'lemon' && new RegExp(`@${label}\\b`).test(host.action?.text ?? ''))
    return failure(`The action uses @${label}, which would not stay the same.`);
  const rule =
    flavor === 'lemon'
      ? `${name}(${otherLabel(label)}) ::= ${symbols}. { ${otherLabel(label)} = ${label}; }`
      : `${name} ::= ${symbols}. ${returning(model, label)}`;
  return [
    replacement(body, `${name}(${label})`),
    ruleAfter(model, host, [...typing(model, name, source), rule]),
  ];
}

/** After the host's neighbours of the same name, which read as one rule. */
export function ruleAfter(model: LemonModel, host: Rule, lines: readonly string[]): TextEdit {
  const { text, conditionals } = model.file;
  let last = host;
  for (const rule of model.rules.slice(model.rules.indexOf(host) + 1)) {
    const isApart = conditionals.some(({ start }) => last.start < start && start < rule.end);
    if (rule.name.text !== host.name.text || isApart || !isInOnePiece(model, rule)) break;
    last = rule;
  }
  return statementAfter(text, last, lines);
}

function otherLabel(label: string): string {
  return label === 'A' ? 'B' : 'A';
}

function returning({ file }: LemonModel, label: string): string {
  return file.flavor === 'citron' ? `{ return ${label} }` : `{ ${label} }`;
}

/** The line that gives `name` the type of `source`, unless it has that type anyway. */
function typing(model: LemonModel, name: string, source: Token): string[] {
  const type = model.typeOf(source);
  const usual =
    model.valueOf('default-type') ??
    (model.file.flavor === 'lemon' ? model.valueOf('token-type') : undefined);
  if (type?.text === usual?.text) return [];
  // Without a `%token_type`, Lemon's tokens are pointers.
  return [type || model.file.flavor !== 'lemon' ? typeLine(model, name, type) : `%type ${name} {void*}`];
}

function hasDestructor(model: LemonModel, name: Token): boolean {
  const { isTerminal, members } = model.symbolOf(name);
  return model.declarations.some(({ meaning, directive, subject }) =>
    meaning === 'destructor'
      ? subject?.text === name.text
      : (isTerminal || members) && directive.text === '%token_destructor',
  );
}

function lacksDestructor({ text }: Token): Failure {
  return failure(`${text} has a destructor, which the new nonterminal would lack.`);
}
