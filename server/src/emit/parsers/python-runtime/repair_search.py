# What a trial gives in place of a stack, and the token of an edit that deletes.
_STUCK, _ACCEPTED = -1, -2
_DELETE = -1
# A repair starts at most this many tokens before the error, and is as good as any once so many past it parse.
_MAX_BACK, _HORIZON = 12, 250
_MAX_EDITS = 10
# How many unfinished repairs of each length get another edit.
_BEAM_WIDTH = 12
_MAX_STEPS = 300000
# So many reductions that leave the stack below them as it was are taken for a loop.
_MAX_IDLE = 500


class _Attempt(NamedTuple):
    """The parser after some edits, with stack before the token at position. An edit is a position and a token."""

    edits: tuple[tuple[int, int], ...]
    cost: float
    deleted: int
    start: int
    stack: int
    position: int

    def price(self) -> tuple[float, int, int]:
        """Lower if it is cheaper, or else starts nearer the error, or else keeps more text."""
        return self.cost, -self.start, self.deleted

    def rank(self) -> tuple[int, tuple[float, int, int]]:
        return -self.position, self.price()

    def edited(self, token: int, cost: float) -> _Attempt:
        gone = token == _DELETE
        edits = (*self.edits, (self.position, token))
        return _Attempt(edits, self.cost + cost, self.deleted + gone, self.start, self.stack, self.position + gone)


class _Stacks:
    """Tries tokens on numbered stacks. Equal states on one entry get one number, which lets attempts merge."""

    def __init__(self, cells: array[int], top: int) -> None:
        self.cells, self.first = cells, top + 1
        self.entries: list[tuple[int, int]] = []
        self.numbers: dict[tuple[int, int], int] = {}
        self.steps = 0

    def _entry(self, stack: int) -> tuple[int, int]:
        """What is below, and the state."""
        if stack < self.first:
            return self.cells[stack + _BELOW], self.cells[stack + _STATE]
        return self.entries[stack - self.first]

    def shift(self, stack: int, token: int) -> int:
        above: list[int] = []
        state, idle = self._entry(stack)[1], 0
        while idle < _MAX_IDLE:
            idle += 1
            self.steps += 1
            move = _MOVES[state][token]
            if move == _FAIL or self.steps > _MAX_STEPS + 1:
                break
            if move > 0:
                if token == _END_OF_INPUT and _is_final(move):
                    return _ACCEPTED
                for state in (*above, move):
                    entry = stack, state
                    stack = self.numbers.setdefault(entry, self.first + len(self.entries))
                    if stack == self.first + len(self.entries):
                        self.entries.append(entry)
                return stack
            for _ in range(_LENGTHS[~move]):
                if above:
                    above.pop()
                else:
                    stack, idle = self._entry(stack)[0], 0
            state = _MOVES[above[-1] if above else self._entry(stack)[1]][_LHS[~move]]
            above.append(state)
        return _STUCK


def _find_repair(cells: array[int], tokens: _TokenList, stack: int, first: int, error: int) -> _Attempt | None:
    """The edits after which the most input parses, and of those the cheapest. stack lies before the token first.

    It tries ever more edits. The first may lie before the error, and each further one where the parser is stuck again.
    """
    trials, goal = _Stacks(cells, stack), error + _HORIZON
    seen: dict[tuple[int, int], tuple[float, int, int]] = {}
    best: _Attempt | None = None
    unfinished: list[_Attempt] = []

    def is_futile(attempt: _Attempt) -> bool:
        is_beaten = best is not None and best.position == goal and attempt.price() >= best.price()
        return is_beaten or trials.steps > _MAX_STEPS

    def with_deletion(before: _Attempt) -> _Attempt | None:
        at = before.position
        return before.edited(_DELETE, 1) if at < tokens.count and tokens.starts[at] < tokens.ends[at] else None

    def parse_on(attempt: _Attempt, top: int) -> None:
        """Parses on after the last edit, unless an attempt that is as good has been the same way."""
        nonlocal best
        position, price = attempt.position, attempt.price()
        while position < goal and trials.steps <= _MAX_STEPS:
            if (top, position) in seen and price >= seen[top, position]:
                return
            seen[top, position] = price
            after = trials.shift(top, tokens.terminals[position])
            if after == _STUCK:
                break
            top, position = after, goal if after == _ACCEPTED else min(position + 1, tokens.count)
        reached = attempt._replace(stack=top, position=position)
        if position >= max(error, attempt.position) + _TOKENS_TO_RESUME:
            if best is None or reached.rank() < best.rank():
                best = reached
        elif position > error or attempt.start == error:
            unfinished.append(reached)

    def try_insertions(before: _Attempt | None) -> None:
        if before is None or is_futile(before):
            return
        for token, cost in _INSERTABLE:
            if trials.steps > _MAX_STEPS:
                return
            top = trials.shift(before.stack, token)
            if top >= 0 and _WORDS[token] and not is_futile(attempt := before.edited(token, cost)):
                parse_on(attempt, top)

    # The places where a repair may start, the nearest first.
    starts: list[_Attempt] = []
    for position in range(first, error + 1):
        if position > first:
            stack = trials.shift(stack, tokens.terminals[position - 1])
        if stack < 0:
            return None
        starts.insert(0, _Attempt((), 0, 0, position, stack, position))

    beam = starts
    for length in range(1, _MAX_EDITS + 1):
        for before in beam:
            shorter = with_deletion(before)
            if shorter and not is_futile(shorter):
                parse_on(shorter, shorter.stack)
            try_insertions(before)
        # A replacement is tried at every start, though its deletion alone may lead nowhere.
        for before in starts if length == 2 else ():
            try_insertions(with_deletion(before))
        if best and best.cost <= length and (best.position == goal or length >= 2):
            break
        beam = sorted(unfinished, key=_Attempt.rank)[:_BEAM_WIDTH]
        unfinished.clear()
    return best
