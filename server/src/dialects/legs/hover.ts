import { firstChars, sizeOf } from '../../lexer/charset/charset';
import { quoted } from '../../lexer/charset/readable';
import type { CompiledLexer } from '../../lexer/compile';
import { matchesEmpty } from '../../lexer/pattern';
import {
  bulletList,
  code,
  codeBlock,
  codeList,
  paragraph,
  strong,
  type Block,
  type Hover,
  type RichText,
} from '../../text/rich-text';
import type { SourceFile } from '../../text/source-file';
import { findAt, spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted } from '../../text/wording';
import { whenIndentationGives } from '../hover/indentation-wording';
import { describeMatches, modeSize, overlapBlocks } from '../hover/rule-facts';
import type { LegsFile } from './lower';
import { OPERATORS } from './operators';
import type { Definition, SetExpression, Use } from './syntax';

const MAX_MEMBERS = 16;
const PRIORITY_HELP =
  'Where tokens match the same text and none is narrower than the others, the highest priority wins. The default is 0.';

interface CompiledLegs {
  readonly file: SourceFile;
  readonly legs: LegsFile;
  readonly compiled: CompiledLexer;
}

export function* describeLegsAt(analysis: CompiledLegs, offset: number): Task<Hover | undefined> {
  const { references, syntax } = analysis.legs;
  const reference = findAt(references, offset);
  if (reference) {
    const { kind, index } = reference;
    const content = kind === 'token' ? yield* describeToken(analysis, index) : describeMode(analysis, index);
    return { span: spanOf(reference), content };
  }
  const { priority } = findAt(syntax.tokens, offset) ?? {};
  if (priority && findAt([priority], offset))
    return { span: spanOf(priority), content: [source(analysis, priority), paragraph(PRIORITY_HELP)] };
  const definition = findAt([...syntax.tokens, ...syntax.fragments], offset);
  return definition && (yield* describeInDefinition(analysis, definition, offset));
}

function* describeInDefinition(
  analysis: CompiledLegs,
  definition: Definition,
  offset: number,
): Task<Hover | undefined> {
  const { name, parameters = [], parameterUses, uses, sets } = definition;
  const withDollar = ({ start, end }: Span) => ({ start: start - 1, end });
  const parameterNames = [...parameters, ...parameterUses.map((use) => use.name)];
  const isFragment = definition.start < name.start;
  const describeParameter = (text: string) => [
    paragraph(code(`$${text}`), ' is a parameter of ', code(`$${name.text}`), '.'),
  ];
  // Inner places come first.
  const places: (Span & { describe(): RichText; readonly expands?: Definition | Use })[] = [
    ...(isFragment
      ? [{ ...withDollar(name), describe: () => describeFragment(analysis, definition), expands: definition }]
      : []),
    ...parameterNames.map((each) => ({ ...withDollar(each), describe: () => describeParameter(each.text) })),
    ...uses.map((use) => ({
      ...withDollar(use.name),
      describe: () => describeUse(analysis, use),
      expands: use,
    })),
    ...sets.map((set) => ({ ...spanOf(set), describe: () => describeSet(analysis, set) })),
  ];
  const place = findAt(places, offset);
  const content = [
    ...(place?.describe() ?? []),
    ...(place?.expands ? yield* describeExpansion(analysis, place.expands) : []),
  ];
  return place && content.length > 0 ? { span: spanOf(place), content } : undefined;
}

function describeFragment(analysis: CompiledLegs, fragment: Definition): RichText {
  const uses = counted(analysis.legs.names.usesOf(fragment).length, 'use');
  return [
    source(analysis, fragment),
    paragraph(`A ${fragment.parameters ? 'template' : 'fragment'} with ${uses}. It is no token.`),
  ];
}

function describeUse(analysis: CompiledLegs, use: Use): RichText {
  const operator = OPERATORS.get(use.name.text);
  const target = analysis.legs.names.definitionOf(use.name.text);
  return [
    ...(operator ? [codeBlock(operator.usage, 'legs'), paragraph(operator.summary)] : []),
    ...(target ? [source(analysis, target)] : []),
  ];
}

function* describeExpansion({ compiled, legs }: CompiledLegs, part: Definition | Use): Task<Block[]> {
  const pattern = legs.expanded.get(part);
  if (!pattern) return [];
  const lexer = { ...compiled.lexer, rules: [{ name: part.name.text, span: part.name, pattern }] };
  return [
    ...(yield* describeMatches({ ...compiled, lexer, automata: [] }, 0)),
    ...(matchesEmpty(pattern) ? [paragraph('It can match the empty text.')] : []),
  ];
}

function source({ file }: CompiledLegs, { start, end }: Span): Block {
  return codeBlock(file.text.slice(start, end), 'legs');
}

function* describeToken(analysis: CompiledLegs, rule: number): Task<RichText> {
  const { compiled, legs } = analysis;
  const { rules, modes } = compiled.lexer;
  const content = [source(analysis, legs.definitions[rule])];
  if (rules[rule].broken) return content;
  const fromIndentation = whenIndentationGives(compiled.lexer, rule);
  if (fromIndentation) return [...content, paragraph(fromIndentation)];

  content.push(...(yield* describeMatches(compiled, rule)));
  const nameOf = (other: number) => [code(rules[other].name)];
  content.push(...overlapBlocks(compiled, rule, 'tokens', nameOf));

  if (legs.syntax.modes.length > 0) {
    const names = modes.filter((mode) => mode.rules.includes(rule)).map(({ name }) => name);
    content.push(
      names.length ? paragraph(strong('Modes'), ' ', ...codeList(names)) : paragraph('In no mode.'),
    );
  }
  return content;
}

function describeMode(analysis: CompiledLegs, mode: number): RichText {
  const { compiled, legs } = analysis;
  const { name, rules } = compiled.lexer.modes[mode];
  const size = modeSize(compiled, mode);
  const entries = legs.pushes
    .filter(({ to }) => to === mode)
    .map(({ transition: { from, open, close } }) => [
      'Entered from ',
      code(from.text),
      ' by ',
      code(open.text),
      ', left by ',
      code(close.text),
    ]);
  return [
    paragraph('Mode ', code(name), `: ${counted(rules.length, 'token')}, ${size}.`),
    ...(entries.length > 0 ? [bulletList(entries)] : []),
  ];
}

function describeSet(analysis: CompiledLegs, set: SetExpression): RichText {
  const size = sizeOf(set.chars);
  const members = firstChars(set.chars, MAX_MEMBERS).map((char) => quoted([char]));
  const listing = size === 0 ? [] : [': ', ...codeList(members, MAX_MEMBERS), size > MAX_MEMBERS ? ' …' : ''];
  return [source(analysis, set), paragraph(strong(counted(size, 'character')), ...listing)];
}
