import { causeOf } from '../host/system-error';
import { printable } from '../text/printable';
import { isRedirected, writeDirectly } from './direct-output';
import { EXIT, exitWith } from './exit-status';
import { clearProgress } from './progress';

const CHARACTERS_PER_WRITE = 1 << 16;

/**
 * Writes results to standard output, taking pieces only as fast as the reader does.
 * When the reader has gone, as after `| head`, the rest is dropped without a word.
 */
export async function print(pieces: Iterable<string>): Promise<void> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < CHARACTERS_PER_WRITE) continue;
    if (!(await writeResults(batch))) return;
    batch = '';
  }
  if (batch) await writeResults(batch);
}

/** The caller has made the text printable. */
export function printToStderr(text: string): void {
  void write(process.stderr, text);
}

/** Writes one line to standard error. It may hold a user's text. */
export function remark(line: string): void {
  printToStderr(`${printable(line)}\n`);
}

export function complain(message: string): void {
  remark(`legwork: ${message}`);
}

/** The command ran, and a fault of its input kept it from its result. */
export function failWith(message: string): void {
  complain(message);
  exitWith(EXIT.faultsFound);
}

/** The command, or its work on one file, cannot run. */
export function giveUp(message: string): void {
  complain(message);
  exitWith(EXIT.cannotRun);
}

let resultsAreLost = false;
/** Once the stream has had some text, a direct write could overtake that. */
let usesStream = !isRedirected;

async function writeResults(text: string): Promise<boolean> {
  if (resultsAreLost) return false;
  clearProgress();
  const rest = usesStream ? text : writeDirectly(text);
  if (rest.length === 0) return true;
  usesStream = true;
  const error = await write(process.stdout, rest);
  if (!error) return true;
  resultsAreLost = true;
  if (error.code !== 'EPIPE') giveUp(`Cannot write the results: ${causeOf(error)}.`);
  return false;
}

function write(
  stream: NodeJS.WriteStream,
  text: string | Uint8Array,
): Promise<NodeJS.ErrnoException | null | undefined> {
  clearProgress();
  // The callback gets the error too, but a stream with no listener would throw it.
  if (!stream.listeners('error').includes(ignore)) stream.on('error', ignore);
  return new Promise((resolve) => stream.write(text, resolve));
}

function ignore(): void {}
