"""Taking one table out of a whole book, for `add` to go on with."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from carena.editing.adding.draft import Draft
from carena.errors import BadInput, CarenaError
from carena.ingest.files import limits
from carena.ingest.files.books import BookTable, find_tables, is_book, table_at
from carena.ingest.files.encoding import decode

# Enough of a file to tell whether it is a book, so that a long table is not read twice.
_SAMPLE_BYTES = 200_000


@dataclass(frozen=True)
class Book:
    """A text file with tables among its prose."""

    path: Path
    encoding: str | None = None

    def is_prose(self) -> bool:
        """False for a table, and for any file that is not text."""
        if self.path.suffix.lower() in (".csv", ".tsv"):
            return False
        try:
            with self.path.open("rb") as stream:
                head = stream.read(_SAMPLE_BYTES)
            return is_book(decode(head, self.encoding)[0].split("\n"))
        except (BadInput, OSError):
            return False

    @cached_property
    def lines(self) -> list[str]:
        if not self.path.is_file():
            raise CarenaError(f"There is no file {self.path}.")
        try:
            limits.check_bytes(self.path.stat().st_size, limits.MOST_IRREGULAR_BYTES)
            return decode(self.path.read_bytes(), self.encoding)[0].split("\n")
        except BadInput as error:
            raise CarenaError(f"{self.path}: --table takes a table from a text. {error}") from error

    @cached_property
    def tables(self) -> list[BookTable]:
        return find_tables(self.lines)

    def copy(self, choice: str, folder: Path, draft: Draft) -> Path:
        """Write the table of that number, or at those lines, as it stands; and say where from."""
        table = self._chosen(choice)
        copy = folder / f"{self.path.stem}-table-{choice}.{table.form}"
        copy.write_bytes("\n".join([*self.lines[table.first - 1 : table.last], ""]).encode())
        place = f"lines {table.first}-{table.last} of {self.path.name}"
        draft.table.setdefault("locator", f"{table.caption} ({place})" if table.caption else place)
        draft.title = draft.title or self.path.name
        # The copy is in UTF-8.
        draft.table.pop("encoding", None)
        return copy

    def _chosen(self, choice: str) -> BookTable:
        if span := re.fullmatch(r"([0-9]{1,9})-([0-9]{1,9})", choice):
            first, last = int(span[1]), int(span[2])
            if 1 <= first <= last <= len(self.lines):
                return table_at(self.lines, first, last)
        elif re.fullmatch("[0-9]{1,9}", choice) and 1 <= int(choice) <= len(self.tables):
            return self.tables[int(choice) - 1]
        numbers = f"a number from 1 to {len(self.tables)}, or " if self.tables else ""
        raise CarenaError(
            f"{self.path} has no table {choice!r}. Give --table {numbers}a range of lines "
            f"within 1-{len(self.lines)}."
        )
