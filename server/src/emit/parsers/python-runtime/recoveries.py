_RESUMES, _ENDS, _GIVES_UP = range(3)
# After this many errors on one token the parser is in a loop, and the token is discarded.
_MAX_RETRIES = 64
# Parsing has resumed when it takes this many tokens, as in Yacc.
_TOKENS_TO_RESUME = 3
_MAX_POPS = 24


class _Recovery:
    """The grammar's own ways past a syntax error. If one gives up, the parser is as it was."""

    def __init__(self, run: _Machine) -> None:
        self.run = run
        self.last_position = -1
        self.retries = 0
        self.shifters: dict[int, int] = {}
        self.captured_at_end: set[int] = set()
        # The token before which the last capture ended. An error on it is part of that one.
        self.ended_before = -1

    def recover(self) -> int:
        return {"yacc": self._yacc, "lemon": self._lemon, "capture": self._capture}[_RECOVERY]()

    def _yacc(self) -> int:
        """Pops to a state that shifts error, then discards tokens until one fits."""
        run, base = self.run, self._error_shifter()
        if base < 0:
            return _GIVES_UP
        self.retries = self.retries + 1 if run.position == self.last_position else 0
        self.last_position = run.position
        if (run.shifts_to_go == 3 and run.has_lookahead) or self.retries > _MAX_RETRIES:
            if run.is_at_end:
                return _ENDS
            run.discard()
        run.shifts_to_go = 3
        run.stand_in(base, _ERROR_TOKEN)
        return _RESUMES

    def _lemon(self) -> int:
        """Shifts error at most once for a token, and never onto the empty stack or at the end of input."""
        run = self.run
        if _ERROR_TOKEN < 0:
            return _GIVES_UP
        if run.is_at_end:
            return _ENDS
        if run.position == self.last_position or run.cells[run.top + _MAKER] == ~_ERROR_TOKEN:
            run.discard()
        else:
            base = self._error_shifter()
            if base <= _BOTTOM:
                return _GIVES_UP
            self.last_position = run.position
            run.stand_in(base, _ERROR_TOKEN)
        run.shifts_to_go = 4
        return _RESUMES

    def _error_shifter(self) -> int:
        """The highest cell that can shift error, or -1. It remembers, so that a deep stack is searched once."""
        cells, cell = self.run.cells, self.run.top
        passed = []
        found = -1 if _ERROR_TOKEN < 0 else None
        while found is None:
            passed.append(cell)
            if _MOVES[cells[cell + _STATE]][_ERROR_TOKEN] > 0:
                found = cell
            else:
                found = -1 if cell == _BOTTOM else self.shifters.get(cell)
            cell = cells[cell + _BELOW]
        self.shifters.update(dict.fromkeys(passed, found))
        return found

    def _capture(self) -> int:
        """Citron's %capture_errors: skips to where a nonterminal may end, and takes all its text for one."""
        run, tokens = self.run, self.run.tokens
        if run.position == self.ended_before:
            run.discard()
            return _RESUMES
        candidates = self._capturers()
        for position in range(run.position, tokens.count + 1) if candidates else ():
            found = next((each for each in candidates if self._ends_at(position, *each)), None)
            if found is None or (found[0] == run.top and position == run.position):
                continue
            base, symbol, before, _ = found
            run.discard(position - run.position)
            if run.is_at_end:
                self.captured_at_end.add(symbol)
            elif tokens.terminals[position] in before:
                self.ended_before = position
            run.stand_in(base, symbol)
            return _RESUMES
        return _GIVES_UP

    def _capturers(self) -> list[tuple[int, int, list[int], list[list[int]]]]:
        """Innermost first, each with the cell below it. One that is complete on the stack did not hold the error."""
        cells, top = self.run.cells, self.run.top
        is_after_start = cells[top + _STATE] in _COMPLETING_START
        found: dict[tuple[int, bool], tuple[int, int, list[int], list[list[int]]]] = {}
        above = -1
        for base in reversed([_BOTTOM, *_between(cells, _BOTTOM, top)]) if _CAPTURES else ():
            for symbol, before, after in _CAPTURES:
                is_open = symbol != above and (symbol == _START_SYMBOL or not is_after_start)
                if is_open and _MOVES[cells[base + _STATE]][symbol] > 0:
                    found.setdefault((symbol, base == top), (base, symbol, before, after))
            above = _symbol_of(cells, base)
        return list(found.values())

    def _ends_at(self, position: int, base: int, symbol: int, before: list[int], after: list[list[int]]) -> bool:
        run, terminals = self.run, self.run.tokens.terminals
        if position == run.tokens.count:
            return symbol not in self.captured_at_end and (base != run.top or position > run.position)
        return terminals[position] in before or any(
            len(ending) <= position - run.position and list(terminals[position - len(ending) : position]) == ending
            for ending in after
        )


def _resume_anywhere(run: _Machine) -> bool:
    """The last resort: the fewest pops and skipped tokens, together, after which parsing goes on."""
    terminals, left = run.tokens.terminals, run.tokens.count - run.position
    stacks = [run.settled]
    while stacks[-1] != _BOTTOM and len(stacks) <= _MAX_POPS:
        stacks.append(run.cells[stacks[-1] + _BELOW])
    # Most places fail on their first token, and a long stretch of junk repeats few tokens.
    takes_first = lru_cache(maxsize=None)(lambda stack, token: run.trial.takes(stack, [token]))
    for cost in range(1, left + len(stacks)) if left else ():
        for pops in range(max(0, cost - left), min(cost + 1, len(stacks))):
            position = run.position + cost - pops
            ahead = terminals[position : position + _TOKENS_TO_RESUME]
            if takes_first(stacks[pops], ahead[0]) and run.trial.takes(stacks[pops], ahead):
                run.top = stacks[pops]
                run.discard(cost - pops)
                return True
    return False
