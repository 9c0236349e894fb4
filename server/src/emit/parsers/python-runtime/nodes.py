Value = TypeVar("Value")


class _Store(NamedTuple):
    """What a parse leaves behind."""

    text: str
    tokens: _TokenList
    cells: array[int]
    top: int


class Node:
    """A node of the tree, made when it is first asked for. Offsets index the text, and end is exclusive."""

    __slots__ = ("symbol", "start", "end", "parent", "_store", "_cell", "_children")

    def __init__(self, store: _Store, cell: int, parent: Node | None) -> None:
        cells, tokens = store.cells, store.tokens
        first, after = cells[cell + _FROM], cells[cell + _TO]
        start = tokens.starts[first]
        end = tokens.ends[after - 1] if after > first else start
        if cell == _BOTTOM:
            start, end = 0, len(store.text)
        elif parent is not None and not parent.incomplete:
            # An empty node at the end of its parent stays inside it.
            start, end = min(start, parent.end), min(end, parent.end)
        self.symbol: Symbol = _SYMBOLS[_START_SYMBOL if cell == _BOTTOM else _symbol_of(cells, cell)]
        self.start: int = start
        self.end: int = end
        self.parent = parent
        self._store, self._cell = store, cell
        self._children: tuple[Node, ...] | None = None

    def __repr__(self) -> str:
        return f"<{self.symbol} {self.start}:{self.end}>"

    @property
    def incomplete(self) -> bool:
        """This is the root, and the parser did not reach the end. The children are what it had on its stack."""
        return self._cell == _BOTTOM

    @property
    def inserted(self) -> bool:
        """A repair put this token there, so it has no text."""
        cells, cell = self._store.cells, self._cell
        return cells[cell + _FROM] == cells[cell + _TO] and ~cells[cell + _MAKER] in _INPUT_TOKENS[1:]

    @property
    def rule(self) -> str | None:
        """Such as "expr: expr '+' expr". A leaf has none."""
        maker = self._store.cells[self._cell + _MAKER]
        return None if maker < 0 or self.incomplete else _rule_of(maker)

    @property
    def text(self) -> str:
        return self._store.text[self.start : self.end]

    @property
    def children(self) -> tuple[Node, ...]:
        if self._children is None:
            store, cell = self._store, self._cell
            last = store.top if self.incomplete else store.cells[cell + _LAST_CHILD]
            found = _between(store.cells, store.cells[cell + _BELOW], last)
            self._children = tuple(Node(store, child, self) for child in found)
        return self._children

    @property
    def fields(self) -> dict[str, Node]:
        """The children by their labels, or else by their own names."""
        if self.rule is None:
            return {}
        first = _RHS_STARTS[self._store.cells[self._cell + _MAKER]]
        numbered = zip(_FIELDS[first : first + len(self.children)], self.children)
        return {_FIELD_NAMES[number - 1]: child for number, child in numbered if number}

    def descendants(self) -> Iterator[Node]:
        """This node and all below it, parents first."""
        pending = [self]
        while pending:
            node = pending.pop()
            if not node.incomplete:
                yield node
            pending.extend(reversed(node.children))

    def node_at(self, offset: int) -> Node | None:
        """The innermost node at or below this one whose text has the offset in it."""
        found = None
        candidates: Sequence[Node] = self.children if self.incomplete else (self,)
        while node := next((each for each in candidates if each.start <= offset < each.end), None):
            found, candidates = node, node.children
        return found

    def to_json(self) -> dict[str, Any]:
        root = self._shallow_json()
        pending = [(self, root)]
        while pending:
            node, made = pending.pop()
            for child in node.children:
                made["children"].append(child._shallow_json())
                pending.append((child, made["children"][-1]))
        return root

    def _shallow_json(self) -> dict[str, Any]:
        if self.incomplete:
            return {"symbol": self.symbol, "incomplete": True, "children": []}
        made = {"symbol": self.symbol, "start": self.start, "end": self.end}
        if self.rule is not None:
            return {**made, "children": []}
        return {**made, "text": "", "inserted": True} if self.inserted else {**made, "text": self.text}


def stringify(tree: Node) -> str:
    """The tree as JSON. The module json overflows its stack on a deep one."""
    pieces = []
    pending: list[Node | str] = [tree]
    while pending:
        node = pending.pop()
        piece = node if isinstance(node, str) else json.dumps(node._shallow_json(), separators=(",", ":"))
        if isinstance(node, Node) and node.children:
            piece = piece[:-2]
            for at, child in enumerate(reversed(node.children)):
                pending += ["," if at else "]}", child]
        pieces.append(piece)
    return "".join(pieces)


@lru_cache(maxsize=None)
def _handler_names() -> frozenset[str]:
    return frozenset([*_SYMBOLS, *map(_rule_of, range(len(_LHS)))])


def visit(tree: Node, handlers: Mapping[str, Callable[[Node, Callable[[Node], Value]], Value]]) -> Value:
    """Works out a value for each node, children first and from left to right, and gives that of the root.

    A handler is for a rule or for a symbol. It gets the node, and a function that gives the value of a node
    below it. A node without a handler has the value of its first child that has one other than None.
    """
    for name in handlers:
        if name not in _handler_names():
            raise ValueError(f"The grammar has no symbol or rule {name!r}.")
    # Parents before children and right before left, so that the reverse is the order to visit in.
    order, pending = [], [tree]
    while pending:
        order.append(pending.pop())
        pending.extend(order[-1].children)
    values: dict[Node, Any] = {}
    for node in reversed(order):
        handler = None if node.incomplete else handlers.get(node.rule or "") or handlers.get(node.symbol)
        if handler:
            values[node] = handler(node, values.__getitem__)
        else:
            values[node] = next((values[child] for child in node.children if values[child] is not None), None)
    return cast(Value, values[tree])
