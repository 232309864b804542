"""The errors that users see as a message, never as a traceback."""

import difflib
import os
from collections.abc import Iterable


class CarenaError(Exception):
    """Something that the user can put right. The message gives cause and remedy."""


class CarenaWarning(UserWarning):
    """In Python, what would be a warning in the table `problems`."""


class BadInput(CarenaError):
    """A fault in a record, at a cell where one is known."""

    def __init__(self, message: str, row: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.row = row
        self.column = column


def debugging() -> bool:
    """Whether a fault of ours should end the run with its traceback, and not cost one record."""
    return bool(os.environ.get("CARENA_DEBUG"))


def suggestion(word: str, known: Iterable[str], most: int = 15) -> str:
    """A sentence that offers the nearest known word or, if they are few, all of them.

    >>> suggestion("draught", ["draft", "kg"])
    "Did you mean 'draft'?"
    >>> suggestion("beam", ["draft", "kg"])
    'Use one of: draft, kg.'
    """
    words = sorted(set(known))
    if nearest := difflib.get_close_matches(word, words, n=1):
        return f"Did you mean {nearest[0]!r}?"
    if not words:
        return "There are none."
    return f"Use one of: {', '.join(words[:most])}{', ...' if len(words) > most else '.'}"
