import type { SetExpression } from '../../dialects/legs/syntax';
import { firstChars, sizeOf } from '../../lexer/charset/charset';
import { quoted } from '../../lexer/charset/readable';
import { compileRules, type CompiledLexer } from '../../lexer/compile';
import { sampleTexts } from '../../lexer/dfa/sample-texts';
import { losersTo, takersOf, type Overlap } from '../../lexer/overlaps';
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
import { spanOf, touches, type Span } from '../../text/span';
import { counted } from '../../text/wording';
import type { LexerAnalysis } from '../lexer-analysis';
import type { HoverResult } from './hover-result';

const MOST_EXAMPLES = 5;
const MOST_OVERLAPS = 8;
const MOST_MEMBERS = 16;

export function lexerHover(analysis: LexerAnalysis, offset: number): HoverResult | undefined {
  const { references, syntax } = analysis.legs;
  const reference = findAt(references, offset);
  if (reference) {
    const describe = reference.kind === 'token' ? describeToken : describeMode;
    return { span: spanOf(reference), content: describe(analysis, reference.index) };
  }
  const set = findAt(findAt(syntax.tokens, offset)?.sets ?? [], offset);
  return set && { span: spanOf(set), content: describeSet(analysis, set) };
}

/** The first span that holds the offset, or else one that ends there. */
function findAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const touched = spans.filter((span) => touches(span, offset));
  return touched.find(({ end }) => offset < end) ?? touched.at(-1);
}

function source({ file, dialect }: LexerAnalysis, { start, end }: Span): Block {
  return codeBlock(file.text.slice(start, end), dialect);
}

function describeToken(analysis: LexerAnalysis, rule: number): RichText {
  const { compiled, legs } = analysis;
  const { rules, modes } = compiled.lexer;
  const content = [source(analysis, legs.definitions[rule])];
  if (rules[rule].broken) return content;

  const examples = examplesOf(compiled, rule)?.map(quoted);
  if (examples?.length) content.push(paragraph(strong('Matches'), ' ', ...codeList(examples)));
  else if (examples) content.push(paragraph('Matches no text.'));

  function addOverlaps(title: string, overlaps: readonly Overlap[], side: 'winner' | 'loser'): void {
    if (overlaps.length === 0) return;
    const items = overlaps
      .slice(0, MOST_OVERLAPS)
      .map((overlap) => [code(rules[overlap[side]].name), ', on ', code(quoted(overlap.text))]);
    if (overlaps.length > MOST_OVERLAPS) items.push([`and ${overlaps.length - MOST_OVERLAPS} more`]);
    content.push(paragraph(strong(title)), bulletList(items));
  }
  addOverlaps('These tokens take precedence over it', takersOf(compiled, rule), 'winner');
  addOverlaps('It takes precedence over', losersTo(compiled, rule), 'loser');

  if (legs.syntax.modes.length > 0) {
    const names = modes.filter((mode) => mode.rules.includes(rule)).map(({ name }) => name);
    content.push(
      names.length ? paragraph(strong('Modes'), ' ', ...codeList(names)) : paragraph('In no mode.'),
    );
  }
  return content;
}

/** Texts that the rule wins in some mode. If it wins none, texts that its pattern matches. */
function examplesOf({ lexer, automata, limits }: CompiledLexer, rule: number): number[][] | undefined {
  const built =
    automata.find((mode) => mode?.dfa.winners.includes(rule)) ?? compileRules(lexer, [rule], limits);
  return built && sampleTexts(built.dfa, rule, MOST_EXAMPLES);
}

function describeMode(analysis: LexerAnalysis, mode: number): RichText {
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

function describeSet(analysis: LexerAnalysis, set: SetExpression): RichText {
  const size = sizeOf(set.chars);
  const members = firstChars(set.chars, MOST_MEMBERS).map((char) => quoted([char]));
  const listing =
    size === 0 ? [] : [': ', ...codeList(members, MOST_MEMBERS), size > MOST_MEMBERS ? ' …' : ''];
  return [source(analysis, set), paragraph(strong(counted(size, 'character')), ...listing)];
}
