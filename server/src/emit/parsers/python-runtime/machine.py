# A cell is an entry of the parser's stack and a node of the tree, and is known by its offset in one
# array. Popping overwrites nothing, so an earlier stack costs one number to keep. _MAKER is a production,
# or the complement of a leaf's symbol. The children are the cells from _LAST_CHILD down to the cell's own
# _BELOW, and the node covers the tokens from _FROM up to _TO.
_STATE, _BELOW, _DEPTH, _MAKER, _LAST_CHILD, _FROM, _TO, _WIDTH = range(8)
_BOTTOM = 0
# Nearly every run of moves on one token is shorter, and then costs only a count.
_UNWATCHED_MOVES = 48
# Any other outcome of a trial is a failure, and is one more than the state that finds it.
_UNTRIED, _SHIFTS = 0, -1


def _between(cells: array[int], base: int, top: int) -> list[int]:
    """The cells above base up to top, lowest first."""
    found = []
    while top != base:
        found.append(top)
        top = cells[top + _BELOW]
    return found[::-1]


def _symbol_of(cells: array[int], cell: int) -> int:
    maker = cells[cell + _MAKER]
    return ~maker if maker < 0 else _LHS[maker]


class _LoopDetector:
    """Finds moves that would go on for ever: the same two states, pushed again while the first pair stands."""

    def __init__(self) -> None:
        self.moves = 0
        self.lowest = float("inf")
        self.standing: dict[tuple[int, int], int] = {}

    def loops(self, below: int, state: int, depth: int) -> bool:
        self.moves += 1
        if self.moves <= _UNWATCHED_MOVES:
            return False
        standing = self.standing
        while standing and next(reversed(standing.values())) > depth:
            standing.popitem()
        if depth < self.lowest:
            self.lowest = depth
            return False
        if (below, state) in standing:
            return True
        standing[below, state] = depth
        return False


class _Trial:
    """Tries tokens on a stack without changing it. The tried stack is base, with extra on top."""

    def __init__(self, cells: array[int]) -> None:
        self.cells = cells
        self.failed_in = self.base = 0
        self.extra: list[int] = []
        # By some cells, a state on top and a token. It keeps many tries on a deep stack linear.
        self.known: dict[tuple[int, int, int], int] = {}

    def expected(self, stack: int) -> list[int]:
        return [token for token in _INPUT_TOKENS if self.takes(stack, [token])]

    def takes(self, stack: int, tokens: Sequence[int]) -> bool:
        """Whether the parser shifts all the tokens, or accepts before their end."""
        self.base, self.extra = stack, []
        for at, token in enumerate(tokens):
            if not self._shift(token, at == len(tokens) - 1):
                return False
            if token == _END_OF_INPUT and _is_final(self._top()):
                break
        return True

    def _top(self) -> int:
        return self.extra[-1] if self.extra else self.cells[self.base + _STATE]

    def _shift(self, token: int, is_last: bool) -> bool:
        cells, extra, detector = self.cells, self.extra, _LoopDetector()
        passed = []
        outcome = _UNTRIED
        while outcome == _UNTRIED:
            move = _MOVES[self._top()][token]
            if move >= 0:
                outcome = self._top() + 1 if move == _FAIL else _SHIFTS
                extra.append(move)
                break
            for _ in range(_LENGTHS[~move]):
                if extra:
                    extra.pop()
                else:
                    self.base = cells[self.base + _BELOW]
            below = self._top()
            state = _MOVES[below][_LHS[~move]]
            extra.append(state)
            if detector.loops(below, state, cells[self.base + _DEPTH] + len(extra)):
                outcome = state + 1
            # Outcomes are kept for one cell in 64, chosen by a hash.
            elif detector.moves > 9 and len(extra) == 1 and not (self.base * 0x9E3779B1 >> 26) & 63:
                passed.append((self.base, state, token))
                known = self.known.get(passed[-1], _UNTRIED)
                if is_last or known != _SHIFTS:
                    outcome = known
        self.known.update(dict.fromkeys(passed, outcome))
        self.failed_in = outcome - 1
        return outcome == _SHIFTS


class _Machine:
    """A parser's stack and its place in the input, with the steps that error recovery is made of."""

    def __init__(self, tokens: _TokenList) -> None:
        self.tokens = tokens
        self.cells = array("i", [_START_STATE] + [0] * (_WIDTH - 1))
        self.trial = _Trial(self.cells)
        self.position = 0
        # By position, in a ring: the stack before each of the last tokens.
        self.earlier = [_BOTTOM] * (_MAX_BACK + 1)
        # A parser that reads tokens only when it must would have the one at position in hand.
        self.has_lookahead = False
        # An error is not reported until this many more tokens are shifted.
        self.shifts_to_go = 0
        self.settle(_BOTTOM)

    @property
    def is_at_end(self) -> bool:
        return self.position == self.tokens.count

    def settle(self, top: int) -> None:
        # The stack before any move on the token at position.
        self.top = self.settled = self.earlier[self.position % len(self.earlier)] = top
        # That token is known to be shifted after its reductions.
        self.is_checked = False
        self.detector = _LoopDetector()

    def push(self, below: int, state: int, maker: int, last_child: int, first: int, after: int) -> int:
        cells = self.cells
        cells.extend((state, below, cells[below + _DEPTH] + 1, maker, last_child, first, after))
        return len(cells) - _WIDTH

    def discard(self, count: int = 1) -> None:
        self.position += count
        if count:
            self.has_lookahead = False
        self.settle(self.top)

    def stand_in(self, base: int, symbol: int) -> None:
        """Pops down to base, and pushes a symbol that stands for all the text since."""
        cells = self.cells
        popped = _between(cells, base, self.top)
        first = cells[popped[0] + _FROM] if popped else cells[base + _TO]
        self.settle(self.push(base, _MOVES[cells[base + _STATE]][symbol], ~symbol, base, first, self.position))
