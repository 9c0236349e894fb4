import type { Indentation } from '../../lexer/lexer';
import { items } from './listing';

const FUNCTIONS = String.raw`

def lex(text: str, omit: Iterable[Kind] = ()) -> Iterator[Token]:
    """Yields tokens as they are asked for. Text that matches nothing is "invalid" or "incomplete".

    The kinds in omit are left out. They still push and pop modes, and count for indentation.
    """
    omitted = frozenset(omit)
    return (token for token in _with_indentation(text) if token.kind not in omitted)


def _with_indentation(text: str) -> Iterator[Token]:
    levels = [0]
    open_brackets = line_start = 0
    # Whether the line has had a token that is not skipped.
    is_in_line = False
    mode = MODES[_START_MODE]
    for token in _match(text):
        kind, start, end, mode = token
        role = _ROLES.get(kind)
        if role == "line_break" and not open_brackets:
            # The pattern of a line break may take the next line's indentation too.
            line_start = start + len(text[start:end].rstrip(" \t\f"))
            if is_in_line:
                token = Token(_LINE_END, start, end, mode)
            is_in_line = False
        elif role != "line_break" and role != "skip":
            if role == "open":
                open_brackets += 1
            elif role == "close" and open_brackets:
                open_brackets -= 1
            if not is_in_line:
                is_in_line = True
                width = _measure_line(text, line_start)
                if width > levels[-1]:
                    levels.append(width)
                    yield Token(_INDENT, start, start, mode)
                while width < levels[-1] and width <= levels[-2]:
                    levels.pop()
                    yield Token(_DEDENT, start, start, mode)
                # A line between two levels stays in the deeper block, so each indent still has one dedent.
                if width < levels[-1]:
                    yield Token(KINDS[_INVALID], start, start, mode)
        yield token
    if is_in_line:
        yield Token(_LINE_END, len(text), len(text), mode)
    for _ in levels[1:]:
        yield Token(_DEDENT, len(text), len(text), mode)


def _measure_line(text: str, start: int) -> int:
    end = start
    while end < len(text) and text[end] in " \t\f":
        end += 1
    return len(text[start:end].rpartition("\f")[2].expandtabs(_TAB_SIZE))
`;

/** A `lex` that gives the tokens of `IndentationScanner`, from those of `_match`. */
export function indentedLex(indentation: Indentation, kinds: readonly string[]): string {
  const { lineEnd, indent, dedent, roles, tabSize } = indentation;
  const nameOf = (kind: number) => JSON.stringify(kinds[kind]);
  const entries = roles.flatMap((role, kind) => (role ? `${nameOf(kind)}: "${role}"` : []));
  return `
${FUNCTIONS}

_TAB_SIZE = ${tabSize}
_LINE_END: Kind = ${nameOf(lineEnd)}
_INDENT: Kind = ${nameOf(indent)}
_DEDENT: Kind = ${nameOf(dedent)}
_ROLES: dict[Kind, str] = {${items(entries, '    ')}}
`;
}
