"""What every table has in common, and the ways to declare a column.

A table is a subclass of one of the classes here. Its name is the class's in snake case, its
description is the docstring, and its key, if it has one, is `Config.unique`.
"""

from collections.abc import Sequence
from typing import Any

import pandera.pandas as pa


def text(
    description: str,
    *,
    nullable: bool = False,
    choices: Sequence[str] | None = None,
    default: str | None = None,
) -> Any:
    """A `str` column. A record that leaves it out gets `default`."""
    metadata = {"default": default, "choices": choices}
    return pa.Field(
        description=description,
        nullable=nullable,
        isin=choices and list(choices),
        metadata=metadata,
    )


def number(description: str, unit: str = "", *, nullable: bool = False, **bounds: Any) -> Any:
    """A finite `float` column whose name ends in `unit`. Bounds are `gt`, `ge`, `lt` and `le`."""
    return pa.Field(description=description, nullable=nullable, metadata={"unit": unit}, **bounds)


def integer(description: str, *, nullable: bool = False, **bounds: Any) -> Any:
    """An `int` column."""
    return pa.Field(description=description, nullable=nullable, **bounds)


def flag(description: str, *, nullable: bool = False, default: bool | None = None) -> Any:
    """A `bool` column. A record that leaves it out gets `default`."""
    return pa.Field(description=description, nullable=nullable, metadata={"default": default})


def packed(description: str) -> Any:
    """A `bytes` column of a `Packed` table."""
    return pa.Field(description=description)


class Described(pa.DataFrameModel):
    """Any table. Only those that describe carena itself belong to no record."""

    class Config:
        strict = True


class Table(Described):
    """Rows that each belong to one record."""

    record_id: str = text("The record: its folder's name in data/raw.")


class ShipTable(Table):
    """Rows that each belong to one ship."""

    ship_id: str = text("The ship; a key into ships.")


class Ingested(Table):
    """Rows that ingest writes to records.duckdb."""


class Input(Ingested):
    """A kind of table that a record may hold. Each row leads back to its cells."""

    entry: int = integer("The entry of record.toml that gave the row; see headings.", nullable=True)
    file: str = text("The file that the row was read from.", nullable=True)
    file_row: int = integer("Its row there, from 1; null if it is a column.", nullable=True)
    file_column: int = integer("Its column there, from 1; null if it is a row.", nullable=True)


class ShipInput(Input, ShipTable):
    """A kind of table whose rows each belong to one ship."""


class Interim(Table):
    """Rows that one transform hands to another of its stage. They are not stored."""


class Packed(ShipTable):
    """Rows that hold an object of arrays for each ship, as `carena.transforms.packing` packs it.

    They are stored with their stage, for later stages and the reports, but are not published.
    """
