_DEEP_STACK = 1000
# A longer run of reductions on one token may be a loop.
_MAX_QUICK_REDUCTIONS = 32
# With -1 for a production whose action does more than reduce.
_QUICK_LENGTHS = [-1 if at in _DROPPING_LOOKAHEAD else length for at, length in enumerate(_LENGTHS)]


class _Fault(NamedTuple):
    """A syntax error in numbers, or with loop the productions that would be reduced for ever."""

    position: int
    state: int
    expected: list[int]
    loop: list[int] | None
    repair: _Attempt | None


class _Run(_Machine):
    """One run of the parser. Unless finishes is set, it stops before any move on the end of input."""

    def __init__(self, tokens: _TokenList, max_errors: float, finishes: bool) -> None:
        super().__init__(tokens)
        self.faults: list[_Fault] = []
        self.is_complete = False
        self.failed_in = 0
        # The grammar's own recovery has given up.
        self.is_past_grammar = False
        self.recovery = _Recovery(self)
        # Where the last recovery or edit ended. No repair goes back past it.
        self.recovered_at = 0
        # The edits of a repair that are still to come.
        self.edits: list[tuple[int, int]] = []
        goes_on = True
        while goes_on:
            while self.edits[:1] == [(self.position, _DELETE)]:
                del self.edits[0]
                self._drop()
            if self.top == self.settled and not self.shifts_to_go and not self.edits:
                self._take_fast_path()
            if self.is_at_end and not finishes:
                break
            move = self._next_move()
            goes_on = self._fail(max_errors) if move == _FAIL else self._shift(move) if move > 0 else self._reduce(~move)

    @property
    def is_at_edit(self) -> bool:
        return bool(self.edits) and self.edits[0][0] == self.position

    @property
    def token(self) -> int:
        return self.edits[0][1] if self.is_at_edit else self.tokens.terminals[self.position]

    def _drop(self) -> None:
        self.discard()
        self.recovered_at = self.position

    def _take_fast_path(self) -> None:
        """Takes tokens as long as plain shifts and reductions will do, and undoes the moves on the next."""
        cells, terminals, moves, lengths, lhs = self.cells, self.tokens.terminals, _MOVES, _QUICK_LENGTHS, _LHS
        extend, earlier = cells.extend, self.earlier
        settled, position, free = self.top, self.position, len(cells)
        state, depth, token = cells[settled + _STATE], cells[settled + _DEPTH], terminals[position]
        while token != _END_OF_INPUT:
            top, cell, move = settled, free, moves[state][token]
            while move < 0 and lengths[~move] >= 0 and cell - free < _MAX_QUICK_REDUCTIONS * _WIDTH:
                length = lengths[~move]
                if length:
                    first = top
                    for _ in range(1, length):
                        first = cells[first + _BELOW]
                    below, start, end = cells[first + _BELOW], cells[first + _FROM], cells[top + _TO]
                else:
                    below, start, end = top, position, position
                state = moves[cells[below + _STATE]][lhs[~move]]
                depth += 1 - length
                extend((state, below, depth, ~move, top, start, end))
                top, cell, move = cell, cell + _WIDTH, moves[state][token]
            if move <= 0:
                break
            state, depth = move, depth + 1
            extend((state, top, depth, ~token, top, position, position + 1))
            settled, free, position = cell, cell + _WIDTH, position + 1
            earlier[position % len(earlier)] = settled
            token = terminals[position]
        del cells[free:]
        if position > self.position:
            self.position, self.has_lookahead = position, False
            self.settle(settled)
            # The last shift counts as a move, as any other does.
            self._pushed()

    def _next_move(self) -> int:
        state, token = self.cells[self.top + _STATE], self.token
        move = _MOVES[state][token]
        self.has_lookahead |= _needs_token(state)
        self.failed_in = state
        if move >= 0 or self.is_checked:
            return move
        corrects = _USES_LAC and _needs_token(state)
        # Default reductions would unwind a long list again at each later error, only to be undone.
        if not corrects and not (self.is_past_grammar and self.cells[self.top + _DEPTH] > _DEEP_STACK):
            return move
        self.is_checked = True
        if self.trial.takes(self.top, [token]):
            return move
        if not corrects:
            self.failed_in = self.trial.failed_in
        return _FAIL

    def _shift(self, target: int) -> bool:
        position, token, is_at_edit = self.position, self.token, self.is_at_edit
        self.is_complete = token == _END_OF_INPUT and _is_final(target)
        if self.is_complete:
            return False
        self.shifts_to_go = max(0, self.shifts_to_go - 1)
        self.has_lookahead = False
        # A rule may use the end of input, which then comes again.
        is_at_end = self.is_at_end and not is_at_edit
        if is_at_edit:
            del self.edits[0]
            self.recovered_at = position
        elif not is_at_end:
            self.position += 1
        self.top = self.settled = self.push(self.top, target, ~token, self.top, position, self.position)
        if not is_at_end:
            self.settle(self.top)
        return self._pushed()

    def _reduce(self, production: int) -> bool:
        cells, top = self.cells, self.top
        below, first = top, self.position
        for _ in range(_LENGTHS[production]):
            below, first = cells[below + _BELOW], cells[below + _FROM]
        state = _MOVES[cells[below + _STATE]][_LHS[production]]
        self.top = self.push(below, state, production, top, first, first if below == top else cells[top + _TO])
        if production in _ENDING_RECOVERY:
            self.shifts_to_go = 0
        if production in _DROPPING_LOOKAHEAD and self.has_lookahead and not self.is_at_end and not self.edits:
            self._drop()
        return self._pushed()

    def _pushed(self) -> bool:
        cells, top = self.cells, self.top

        def states_at(cell: int) -> tuple[int, int]:
            return cells[cells[cell + _BELOW] + _STATE], cells[cell + _STATE]

        if not self.detector.loops(*states_at(top), cells[top + _DEPTH]):
            return True
        # The last turn of the loop is the latest cells.
        makers = {cells[top + _MAKER]}
        for cell in range(top - _WIDTH, _BOTTOM, -_WIDTH):
            if states_at(cell) == states_at(top):
                break
            makers.add(cells[cell + _MAKER])
        self._report(cells[top + _STATE], sorted(maker for maker in makers if maker >= 0), None)
        self.top = self.settled
        return False

    def _fail(self, max_errors: float) -> bool:
        position, repair = self.position, None
        is_repeated = bool(self.faults) and self.faults[-1].position >= position
        self.edits = []
        if not is_repeated and not self.shifts_to_go and position != self.recovery.ended_before:
            if _REPAIRS:
                first = max(self.recovered_at, position - _MAX_BACK)
                repair = _find_repair(self.cells, self.tokens, self.earlier[first % len(self.earlier)], first, position)
            self._report(self.failed_in, None, repair)
        goes_on = len(self.faults) < max_errors and self._recover(repair)
        self.recovered_at = self.position
        return goes_on

    def _recover(self, repair: _Attempt | None) -> bool:
        outcome = self.recovery.recover()
        if outcome != _GIVES_UP:
            return outcome == _RESUMES
        self.is_past_grammar = True
        # An input that ends too early keeps its incomplete tree.
        if repair is None or self.is_at_end:
            return _resume_anywhere(self)
        self.edits, self.position = list(repair.edits), repair.edits[0][0]
        self.settle(self.earlier[self.position % len(self.earlier)])
        return True

    def _report(self, state: int, loop: list[int] | None, repair: _Attempt | None) -> None:
        self.faults.append(_Fault(self.position, state, self.trial.expected(self.settled), loop, repair))
