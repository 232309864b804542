"""Strips of cells that each carry their unit."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import pyarrow.compute as pc

from carena.errors import BadInput
from carena.ingest.files.sheet import Strip, holds_only
from carena.notation.numbers import DITTO, NO_VALUE
from carena.notation.quantities import read_quantity
from carena.units import Unit, conversion, names_a_unit

_NUMBER_AND_UNIT = r"^(?P<number>[-−]?[0-9][0-9.,/ ]*?) ?(?P<unit>[\pL%°][\pL_/*]*[23²³]?\.?)$"
_MAY_BE_THOUSANDS = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}([^0-9]|$)"


def split_unit(strip: Strip, unit: str | None, own: Mapping[str, Unit]) -> tuple[Strip, str] | None:
    """The cells without their unit, and that unit, if they have one and it is the heading's."""
    if holds_only(strip.text, b"-.,0123456789"):
        return None
    parts = pc.extract_regex(strip.text, _NUMBER_AND_UNIT)
    found = pc.struct_field(parts, "unit").drop_null().unique().to_pylist()
    with suppress(BadInput):
        if (
            len(found) == 1
            and names_a_unit(found[0], own)
            and (unit is None or conversion(found[0], unit, own) == (1, 0))
        ):
            bare = pc.coalesce(pc.struct_field(parts, "number"), strip.text)
            return replace(strip, text=bare), unit or found[0]
    return None


def converted(strip: Strip, unit: str, own: Mapping[str, Unit]) -> tuple[Strip, str] | None:
    """The cells as numbers in that unit, and the unit, if each is a whole quantity."""
    with suppress(BadInput):
        texts = [
            text if text in NO_VALUE or text in DITTO else f"{read_quantity(text, unit, own):.12f}"
            for text in strip.text.to_pylist()
        ]
        # A point before three digits may mark thousands in a table, though never in record.toml.
        if not pc.any(pc.match_substring_regex(strip.text, _MAY_BE_THOUSANDS)).as_py():
            return strip.with_text(texts), unit
    return None
