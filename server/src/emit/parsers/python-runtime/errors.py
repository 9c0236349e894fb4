class Place(NamedTuple):
    """Both count from 0."""

    line: int
    character: int


class Range(NamedTuple):
    start: Place
    end: Place


class Repair(NamedTuple):
    """The edits are in the order of the text. The last three fields give the repair as one replacement of tokens."""

    sentence: str
    edits: list[TextEdit]
    cost: float
    range: Range
    deleted: int
    tokens: list[Symbol]


class ParseError(NamedTuple):
    """A syntax error, or a loop: a fault of the grammar, by which the parser would reduce for ever.

    start and end are the offsets of the token that cannot be taken, and expected has exactly the tokens that
    could come there. The state is numbered as in the generator's report.
    """

    kind: Literal["syntax", "loop"]
    message: str
    start: int
    end: int
    range: Range
    expected: list[Symbol]
    state: int
    repair: Repair | None

    def to_json(self) -> dict[str, Any]:
        return dict(_plain(self))


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if not hasattr(value, "_asdict"):
        return value
    return {name: _plain(each) for name, each in value._asdict().items() if each is not None}


_MAX_QUOTE_LENGTH = 30
_MAX_EXPECTED = 8
_MAX_LOOPING = 6
# What would be obeyed instead of shown, or looks like a space, or like nothing.
_UNSEEN = re.compile(
    r"[\0-\x1f\x7f-\xa0\xad\u061c\u2000-\u200f\u2028-\u202f\u205f\u2060\u2066-\u2069\u3000\ud800-\udfff\ufeff\ufffe\uffff]"
)


def _describe_faults(faults: list[_Fault], tokens: _TokenList, text: str) -> list[ParseError]:
    line_starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))] if faults else []

    def place_of(offset: int) -> Place:
        line = bisect_right(line_starts, offset) - 1
        return Place(line, offset - line_starts[line])

    def range_of(first: int, after: int) -> Range:
        start = tokens.starts[first]
        return Range(place_of(start), place_of(tokens.ends[after - 1] if after > first else start))

    def describe_repair(repair: _Attempt, position: int) -> Repair:
        changes = _changes_of(repair.edits)
        first = after = changes[0].first
        replacement: list[int] = []
        for at, token in repair.edits:
            replacement += [*tokens.terminals[after:at], *([] if token == _DELETE else [token])]
            after = at + (token == _DELETE)
        return Repair(
            _advice_of(changes, position, tokens, text),
            [_text_edit_of(change, tokens, text) for change in changes],
            repair.cost,
            range_of(first, after),
            after - first,
            [_SYMBOLS[token] for token in replacement],
        )

    def describe(fault: _Fault) -> ParseError:
        start, end = tokens.starts[fault.position], tokens.ends[fault.position]
        repair = describe_repair(fault.repair, fault.position) if fault.repair else None
        return ParseError(
            "syntax" if fault.loop is None else "loop",
            _message_of(fault, tokens, text[start:end], repair.sentence if repair else ""),
            start,
            end,
            range_of(fault.position, fault.position + 1),
            [_SYMBOLS[token] for token in fault.expected],
            fault.state + _RENUMBERING[fault.state],
            repair,
        )

    return [describe(fault) for fault in faults]


def _message_of(fault: _Fault, tokens: _TokenList, text: str, advice: str) -> str:
    token = tokens.terminals[fault.position]
    found = _SPOKEN[token] if token >= 0 else _quote(text) if text else "token"
    if fault.loop is not None:
        rules = _listed([f"“{_rule_of(production)}”" for production in fault.loop], _MAX_LOOPING, "and")
        return f"The parser would never get past {found}. It loops by {rules}."
    in_state = [example for example in _MESSAGES if example[0] == fault.state]
    examples = [example for example in in_state if example[1] == token] + in_state
    sentences = [examples[0][2] if examples else f"Unexpected {found}.{_expectation(fault.expected)}"]
    if token == _UNKNOWN:
        sentences.append(_why_unknown(tokens.unknown_kinds[fault.position], text))
    return " ".join(filter(None, [*sentences, "" if examples else advice]))


def _why_unknown(kind: str, text: str) -> str:
    if kind == "invalid":
        return "No token of the lexer starts like this." if text else "The indentation of this line matches no open block."
    if kind == "incomplete":
        return "It is only the start of a token."
    return f"The lexer reads it as {kind}, which is not a token of the grammar."


def _expectation(expected: list[int]) -> str:
    # Keywords that fall back to an identifier would crowd out the rest.
    own = [token for token in expected if _FALLBACKS[token] not in expected]
    words = [_SPOKEN[token] for token in sorted(own, key=lambda token: token == _END_OF_INPUT)]
    return f" Expected {_listed(words, _MAX_EXPECTED, 'or')}." if words else ""


def _listed(words: list[str], most: int, conjunction: str) -> str:
    shown = [*words[: most - 1], f"{len(words) - most + 1} more"] if len(words) > most else words
    return f"{', '.join(shown[:-1])} {conjunction} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def _quote(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        return {"\n": r"\n", "\r": r"\r", "\t": r"\t"}.get(match[0], f"\\u{ord(match[0]):04x}")

    return f"“{_UNSEEN.sub(escape, text[:_MAX_QUOTE_LENGTH])}{'…' if len(text) > _MAX_QUOTE_LENGTH else ''}”"
