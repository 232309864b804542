"""The names that a spreadsheet gives to columns and cells."""

from functools import lru_cache
from string import ascii_uppercase, digits


@lru_cache(maxsize=20_000)
def column_number(letters: str) -> int:
    """A column's number, from 1.

    >>> column_number("AB")
    28
    """
    places = enumerate(reversed(letters.upper()))
    return sum((ascii_uppercase.index(letter) + 1) * 26**power for power, letter in places)


def cell_place(name: str) -> tuple[int, int]:
    """A cell's row and column.

    >>> cell_place("AB7")
    (7, 28)
    """
    letters = name.rstrip(digits)
    return int(name[len(letters) :]), column_number(letters)


def cell_name(row: int, column: int) -> str:
    """The name of the cell in that row and column.

    >>> cell_name(7, 26), cell_name(7, 28)
    ('Z7', 'AB7')
    """
    letters = ""
    while column > 0:
        column, last = divmod(column - 1, 26)
        letters = ascii_uppercase[last] + letters
    return f"{letters}{row}"
