import { OPERATORS } from '../../dialects/legs/operators';
import type { Definition, SetExpression, Use } from '../../dialects/legs/syntax';
import { firstChars, sizeOf } from '../../lexer/charset/charset';
import { quoted } from '../../lexer/charset/readable';
import { matchesEmpty } from '../../lexer/pattern';
import {
  bulletList,
  code,
  codeBlock,
  codeList,
  paragraph,
  strong,
  type Block,
  type RichText,
} from '../../text/rich-text';
import { spanOf, type Span } from '../../text/span';
import { counted } from '../../text/wording';
import type { LegsAnalysis } from '../../analysis/lexer-analysis';
import type { HoverResult } from './hover-result';
import { exampleBlocks, findAt, modeSize, overlapBlocks } from './rule-facts';

const MAX_MEMBERS = 16;
const PRIORITY_HELP =
  'Where tokens match the same text and none is narrower than the others, the highest priority wins. The default is 0.';

export function legsHover(analysis: LegsAnalysis, offset: number): HoverResult | undefined {
  const { references, syntax } = analysis.legs;
  const reference = findAt(references, offset);
  if (reference) {
    const describe = reference.kind === 'token' ? describeToken : describeMode;
    return { span: spanOf(reference), content: describe(analysis, reference.index) };
  }
  const { priority } = findAt(syntax.tokens, offset) ?? {};
  if (priority && findAt([priority], offset))
    return { span: spanOf(priority), content: [source(analysis, priority), paragraph(PRIORITY_HELP)] };
  const definition = findAt([...syntax.tokens, ...syntax.fragments], offset);
  return definition && hoverInDefinition(analysis, definition, offset);
}

function hoverInDefinition(
  analysis: LegsAnalysis,
  definition: Definition,
  offset: number,
): HoverResult | undefined {
  const { name, parameters = [], parameterUses, uses, sets } = definition;
  const withDollar = ({ start, end }: Span) => ({ start: start - 1, end });
  const parameterNames = [...parameters, ...parameterUses.map((use) => use.name)];
  const isFragment = definition.start < name.start;
  const describeParameter = (text: string) => [
    paragraph(code(`$${text}`), ' is a parameter of ', code(`$${name.text}`), '.'),
  ];
  // Inner places come first.
  const places = [
    ...(isFragment ? [{ ...withDollar(name), describe: () => describeFragment(analysis, definition) }] : []),
    ...parameterNames.map((each) => ({ ...withDollar(each), describe: () => describeParameter(each.text) })),
    ...uses.map((use) => ({ ...withDollar(use.name), describe: () => describeUse(analysis, use) })),
    ...sets.map((set) => ({ ...spanOf(set), describe: () => describeSet(analysis, set) })),
  ];
  const place = findAt(places, offset);
  const content = place?.describe() ?? [];
  return place && content.length > 0 ? { span: spanOf(place), content } : undefined;
}

function describeFragment(analysis: LegsAnalysis, fragment: Definition): RichText {
  const uses = counted(analysis.legs.names.usesOf(fragment).length, 'use');
  return [
    source(analysis, fragment),
    paragraph(`A ${fragment.parameters ? 'template' : 'fragment'} with ${uses}. It is no token.`),
    ...expansionBlocks(analysis, fragment),
  ];
}

function describeUse(analysis: LegsAnalysis, use: Use): RichText {
  const operator = OPERATORS.get(use.name.text);
  const target = analysis.legs.names.definitionOf(use.name.text);
  return [
    ...(operator ? [codeBlock(operator.usage, analysis.dialect), paragraph(operator.summary)] : []),
    ...(target ? [source(analysis, target)] : []),
    ...expansionBlocks(analysis, use),
  ];
}

function expansionBlocks({ compiled, legs }: LegsAnalysis, part: Definition | Use): Block[] {
  const pattern = legs.expanded.get(part);
  if (!pattern) return [];
  const lexer = { ...compiled.lexer, rules: [{ name: part.name.text, span: part.name, pattern }] };
  return [
    ...exampleBlocks({ ...compiled, lexer, automata: [] }, 0),
    ...(matchesEmpty(pattern) ? [paragraph('It can match the empty text.')] : []),
  ];
}

function source({ file, dialect }: LegsAnalysis, { start, end }: Span): Block {
  return codeBlock(file.text.slice(start, end), dialect);
}

function describeToken(analysis: LegsAnalysis, rule: number): RichText {
  const { compiled, legs } = analysis;
  const { rules, modes } = compiled.lexer;
  const content = [source(analysis, legs.definitions[rule])];
  if (rules[rule].broken) return content;

  content.push(...exampleBlocks(compiled, rule));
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

function describeMode(analysis: LegsAnalysis, mode: number): RichText {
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

function describeSet(analysis: LegsAnalysis, set: SetExpression): RichText {
  const size = sizeOf(set.chars);
  const members = firstChars(set.chars, MAX_MEMBERS).map((char) => quoted([char]));
  const listing = size === 0 ? [] : [': ', ...codeList(members, MAX_MEMBERS), size > MAX_MEMBERS ? ' …' : ''];
  return [source(analysis, set), paragraph(strong(counted(size, 'character')), ...listing)];
}
