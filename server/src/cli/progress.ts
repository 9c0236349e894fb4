import { watchPauses } from '../text/task';
import { printable } from '../text/printable';

/** Work that ends sooner shows nothing. */
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const ERASE_LINE = '\r\x1b[K';

let activity = '';
let nextDraw = QUIET_MILLISECONDS;
let isShown = false;

/**
 * Names the work in hand, for a line on standard error if that is a terminal. No timer can fire during a
 * compile, so the line is drawn here and whenever a task pauses.
 */
export function showProgress(text: string): void {
  activity = text;
  watchPauses(draw);
  draw();
}

/** Call before any other output. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}

function draw(): void {
  const now = process.uptime() * 1000;
  if (now < nextDraw) return;
  const isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  nextDraw = isTerminal ? now + REDRAW_MILLISECONDS : Infinity;
  if (!isTerminal) return;
  const line = `${SPINNER[Math.floor(now / REDRAW_MILLISECONDS) % SPINNER.length]} ${Math.floor(now / 1000)} s  ${printable(activity)}`;
  // A line that wrapped could not be erased.
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  isShown = true;
}
