import { addCheckCommand } from './commands/check';
import { addCostsCommand } from './commands/costs';
import { addGenerateCommand } from './commands/generate';
import { addGraphCommand } from './commands/graph';
import { addFormatCommand } from './commands/format';
import { addLspCommand } from './commands/lsp';
import { addParseCommand } from './commands/parse';
import { addStatesCommand } from './commands/states';
import { addTestCommand } from './commands/test';
import { addTextMateCommand } from './commands/textmate';
import { addTokensCommand } from './commands/tokens';
import { runProgram } from './program';

const COMMANDS = [
  addCheckCommand,
  addTokensCommand,
  addParseCommand,
  addCostsCommand,
  addGraphCommand,
  addStatesCommand,
  addTestCommand,
  addTextMateCommand,
  addGenerateCommand,
  addFormatCommand,
  addLspCommand,
];

runProgram(COMMANDS);
