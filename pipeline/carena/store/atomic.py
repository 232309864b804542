"""Writing a file aside and renaming it into place."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from carena.errors import CarenaError

_UNFINISHED = ".unfinished"
_OURS = re.compile(r"\..+\.\d+\.unfinished(\.wal|\.tmp)?")


@contextmanager
def beside(path: Path) -> Iterator[Path]:
    """Give a path to write to for a while, which is cleared even after a run that is killed."""
    path.parent.mkdir(parents=True, exist_ok=True)
    aside = path.with_name(f".{path.name}.{os.getpid()}{_UNFINISHED}")
    try:
        yield aside
    finally:
        aside.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` only if the block ends well.

    A file that would get the same bytes again is left alone.
    """
    with beside(path) as aside:
        yield aside
        if _same_bytes(aside, path):
            return
        try:
            aside.replace(path)
        except PermissionError as error:
            raise CarenaError(
                f"{path} could not be replaced. Close the program that has it open "
                "(a spreadsheet, a notebook or a DuckDB client) and run again."
            ) from error


def _same_bytes(one: Path, other: Path) -> bool:
    # Not `filecmp`, which remembers its answers by size and time.
    if not other.is_file() or one.stat().st_size != other.stat().st_size:
        return False
    with one.open("rb") as first, other.open("rb") as second:
        while block := first.read(1 << 20):
            if block != second.read(len(block)):
                return False
    return True


def clear_unfinished(folder: Path) -> None:
    """Remove what a killed run left aside, DuckDB's logs and spill files included."""
    for path in sorted(folder.rglob("*"), reverse=True):
        if any(_OURS.fullmatch(part) for part in path.relative_to(folder).parts):
            path.rmdir() if path.is_dir() else path.unlink()
