const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** How to show a UTF-16 unit that would be obeyed or not seen. Which ones those are depends on the output. */
export function shortEscape(unit: string): string {
  return SHORT_ESCAPES[unit] ?? unicodeEscape(unit);
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
