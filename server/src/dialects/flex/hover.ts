import { targetsOfAction } from '../../lexer/action-reachability';
import { quotedBytes } from '../../lexer/charset/readable';
import type { CompiledLexer } from '../../lexer/compile';
import type { Lexer } from '../../lexer/lexer';
import { defaultText } from '../../lexer/overlaps';
import {
  code,
  codeBlock,
  codeList,
  paragraph,
  strong,
  type Hover,
  type Inline,
  type RichText,
} from '../../text/rich-text';
import type { SourceFile } from '../../text/source-file';
import { findAt, spanOf, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { counted, listed } from '../../text/wording';
import { actionBlocks } from '../hover/action-wording';
import { describeMatches, modeSize, overlapBlocks } from '../hover/rule-facts';
import type { FlexFile } from './lower';
import { flexDefinitionPattern } from './parser';

interface CompiledFlex {
  readonly file: SourceFile;
  readonly flex: FlexFile;
  readonly compiled: CompiledLexer;
}

export function* describeFlexAt(analysis: CompiledFlex, offset: number): Task<Hover | undefined> {
  yield* analysis.flex.actions.readAll();
  const { references, syntax } = analysis.flex;
  const patterns = syntax.rules.map(({ patternSpan }) => patternSpan);
  const found = findAt([...references, ...patterns], offset);
  if (!found) return undefined;
  const reference = references.find((span) => span === found);
  if (!reference) return { span: found, content: yield* describeRule(analysis, patterns.indexOf(found)) };
  const { kind, index } = reference;
  const content =
    kind === 'mode' ? describeCondition(analysis, index) : yield* describeDefinition(analysis, index);
  return { span: spanOf(reference), content };
}

function lineOf({ file }: CompiledFlex, { start }: Span): number {
  return file.lines.lineAt(start) + 1;
}

function* describeRule(analysis: CompiledFlex, rule: number): Task<RichText> {
  const { compiled } = analysis;
  const { rules, modes } = compiled.lexer;
  const { name, broken, action, trailingContext } = rules[rule];
  const content = [codeBlock(name, 'flex')];
  const matchesText = !broken && analysis.flex.syntax.rules[rule].pattern !== 'end-of-file';
  if (matchesText) content.push(...(yield* describeMatches(compiled, rule)));
  if (trailingContext)
    content.push(paragraph('The trailing context counts towards the longest match, and is then read again.'));
  if (action) content.push(...actionBlocks(action));
  const nameOf = (other: number): Inline[] => [
    code(rules[other].name),
    ` (line ${lineOf(analysis, rules[other].span)})`,
  ];
  if (matchesText) content.push(...overlapBlocks(compiled, rule, 'rules', nameOf));
  const names = modes
    .filter((mode) => mode.endRule === rule || mode.rules.includes(rule))
    .map((mode) => mode.name);
  if (modes.length > 1 && names.length > 0)
    content.push(paragraph(strong('Start conditions'), ' ', ...codeList(names)));
  return content;
}

function* describeDefinition({ flex, compiled }: CompiledFlex, index: number): Task<RichText> {
  const { syntax } = flex;
  const { name, body, includedFrom } = syntax.definitions[index];
  const content = [codeBlock(`${name.text} ${body.text}`, 'flex')];
  if (includedFrom !== undefined) content.push(paragraph('From ', code(includedFrom), '.'));
  const pattern =
    flex.dialect === 'flex'
      ? flexDefinitionPattern(syntax, name.text, compiled.limits)
      : syntax.definitions[index].pattern;
  if (pattern) {
    const lexer: Lexer = { ...compiled.lexer, rules: [{ name: name.text, span: name, pattern }] };
    content.push(...(yield* describeMatches({ ...compiled, lexer, automata: [] }, 0)));
  }
  const usesIt = ({ uses }: { uses: readonly { text: string }[] }) =>
    uses.some(({ text }) => text === name.text);
  const users = [
    { count: syntax.rules.filter(usesIt).length, noun: 'rule' },
    { count: syntax.definitions.filter(usesIt).length, noun: 'definition' },
  ].flatMap(({ count, noun }) => (count > 0 ? [counted(count, noun)] : []));
  content.push(paragraph(users.length > 0 ? `Used by ${listed(users)}.` : 'Not used.'));
  return content;
}

function describeCondition(analysis: CompiledFlex, mode: number): RichText {
  const { compiled, flex } = analysis;
  const { name, rules } = compiled.lexer.modes[mode];
  const size = modeSize(compiled, mode);
  const declared = flex.syntax.conditions[mode - 1]?.isExclusive ? 'Exclusive start' : 'Inclusive start';
  const kind = mode === 0 ? 'Start' : declared;
  const content = [
    paragraph(`${kind} condition `, code(name), `: ${counted(rules.length - 1, 'rule')}, ${size}.`),
  ];
  const lines = compiled.lexer.rules
    .filter(({ action }) => action && targetsOfAction(action).includes(name))
    .map(({ span }) => String(lineOf(analysis, span)));
  const entering = lines.length > 1 ? 'rules on lines' : 'rule on line';
  if (lines.length > 0) content.push(paragraph(`Entered by the ${entering} ${listed(lines, 10)}.`));
  const text = defaultText(compiled, mode);
  if (text) content.push(paragraph('No rule matches ', code(quotedBytes(text)), '.'));
  return content;
}
