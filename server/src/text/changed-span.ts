import type { Span } from './span';

/** Comparing two slices is a native loop, which is many times faster than comparing their characters. */
const STRIDES = [8192, 128, 1];

/** The part of `text` that is not at the same distance from the start or the end in `edited`. */
export function changedSpan(text: string, edited: string): Span {
  const shorter = Math.min(text.length, edited.length);
  const start = longestRun(shorter, (from, to) => text.slice(from, to) === edited.slice(from, to));
  const kept = longestRun(
    shorter - start,
    (from, to) =>
      text.slice(text.length - to, text.length - from) ===
      edited.slice(edited.length - to, edited.length - from),
  );
  return { start, end: text.length - kept };
}

function longestRun(max: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of STRIDES)
    while (length + stride <= max && agree(length, length + stride)) length += stride;
  return length;
}
