_TERMINALS_BY_KIND = dict(zip(KINDS, _TERMINALS_OF_KINDS))
_TERMINALS_BY_TEXT = {text: terminal for text, terminal in _LITERALS}


def parse(text: str, max_errors: float = _MAX_ERRORS) -> ParseResult:
    """Gives a tree for any text, and never raises. Parsing stops at max_errors errors."""
    return _parse_list(_lex_for_parser(text, len(text), True), text, max_errors)


def expected_at(text: str, offset: int) -> list[Symbol]:
    """The tokens that can come at an offset, by the text before it. Errors in that text are recovered from."""
    before = text[:offset]
    # The extra character stands for the token to come, so the line's indentation counts and no block is closed.
    return _expected_after_list(_lex_for_parser(before + "\0", len(before), False))


def _lex_for_parser(text: str, limit: int, is_whole: bool) -> _TokenList:
    found = _TokenList()
    for kind, start, end, _ in lex(text, [kind for kind in KINDS if _TERMINALS_BY_KIND[kind] == _SKIP]):
        if end > limit:
            break
        terminal = _TERMINALS_BY_KIND[kind]
        if terminal == _BY_TEXT:
            terminal = _TERMINALS_BY_TEXT.get(text[start:end], _UNKNOWN)
        if terminal == _END_OF_INPUT:
            return found.finish(is_whole, start, end)
        found.add(terminal, start, end, kind)
    return found.finish(is_whole)
