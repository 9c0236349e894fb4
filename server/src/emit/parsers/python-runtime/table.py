_END_OF_INPUT = 0
_FAIL = 0
_UNKNOWN, _SKIP, _BY_TEXT = -1, -2, -3
_RHS_STARTS = [0, *accumulate(_LENGTHS)]
_CHANGE_STARTS = [0, *accumulate(_CHANGE_COUNTS)]


class _Moves(Dict[int, List[int]]):
    """By state, once it is entered: its move on each symbol. The last is the move on _UNKNOWN.

    A move shifts or goes to a state, reduces by its complement, or is _FAIL.
    """

    def __missing__(self, state: int) -> list[int]:
        default = _DEFAULTS[state]
        row = self[state] = [entry - 1 if entry > 0 else entry or default for entry in _entries_of(state)]
        return row


_MOVES = _Moves()


def _entries_of(state: int) -> list[int]:
    row = _entries_of(state - _BASES[state]) if _BASES[state] else [0] * (len(_SYMBOLS) + 1)
    symbol = -1
    for at in range(_CHANGE_STARTS[state], _CHANGE_STARTS[state + 1]):
        symbol += _CHANGES[2 * at]
        row[symbol] = _CHANGES[2 * at + 1]
    return row


def _needs_token(state: int) -> bool:
    return bool(_FLAGS[state] & 1)


def _is_final(state: int) -> bool:
    return bool(_FLAGS[state] & 2)


@lru_cache(maxsize=None)
def _rule_of(production: int) -> str:
    parts = _RHS[_RHS_STARTS[production] : _RHS_STARTS[production + 1]]
    return f"{_SYMBOLS[_LHS[production]]}: {' '.join(_SYMBOLS[part] for part in parts) or '(empty)'}"


class _TokenList:
    """The tokens that the parser sees. After finish, the end of input stands behind them."""

    def __init__(self) -> None:
        self.terminals, self.starts, self.ends = array("i"), array("q"), array("q")
        self.count = 0
        # By the index of a token that is no terminal: its kind in the lexer.
        self.unknown_kinds: dict[int, str] = {}
        for token in _FIRST:
            self.add(token, 0, 0)

    def add(self, terminal: int, start: int, end: int, kind: str = "") -> None:
        if terminal == _UNKNOWN:
            self.unknown_kinds[len(self.terminals)] = kind
        self.terminals.append(terminal)
        self.starts.append(start)
        self.ends.append(end)

    def finish(self, is_whole: bool, start: int = 0, end: int = 0) -> _TokenList:
        """The end of input has text only if a token stands for it. Otherwise it lies after the last token."""
        if _REWRITES:
            self._rewrite()
        previous, offset = (self.terminals[-1], self.ends[-1]) if self.terminals else (_END_OF_INPUT, 0)
        for token, unless_after in _LAST if is_whole else ():
            if previous not in unless_after:
                self.add(token, offset, offset)
        self.count = len(self.terminals)
        self.add(_END_OF_INPUT, *((start, end) if start < end else (offset, offset)))
        return self

    def _rewrite(self) -> None:
        terminals = self.terminals

        def allows(neighbours: list[int], at: int) -> bool:
            return not neighbours or (terminals[at] if 0 <= at < len(terminals) else _END_OF_INPUT) in neighbours

        for at in range(len(_FIRST), len(terminals)):
            for token, replacement, after, before in _REWRITES:
                if token == terminals[at] and allows(after, at - 1) and allows(before, at + 1):
                    terminals[at] = replacement
                    break
