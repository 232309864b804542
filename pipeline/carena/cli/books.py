"""`add` of a whole book: listing its tables, and choosing one."""

import sys
import tempfile
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import typer

if TYPE_CHECKING:
    from carena.editing.adding.draft import Draft
    from carena.ingest.files.books import BookTable

_WIDTH = 72


@contextmanager
def table_file(file: Path, choice: str | None, draft: "Draft") -> Iterator[Path]:
    """The file itself; or, if it is a book, a file of the table that the user chooses."""
    from carena.editing.adding.books import Book

    encoding = draft.table.get("encoding")
    book = Book(file, encoding and str(encoding))
    if choice is None and ("rows" in draft.table or not book.is_prose()):
        yield file
        return
    if choice is None and book.tables:
        print(_listing(book.tables))
        choice = draft.answer("Which table is it? Give its number, or its lines.", None)
    if choice is None:
        remedy = (
            "Choose one of these tables with --table NUMBER, or give"
            if book.tables
            else "No table of figures was found in it. If there is one, give"
        )
        print(f"error: {file} is a book. {remedy} its lines: --table FIRST-LAST.", file=sys.stderr)
        raise typer.Exit(2)
    with tempfile.TemporaryDirectory() as folder:
        yield book.copy(choice.strip(), Path(folder), draft)


def _listing(tables: list["BookTable"]) -> str:
    """For each table, its caption and then its first row."""
    lines = [f"{'table':>5}  {'lines':<13}{'rows':>4}  caption, and first row"]
    for number, table in enumerate(tables, 1):
        first_row = " | ".join(filter(None, table.rows[0]))
        start = f"{number:>5}  {f'{table.first}-{table.last}':<13}{len(table.rows):>4}  "
        for text in filter(None, (table.caption, first_row)):
            lines.append(start + textwrap.shorten(text, _WIDTH, placeholder="..."))
            start = " " * len(start)
    return "\n".join(lines)
