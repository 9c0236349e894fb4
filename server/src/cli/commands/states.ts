import { Option, type Command } from 'commander';
import { NO_TABLES, noSuchState, stateListing, type StateListing } from '../../index';
import { CheckedFiles } from '../checked-files';
import { paint } from '../colour';
import { EXIT, exitWith, WrongCall } from '../exit-status';
import { defineOption, dialectOption, lrTypeOption, stateOption, type FileOptions } from '../options';
import { failWith, print, remark } from '../output';

interface StatesOptions extends FileOptions {
  readonly state?: readonly number[];
  readonly conflicts?: boolean;
  readonly full?: boolean;
}

export function addStatesCommand(program: Command): void {
  program
    .command('states')
    .description("list a grammar's states with their items, lookaheads and actions")
    .argument('<grammar>', 'a grammar file')
    .addOption(stateOption('only these states'))
    .addOption(new Option('--conflicts', 'only the states with conflicts').conflicts('state'))
    .option('--full', 'add the implied items, and spell out all lookaheads')
    .addOption(lrTypeOption())
    .addOption(defineOption())
    .addOption(dialectOption())
    .action(printStates);
}

async function printStates(path: string, options: StatesOptions): Promise<void> {
  const files = new CheckedFiles([path], options);
  const analysis = files.analyze(path);
  files.reportObstacles(analysis);
  if (analysis.kind === 'unknown') return exitWith(EXIT.faultsFound);
  if (analysis.kind === 'lexer')
    throw new WrongCall(`Cannot list the states of ${path}: it is a lexer. legwork graph draws its DFA.`);
  const listing = stateListing(analysis, options.full);
  if (!listing) return failWith(NO_TABLES);
  const chosen = options.conflicts ? listing.statesWithConflicts : options.state;
  const missing = chosen?.find((number) => number >= listing.tables.stateCount);
  if (missing !== undefined) throw new WrongCall(noSuchState(listing.tables, missing));
  if (chosen?.length === 0) remark('No state has a conflict.');
  await print(sections(listing, chosen));
}

function* sections(listing: StateListing, chosen: readonly number[] | undefined): Iterable<string> {
  if (!chosen) yield `${listing.preface().join('\n')}\n`;
  for (const number of chosen ?? Array(listing.tables.stateCount).keys()) {
    const [heading, ...lines] = listing.state(number);
    yield `${paint('bold', heading)}\n${lines.join('\n')}\n`;
  }
}
