"""What the names in a figure's queries mean, where only its record knows."""

import json
import re
from contextlib import suppress

import numpy as np

from carena.errors import BadInput
from carena.ingest.reading import Reading
from carena.methods.arrays import Floats
from carena.units import find_unit
from carena_schemas.audit import UNIT_CALL
from carena_schemas.catalogue import TRACE_COLUMNS

_MOST_DECIMALS = 8
_LARGEST_COUNT = 100


def glossary(reading: Reading, queries: str) -> str:
    """As JSON: each `unit('...')`, and each column of the record's own tables, that they name."""
    meanings = {}
    for name in UNIT_CALL.findall(queries):
        unit = find_unit(name, reading.units)
        meanings[repr(name)] = [name, unit.size, unit.zero, unit.powers]
    words = set(re.findall(r"\w+", queries.lower()))
    for layout, rows in reading.plain_tables:
        for column in layout.columns if layout.name.lower() in words else ():
            if column.type is float and column.name.lower() in words - set(TRACE_COLUMNS):
                meaning: list[str | float] = ["", 1, 0, ""]
                # A plain table's unit may be any word.
                with suppress(BadInput):
                    unit = find_unit(column.unit, reading.units)
                    meaning = [column.unit, unit.size, unit.zero, unit.powers]
                meanings[column.name.lower()] = [*meaning, _step(rows[column.name].to_numpy())]
    return json.dumps(meanings)


def _step(values: Floats) -> float:
    """The worth of the last digit that any of them has; 0 for small whole numbers."""
    values = values[np.isfinite(values)]
    if (values % 1 == 0).all() and (np.abs(values) < _LARGEST_COUNT).all():
        return 0.0
    for decimals in range(_MOST_DECIMALS):
        if np.allclose(values.round(decimals), values, rtol=1e-12, atol=0):
            return 10.0**-decimals
    return 0.0
