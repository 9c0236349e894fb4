class ParseResult(NamedTuple):
    """There are no errors if the input is valid."""

    tree: Node
    errors: list[ParseError]


_MAX_ERRORS = 100
_TERMINALS_BY_NAME: dict[str, int] = {_SYMBOLS[terminal]: terminal for terminal in _INPUT_TOKENS}

# The tokens that a lexer can give. The first is the end of input.
TERMINALS: tuple[Symbol, ...] = tuple(_SYMBOLS[terminal] for terminal in _INPUT_TOKENS)
# The tokens that have one fixed text, such as keywords and punctuation.
TOKEN_TEXTS: dict[Symbol, str] = {_SYMBOLS[terminal]: text for terminal, text in _FIXED_TEXTS}


def parse_tokens(tokens: Iterable[tuple[str, int, int]], text: str, max_errors: float = _MAX_ERRORS) -> ParseResult:
    """Parses the tokens of a text, which leave out its white space and comments.

    Each is a kind, a start and an end. A kind is a terminal's name in the grammar, and any other is a syntax error.
    """
    return _parse_list(_list_of(tokens, True), text, max_errors)


def expected_after(tokens: Iterable[tuple[str, int, int]]) -> list[Symbol]:
    """The tokens that can follow these. Errors among them are recovered from."""
    return _expected_after_list(_list_of(tokens, False))


def _parse_list(tokens: _TokenList, text: str, max_errors: float) -> ParseResult:
    run = _Run(tokens, max_errors, True)
    root = Node(_Store(text, tokens, run.cells, run.top), run.top if run.is_complete else _BOTTOM, None)
    return ParseResult(root, _describe_faults(run.faults, tokens, text))


def _expected_after_list(tokens: _TokenList) -> list[Symbol]:
    run = _Run(tokens, _MAX_ERRORS, False)
    return [_SYMBOLS[token] for token in run.trial.expected(run.settled)]


def _list_of(tokens: Iterable[tuple[str, int, int]], is_whole: bool) -> _TokenList:
    found = _TokenList()
    for kind, start, end, *_ in tokens:
        terminal = _TERMINALS_BY_NAME.get(kind, _UNKNOWN)
        if terminal == _END_OF_INPUT:
            return found.finish(is_whole, start, end)
        found.add(terminal, start, end, kind)
    return found.finish(is_whole)
