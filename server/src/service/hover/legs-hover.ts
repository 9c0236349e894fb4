import type { SetExpression } from '../../dialects/legs/syntax';
import { firstChars, sizeOf } from '../../lexer/charset/charset';
import { quoted } from '../../lexer/charset/readable';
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
import type { LegsAnalysis } from '../lexer-analysis';
import type { HoverResult } from './hover-result';
import { exampleBlocks, findAt, overlapBlocks } from './rule-facts';

const MOST_MEMBERS = 16;

export function legsHover(analysis: LegsAnalysis, offset: number): HoverResult | undefined {
  const { references, syntax } = analysis.legs;
  const reference = findAt(references, offset);
  if (reference) {
    const describe = reference.kind === 'token' ? describeToken : describeMode;
    return { span: spanOf(reference), content: describe(analysis, reference.index) };
  }
  const set = findAt(findAt(syntax.tokens, offset)?.sets ?? [], offset);
  return set && { span: spanOf(set), content: describeSet(analysis, set) };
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
  const states = compiled.automata[mode]?.dfa.stateCount;
  const size = states === undefined ? 'too many states to build' : counted(states, 'state');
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
  const members = firstChars(set.chars, MOST_MEMBERS).map((char) => quoted([char]));
  const listing =
    size === 0 ? [] : [': ', ...codeList(members, MOST_MEMBERS), size > MOST_MEMBERS ? ' …' : ''];
  return [source(analysis, set), paragraph(strong(counted(size, 'character')), ...listing)];
}
