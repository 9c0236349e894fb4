import type { Diagnostic } from '../../../text/diagnostic';
import { insertion, lineAfter, lineBefore, lineBreakAt, removals } from '../../../text/edit';
import { textOf } from '../../../text/span';
import { CLASS_PATTERNS, escaped } from '../../legs-spelling';
import type { NewRule } from '../../new-rule';
import type { Repair } from '../../repair';
import { roleOfKey } from '../settings';
import type { LegsSyntax } from '../syntax';

export function legsRepairs(syntax: LegsSyntax, { code, span }: Diagnostic): Repair[] {
  const { text, tokens, fragments, modes, transitions, settings } = syntax;
  const name = textOf(text, span);
  const kinds = [
    ...modes.flatMap((mode) => mode.kinds),
    ...transitions.flatMap(({ open, close }) => [open, close]),
    ...settings.flatMap(({ key, values }) => (roleOfKey(key.text) ? values : [])),
  ];
  if (code === 'unused-token' || code === 'unused-definition') {
    const isToken = code === 'unused-token';
    const definition = (isToken ? tokens : fragments).find(
      ({ start, end }) => start <= span.start && span.end <= end,
    );
    if (!definition || (isToken && kinds.some((kind) => kind.text === name))) return [];
    // Its comment goes too, if the line holds nothing else.
    const rest = lineAfter(text, definition.end);
    const isAlone = !lineBefore(text, definition.start).trim() && /^ *\/\//.test(rest);
    const end = definition.end + (isAlone ? rest.length : 0);
    const title = `Remove the ${isToken ? 'token ' : 'fragment $'}${definition.name.text}`;
    return [
      {
        title,
        edits: removals(text, [{ start: definition.start, end }]),
        intent: { rules: isToken ? [definition.name.text] : [] },
      },
    ];
  }
  const last = tokens.at(-1);
  const isMissing =
    kinds.some(({ start }) => start === span.start) && !tokens.some((token) => token.name.text === name);
  if (code !== 'undefined-symbol' || !last || !isMissing) return [];
  const edit = insertion(last.end + lineAfter(text, last.end).length, lineBreakAt(text, last.start) + name);
  return [{ title: `Declare the token ${name} as a keyword`, edits: [edit], intent: { rules: [name] } }];
}

/** After the last token. The narrowest pattern wins, wherever it stands. */
export function addLegsToken(
  { text, tokens }: LegsSyntax,
  { name, texts, classes }: NewRule,
): Repair | undefined {
  const last = tokens.at(-1);
  if (!last) return undefined;
  const pattern = [...classes.map((each) => CLASS_PATTERNS[each]), ...texts.map(escaped)].join(' | ');
  // A kind pairs with a literal by its text, so any name will do.
  const word = /^\w+$/.test(name) ? name : `mark_${tokens.length + 1}`;
  const kind = /[a-z]/.test(last.name.text) ? word.toLowerCase() : word;
  const line = pattern === kind ? kind : `${kind}: ${pattern}`;
  const edit = insertion(last.end + lineAfter(text, last.end).length, lineBreakAt(text, last.start) + line);
  return { title: `Add the token “${line}”`, edits: [edit], intent: { rules: [kind] } };
}
