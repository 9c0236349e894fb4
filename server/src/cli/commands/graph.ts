import { Option, type Command } from 'commander';
import { guardOutput } from '../../host/output-file';
import {
  DEFAULT_MAX_STATES,
  pictureAsDot,
  pictureAsSvg,
  pictureOf,
  type Analysis,
  type Subject,
} from '../../index';
import { isFailure } from '../../text/failure';
import { counted } from '../../text/wording';
import { CheckedFiles } from '../checked-files';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import { replaceFile } from '../generated-file';
import {
  defineOption,
  dialectOption,
  lrTypeOption,
  numberFrom,
  numberList,
  stateOption,
  type FileOptions,
} from '../options';
import { failWith, print, remark } from '../output';

interface GraphOptions extends FileOptions {
  readonly format?: 'dot' | 'svg';
  readonly output?: string;
  readonly state?: readonly number[];
  readonly conflict?: number;
  readonly rule?: string;
  readonly rules?: boolean;
  readonly token?: string;
  readonly mode?: string;
  readonly modes?: boolean;
  readonly expand?: readonly number[];
  readonly maxStates: number;
}

export function addGraphCommand(program: Command): void {
  const pictures = [
    stateOption('a grammar: the automaton around these states'),
    new Option('--conflict <n>', 'a grammar: the automaton around its nth conflict').argParser(numberFrom(1)),
    new Option('--rule <name>', 'the railroad diagram of a rule or token'),
    new Option('--rules', 'the railroad diagrams of all rules or tokens'),
    new Option('--token <name>', 'a lexer: the DFA of a token'),
    new Option('--mode <name>', 'a lexer: the DFA of a mode'),
    new Option('--modes', 'a lexer: the graph of modes'),
  ];
  const command = program
    .command('graph')
    .description("draw a grammar's or a lexer's automaton, rules or modes")
    .argument('<file>', 'a grammar or a lexer')
    .addOption(
      new Option('--format <format>', 'the default is dot, or svg if the output ends in .svg').choices([
        'dot',
        'svg',
      ]),
    )
    .option('-o, --output <file>', 'write this file instead of standard output');
  for (const option of pictures)
    command.addOption(
      option.conflicts(pictures.filter((other) => other !== option).map((other) => other.name())),
    );
  command
    .option('--expand <numbers>', 'add more neighbours of these states, as a click does', numberList)
    .option('--max-states <n>', 'the most states of a whole automaton', numberFrom(1), DEFAULT_MAX_STATES)
    .addOption(lrTypeOption())
    .addOption(defineOption())
    .addOption(dialectOption())
    .action(writeGraph);
}

async function writeGraph(path: string, options: GraphOptions): Promise<void> {
  const { output, maxStates, expand } = options;
  if (output !== undefined && output !== '-') guardOutput(output, path);
  const files = new CheckedFiles([path], options);
  const analysis = files.analyze(path);
  files.reportObstacles(analysis);
  if (analysis.kind === 'unknown') return exitWith(EXIT.faultsFound);
  const picture = pictureOf(analysis, { ...subjectOf(analysis, options), expanded: expand }, maxStates);
  if (isFailure(picture)) {
    if (picture.kind === 'bad-request') throw new WrongCall(picture.message);
    return failWith(picture.message);
  }
  const isSvg = options.format ? options.format === 'svg' : output?.toLowerCase().endsWith('.svg');
  const text = isSvg
    ? await pictureAsSvg(picture, async (dot) =>
        (await import('../../host/graphviz-layout')).runGraphviz(dot),
      )
    : pictureAsDot(picture);
  if (output === undefined || output === '-') await print([text]);
  else replaceFile(output, text);
  for (const note of picture.notes) remark(note);
}

function subjectOf(analysis: Analysis, options: GraphOptions): Subject {
  const { state, conflict, rule, rules, token, mode, modes } = options;
  if (rules || rule !== undefined) return { view: 'railroad', name: rule };
  if (token !== undefined) return { view: 'token', name: token };
  if (modes) return { view: 'modes' };
  if (conflict !== undefined) return { view: 'automaton', states: statesOfConflict(analysis, conflict) };
  if (state || (analysis.kind === 'grammar' && mode === undefined))
    return { view: 'automaton', states: state };
  return { view: 'mode', name: mode };
}

function statesOfConflict(analysis: Analysis, nth: number): number[] | undefined {
  if (analysis.kind !== 'grammar' || !analysis.tables) return undefined;
  const { conflicts, stateNumbers } = analysis.tables;
  if (nth <= conflicts.length) return [stateNumbers[conflicts[nth - 1].state]];
  throw new WrongCall(
    `There is no conflict ${nth}. The grammar has ${counted(conflicts.length, 'conflict')}.`,
  );
}
