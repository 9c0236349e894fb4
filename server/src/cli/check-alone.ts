import { addCheckCommand } from './commands/check';
import { runProgram } from './program';

runProgram([addCheckCommand]);
