import type { Diagnostic } from '../../../text/diagnostic';
import { insertion, lineAfter, lineBefore, lineBreakAt, removals } from '../../../text/edit';
import { textOf } from '../../../text/span';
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
    return [{ title, edits: removals(text, [{ start: definition.start, end }]) }];
  }
  const last = tokens.at(-1);
  const isMissing =
    kinds.some(({ start }) => start === span.start) && !tokens.some((token) => token.name.text === name);
  if (code !== 'undefined-symbol' || !last || !isMissing) return [];
  const edit = insertion(last.end + lineAfter(text, last.end).length, lineBreakAt(text, last.start) + name);
  return [{ title: `Declare the token ${name} as a keyword`, edits: [edit] }];
}
