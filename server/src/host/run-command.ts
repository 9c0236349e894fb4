import type { ChildProcess } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ProjectCommand } from '../index';
import { decode } from '../text/decode';
import { failure, quietly, type Failure } from '../text/failure';
import { limitMessage, MAX_FILE_BYTES, type Limits } from '../text/limits';
import { counted, shortened } from '../text/wording';
import { causeOf } from './system-error';

const IS_WINDOWS = process.platform === 'win32';
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A longer timer would fire at once. */
const MAX_TIMER = 2 ** 31 - 1;
const MAX_COMPLAINT_LENGTH = 300;

/** What a command prints for an input. The caller must have the user's consent: nothing else starts a program. */
export async function runCommand(
  command: ProjectCommand,
  input: string,
  limits: Limits,
  signal?: AbortSignal,
): Promise<string | Failure> {
  const subject = `The ${command.kind} command “${command.line}”`;
  if (signal?.aborted) return failure(`${subject} was cancelled.`, { kind: 'cancelled' });
  let scratch: string | undefined;
  let descriptor: number | undefined;
  let child: ChildProcess | undefined;
  // Before it starts, or a signal that came between the two would leave it running.
  const unwatch = atEndOfThisProcess(() => child && end(child));
  const cleanUp = () => quietly(() => scratch && rmSync(scratch, { recursive: true, force: true }));
  try {
    // Node's pipes are sockets, which a program cannot open as /dev/stdin.
    scratch = mkdtempSync(join(tmpdir(), 'legwork-'));
    writeFileSync(join(scratch, 'input'), input);
    descriptor = openSync(join(scratch, 'input'), 'r');
    if (!IS_WINDOWS) cleanUp();
    child = childProcesses().spawn(command.line, {
      shell: true,
      cwd: command.folder,
      stdio: [descriptor, 'pipe', 'pipe'],
      // In a group of its own, it can be ended with all that it has started.
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    return await outputOf(child, subject, limits, signal);
  } catch (error) {
    return failure(`${subject} could not start: ${causeOf(error)}.`);
  } finally {
    unwatch();
    if (descriptor !== undefined) closeSync(descriptor);
    cleanUp();
  }
}

async function outputOf(
  child: ChildProcess,
  subject: string,
  { commandSeconds, commandOutputBytes }: Limits,
  signal: AbortSignal | undefined,
): Promise<string | Failure> {
  const undo: (() => void)[] = [];
  try {
    return await new Promise((resolve, reject) => {
      const stop = (why: Failure) => {
        end(child);
        resolve(why);
      };
      const tooSlow = `${subject} did not finish in ${counted(commandSeconds, 'second')}.`;
      const timer = setTimeout(
        () => stop(failure(limitMessage(tooSlow, 'commandSeconds', commandSeconds))),
        Math.min(commandSeconds * 1000, MAX_TIMER),
      );
      const cancel = () => stop(failure(`${subject} was cancelled.`, { kind: 'cancelled' }));
      signal?.addEventListener('abort', cancel);
      undo.push(
        () => clearTimeout(timer),
        () => signal?.removeEventListener('abort', cancel),
      );

      const maxBytes = Math.min(commandOutputBytes, MAX_FILE_BYTES);
      const chunks: Buffer[] = [];
      let size = 0;
      let complaint = '';
      child.stdout?.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) <= maxBytes) chunks.push(chunk);
        else
          stop(failure(limitMessage(`${subject} printed too many bytes.`, 'commandOutputBytes', maxBytes)));
      });
      child.stderr?.setEncoding('utf8').on('data', (text: string) => {
        if (complaint.length < 4 * MAX_COMPLAINT_LENGTH) complaint += text;
      });
      child.on('error', reject).on('close', (status, endedBy) => {
        if (status === 0) return resolve(decode(Buffer.concat(chunks)).text);
        const said = shortened(complaint.trim().replace(/\s+/g, ' '), MAX_COMPLAINT_LENGTH);
        const cause = endedBy ? `was ended by ${endedBy}` : `exited with status ${status}`;
        resolve(failure(`${subject} ${cause}${said ? `: ${said}` : '.'}`));
      });
    });
  } finally {
    for (const step of undo) step();
  }
}

/** A terminal's Ctrl+C does not reach another group. Gives the function that stops watching. */
function atEndOfThisProcess(onExit: () => void): () => void {
  const onSignal = (name: NodeJS.Signals) => {
    onExit();
    unwatch();
    process.kill(process.pid, name);
  };
  function unwatch(): void {
    process.off('exit', onExit);
    for (const name of ENDING_SIGNALS) process.off(name, onSignal);
  }
  process.on('exit', onExit);
  for (const name of ENDING_SIGNALS) process.on(name, onSignal);
  return unwatch;
}

function end({ pid, stdout, stderr }: ChildProcess): void {
  if (pid === undefined) return;
  if (IS_WINDOWS)
    childProcesses().spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  else quietly(() => process.kill(-pid, 'SIGKILL'));
  stdout?.destroy();
  stderr?.destroy();
}

/** Imported at the top, this module would slow the start of every check. */
function childProcesses(): typeof import('node:child_process') {
  return require('node:child_process');
}
