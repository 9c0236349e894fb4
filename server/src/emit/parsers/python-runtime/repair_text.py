class TextEdit(NamedTuple):
    start: int
    end: int
    text: str


class _Change(NamedTuple):
    """The tokens from first up to after give way to words."""

    first: int
    after: int
    words: list[str]


_SPACES = r"\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"
_CLOSES = re.compile(r"""[,;:)\]}\r\n]|["'`]\Z""")
_NO_GAP_AFTER = re.compile(r"(?:\A|[" + _SPACES + r"(\[{])\Z")
_NO_GAP_BEFORE = re.compile("[" + _SPACES + r",;)\]}]|\Z")
_QUOTES = ('"', "'", "`")


def _changes_of(edits: Iterable[tuple[int, int]]) -> list[_Change]:
    """Joins the edits that touch."""
    changes: list[_Change] = []
    for position, token in edits:
        if not changes or changes[-1].after != position:
            changes.append(_Change(position, position, []))
        if token == _DELETE:
            changes[-1] = changes[-1]._replace(after=position + 1)
        else:
            changes[-1].words.append(_WORDS[token])
    return changes


def _text_edit_of(change: _Change, tokens: _TokenList, text: str) -> TextEdit:
    """The edit that makes a change, with gaps that keep its neighbours from running together."""
    first, after, words = change
    previous_end = tokens.ends[first - 1] if first else 0
    start = tokens.starts[first] if first < tokens.count else previous_end
    # What is missing at the end of a line or of a list's item belongs to the token before it.
    if 0 < first == after and (_CLOSES.match(words[0]) or "\n" in text[previous_end:start]):
        start = previous_end
    end = tokens.ends[after - 1] if after > first else start
    left = text[start - 1 : start]
    if not words and left == " " == text[end : end + 1]:
        end += 1
    right = text[end : end + 1]
    written = ""
    for previous, word in zip(["", *words], [*words, ""]):
        is_apart = _NO_GAP_AFTER.search(previous or left) or _NO_GAP_BEFORE.match(word or right)
        # A gap beside a lone quote could become a part of the string.
        written += word if is_apart or previous in _QUOTES or word in _QUOTES else _GAP + word
    return TextEdit(start, end, written)


def _advice_of(changes: list[_Change], error: int, tokens: _TokenList, text: str) -> str:
    starts, ends = tokens.starts, tokens.ends

    def quoted(first: int, after: int) -> str:
        return ("the earlier " if after <= error else "") + _quote(text[starts[first] : ends[after - 1]])

    def phrase(change: _Change) -> str:
        first, after, words = change
        written = re.sub(r"\A | \Z", "", _text_edit_of(change, tokens, text).text)
        inserted = "a line break" if written == "\n" else _quote(written)
        if first < after:
            return f"replace {quoted(first, after)} with {inserted}" if words else f"delete {quoted(first, after)}"
        if first == error and len(changes) == 1:
            return f"insert {inserted}"
        if first == tokens.count:
            return f"insert {inserted} at the end"
        if starts[first] < ends[first] and not text.startswith("\n", starts[first]):
            return f"insert {inserted} before {quoted(first, first + 1)}"
        return f"insert {inserted} at the end of the line"

    purpose = "To finish the input" if changes[0].first == tokens.count else "To repair it"
    return f"{purpose}, {', and '.join(map(phrase, changes))}."
