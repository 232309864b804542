"""The numbers in a query that its author had rounded: cited figures, cells and long numerals."""

import re
from collections.abc import Iterator

CITATION = re.compile(r"printed\(\s*'([^']*)'\s*\)")
_TOKEN = re.compile(
    rf"{CITATION.pattern}|'[^']*'|(?:\w+\.(?=[^\W\d]|\"))?(?:\"[^\"]*\"|[^\W\d]\w*)"
    r"|\d*\.?\d+(?:[eE][-+]?\d+)?|\S"
)
_ENDS_A_LIST = {"from", "where", "order", "group", "having", "limit", "qualify"}
# With fewer digits a numeral is taken as a count or a constant of the formula.
_MEASURED_DIGITS = 3


def selected_tokens(query: str) -> Iterator[re.Match[str]]:
    """Those in the lists of its SELECTs, but for the names that it gives.

    >>> [token[0] for token in selected_tokens("SELECT a - 1.5 AS b FROM t WHERE c = 2")]
    ['a', '-', '1.5']
    """
    selecting, last = [False], ""
    for token in _TOKEN.finditer(query):
        word = token[0].lower()
        if word == "(":
            selecting.append(selecting[-1])
        elif word == ")":
            selecting = selecting[:-1] or [False]
        elif word == "select" or word in _ENDS_A_LIST:
            selecting[-1] = word == "select"
        elif selecting[-1] and "as" not in (word, last):
            yield token
        last = word


def numeral_step(text: str) -> float:
    """The last digit's worth, if the text is a numeral long enough to be a measurement; else 0.

    >>> [numeral_step(text) for text in ("80.6", "1550", "12", "0.05", "x")]
    [0.1, 1.0, 0.0, 0.0, 0.0]
    """
    numeral = re.fullmatch(r"(\d*)(?:\.(\d+))?", text)
    if not numeral or len(text.replace(".", "").lstrip("0")) < _MEASURED_DIGITS:
        return 0.0
    return 10.0 ** -len(numeral[2] or "")


def column_name(token: str) -> str:
    return token.rpartition(".")[2].strip('"').lower()
