import { items, names, packed } from './listing';
import { indentedLex } from './python-indentation';
import type { Target } from './write-lexer';

const INDENT = '    ';

/** `name` is that of the function which matches the patterns. */
const runtime = (name: string) => String.raw`

class Token(NamedTuple):
    """Offsets index the text, and end is exclusive. The mode is the one that it was read in."""

    kind: Kind
    start: int
    end: int
    mode: Mode


def ${name}(text: str, omit: Iterable[Kind] = ()) -> Iterator[Token]:
    """Yields tokens as they are asked for. Text that matches nothing is "invalid" or "incomplete".

    The kinds in omit are left out. They still push and pop modes.
    """
    omitted = frozenset(omit)
    table, columns, length = _TABLE, _Columns(), len(text)
    stack: list[tuple[int, int]] = []
    mode, closing_kind = _START_MODE, -1
    # Offsets and states from which a long scan found no match. Later scans stop there, which keeps
    # the time linear.
    hopeless: set[tuple[int, int]] = set()
    hopeless_until = end = 0
    while end < length:
        at = start = end
        state = first_state = _START_STATES[mode]
        row = table[state]
        kind = _INCOMPLETE
        while at < length:
            state = row[columns[text[at]]]
            if not state:
                break
            at += 1
            row = table[state]
            if row[0]:
                kind, end = row[0], at
            elif at <= hopeless_until and end > start and (at, state) in hopeless:
                break

        if at == start:
            kind = _INVALID
            while end < length and not row[columns[text[end]]]:
                end += 1
        elif end == start:
            end = at
        elif at - end >= _CHECKPOINT:
            if start >= hopeless_until:
                hopeless.clear()
            hopeless_until = max(hopeless_until, at)
            state = first_state
            for offset in range(start + 1, at + 1):
                state = table[state][columns[text[offset - 1]]]
                if offset > end and offset % _CHECKPOINT == 0:
                    hopeless.add((offset, state))

        if KINDS[kind] not in omitted:
            yield Token(KINDS[kind], start, end, MODES[mode])
        if kind == closing_kind:
            mode, closing_kind = stack.pop()
        elif (mode, kind) in _TRANSITIONS:
            stack.append((mode, closing_kind))
            mode, closing_kind = _TRANSITIONS[mode, kind]


class Position(NamedTuple):
    """Both count from 0."""

    line: int
    column: int


class Lines:
    """Turns offsets into lines and columns. A line ends at LF, CR LF or CR."""

    def __init__(self, text: str) -> None:
        self._starts = [0] + [match.end() for match in re.finditer(r"\r\n?|\n", text)]

    def position(self, offset: int) -> Position:
        line = max(bisect_right(self._starts, offset) - 1, 0)
        return Position(line, offset - self._starts[line])


class _Columns(Dict[str, int]):
    """Each character's column in _TABLE, found on first use."""

    def __missing__(self, char: str) -> int:
        column = self[char] = 1 + _CLASS_RUNS[bisect_right(_RUN_ENDS, ord(char))][1]
        return column


def _runs(in_base_36: str) -> list[tuple[int, int]]:
    numbers = [int(digits, 36) for digits in in_base_36.split()]
    return list(zip(numbers[::2], numbers[1::2]))


def _rows(runs: list[tuple[int, int]], width: int) -> list[list[int]]:
    cells = [value for count, value in runs for _ in range(count)]
    return [cells[at : at + width] for at in range(0, len(cells), width)]


_INVALID = 0
_INCOMPLETE = 1
_CHECKPOINT = 32`;

/** For Python 3.8 and later. */
export const python: Target = {
  lineComment: '#',
  write: ({ kinds, skipped, modes, startMode, pushes, classCount, classRuns, stateRuns, indentation }) => `\
from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate
from typing import Dict, Iterable, Iterator, Literal, NamedTuple

__all__ = ["KINDS", "MODES", "SKIPPED", "Kind", "Lines", "Mode", "Position", "Token", "lex"]

Kind = Literal[${names(kinds, INDENT)}]
KINDS: tuple[Kind, ...] = (${names(kinds, INDENT)})

Mode = Literal[${names(
    modes.map(({ name }) => name),
    INDENT,
  )}]
MODES: tuple[Mode, ...] = (${names(
    modes.map(({ name }) => name),
    INDENT,
  )})

# The kinds that the source marks as skipped. To leave them out: lex(text, omit=SKIPPED).
SKIPPED: tuple[Kind, ...] = (${names(skipped, INDENT)})
${indentation ? runtime('_match') + indentedLex(indentation, kinds) : runtime('lex')}
_START_MODE = ${startMode}
_START_STATES = (${items(
    modes.map(({ start }) => `${start}`),
    INDENT,
  )})

# From a mode and a kind, to the mode that it pushes and the kind that pops that.
_TRANSITIONS: dict[tuple[int, int], tuple[int, int]] = {${items(
    pushes.map(([from, open, to, close]) => `(${from}, ${open}): (${to}, ${close})`),
    INDENT,
  )}}

# The class of each code point from 0 up, as pairs of a count and a class.
_CLASS_RUNS = _runs("""${packed(classRuns)}""")
_RUN_ENDS = list(accumulate(count for count, _ in _CLASS_RUNS))

# For each state its kind, or 0 if it is no match, and its next state on each class. State 0 is the
# dead one. As pairs of a count and a value.
_TABLE = _rows(_runs("""${packed(stateRuns)}"""), ${classCount + 1})
`,
};
