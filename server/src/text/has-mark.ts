/** V8 finds a string up to this long by `memchr` on its first character, and a longer one by a slower loop. */
const MAX_QUICK_LENGTH = 6;

/** `includes`, but many times faster where a text lacks a mark that starts with a rare character, such as `@`. */
export function hasMark(text: string, mark: string): boolean {
  const first = text.indexOf(mark.slice(0, MAX_QUICK_LENGTH));
  return first >= 0 && text.includes(mark, first);
}
