import { failure } from '../../text/failure';
import type * as Node from '../run-command';

export const runCommand: typeof Node.runCommand = async ({ kind }) =>
  failure(`The ${kind} command was not run, because a browser cannot start a program.`);
