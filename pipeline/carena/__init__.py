"""Historical ship records, from the printed table to DuckDB. These names are all that is public."""

from pathlib import Path
from typing import TYPE_CHECKING

from carena.errors import CarenaError, CarenaWarning
from carena.project import Project
from carena.runner import run
from carena.summary import Summary

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from carena.hull import Hull, read_hull

__all__ = ["CarenaError", "CarenaWarning", "Hull", "Summary", "connect", "read_hull", "run"]


def __getattr__(name: str) -> object:
    # These need pandas, which a command with nothing to do must not wait for.
    if name in ("Hull", "read_hull"):
        from carena import hull

        return getattr(hull, name)
    raise AttributeError(f"module 'carena' has no attribute {name!r}")


def connect(path: str | Path = ".") -> "DuckDBPyConnection":
    """The database of the project in `path`, read-only, as the last run left it."""
    from carena.store.database import reading

    return reading(Project.open(path).database)
