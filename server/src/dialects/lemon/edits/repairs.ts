import type { Diagnostic } from '../../../text/diagnostic';
import { removals } from '../../../text/edit';
import { textOf, type Span } from '../../../text/span';
import { isNamedOnlyAt, type Repair } from '../../repair';
import type { LemonModel, LemonSymbol } from '../model';
import type { Declaration } from '../syntax';
import { ruleAfter } from './extract';
import { isInOnePiece, typeLine } from './written-model';

/** Lemon knows a token by its capital letter, so there is none to declare. */
export function lemonRepairs(model: LemonModel, { code, span }: Diagnostic): Repair[] {
  if (!['undefined-symbol', 'unused-token', 'useless-nonterminal', 'useless-precedence'].includes(code))
    return [];
  const symbol = model.symbols.get(textOf(model.file.text, span));
  // What a conditional leaves out may use or define it.
  if (!symbol || model.file.inactiveNames.some((name) => name.text === symbol.name)) return [];
  const isUsed = model.rules.some(({ name, parts, precedence }) =>
    [...parts.flatMap(({ names }) => names), precedence].some(
      (use) => use?.text === symbol.name && name.text !== symbol.name,
    ),
  );
  // A token that nothing else names would go with its precedence.
  if (code === 'useless-precedence' && symbol.mentions.length > 1)
    return precedenceRemovals(model, symbol.name, span);
  if (!isUsed) return symbolRemovals(model, symbol);
  return code === 'undefined-symbol' && !symbol.members ? ruleCreations(model, symbol, span) : [];
}

function ruleCreations(model: LemonModel, { name, typing }: LemonSymbol, use: Span): Repair[] {
  const host = model.rules.find(({ start, end }) => start <= use.start && use.end <= end);
  if (!host || !isInOnePiece(model, host)) return [];
  const isCitron = model.file.flavor === 'citron';
  const types =
    isCitron && !typing && !model.valueOf('default-type') ? [typeLine(model, name, undefined)] : [];
  const withBody = (body: string) => [
    ruleAfter(model, host, [...types, `${name} ::= ${body}.${isCitron ? ' { fatalError() }' : ''}`]),
  ];
  const title = `Create a rule for ${name}`;
  // An empty rule can bring conflicts, and a token of its own cannot.
  const placeholder = `TODO_${name.toUpperCase()}`;
  const intent = { declarations: [name, placeholder], rules: [name] };
  return [{ title, edits: withBody(''), intent, otherwise: { title, edits: withBody(placeholder), intent } }];
}

function symbolRemovals(model: LemonModel, symbol: LemonSymbol): Repair[] {
  const { text, comments } = model.file;
  const { name, rules, isTerminal, mentions } = symbol;
  if (!rules.every((rule) => isInOnePiece(model, rule))) return [];
  if (isTerminal && !isNamedOnlyAt(text, name, mentions.length, comments)) return [];
  const naming = model.declarations.filter(({ subject, tokens }) =>
    [subject, ...tokens].some((word) => word?.text === name),
  );
  // The tokens that fall back to it would fall back to one of themselves.
  if (naming.some(({ meaning, tokens }) => meaning === 'fallback' && tokens[0].text === name)) return [];
  const spans = naming.flatMap((declaration) => entriesOf(declaration, name));
  const title = `Remove ${rules.length > 0 ? `${name} and its rules` : `the declaration of ${name}`}`;
  // A token that only these rules name goes with them.
  const used = rules.flatMap(({ parts }) => parts.flatMap(({ names }) => names.map((use) => use.text)));
  const intent = { declarations: [name, ...used], rules: [name] };
  return [{ title, edits: removals(text, [...rules, ...spans]), intent }];
}

function precedenceRemovals({ file, rules, declarations }: LemonModel, name: string, span: Span): Repair[] {
  const declaration = declarations.find(({ start, end }) => start <= span.start && span.end <= end);
  if (!declaration || rules.some(({ precedence }) => precedence?.text === name)) return [];
  return [
    {
      title: `Remove the precedence of ${name}`,
      edits: removals(file.text, entriesOf(declaration, name)),
      intent: { precedence: [name] },
    },
  ];
}

function entriesOf(declaration: Declaration, name: string): Span[] {
  const going = declaration.tokens.filter(({ text }) => text === name);
  return going.length === declaration.tokens.length || declaration.subject?.text === name
    ? [declaration]
    : going;
}
