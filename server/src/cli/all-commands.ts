import { addBuildsCommand } from './commands/builds';
import { addCheckCommand } from './commands/check';
import { addCostsCommand } from './commands/costs';
import { addDiffCommand } from './commands/diff';
import { addExtensionCommand } from './commands/extension';
import { addFormatCommand } from './commands/format';
import { addGenerateCommand } from './commands/generate';
import { addGraphCommand } from './commands/graph';
import { addLspCommand } from './commands/lsp';
import { addParseCommand } from './commands/parse';
import { addScaffoldCommand } from './commands/scaffold';
import { addSentencesCommand } from './commands/sentences';
import { addStatesCommand } from './commands/states';
import { addTestCommand } from './commands/test';
import { addTextMateCommand } from './commands/textmate';
import { addTokensCommand } from './commands/tokens';
import { runProgram } from './program';

runProgram([
  addCheckCommand,
  addTokensCommand,
  addParseCommand,
  addCostsCommand,
  addGraphCommand,
  addStatesCommand,
  addTestCommand,
  addDiffCommand,
  addSentencesCommand,
  addTextMateCommand,
  addGenerateCommand,
  addExtensionCommand,
  addScaffoldCommand,
  addBuildsCommand,
  addFormatCommand,
  addLspCommand,
]);
