"""What it means for a table's settings when the user points at some of its cells."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from carena.errors import CarenaError
from carena.ingest.settings import as_spans, in_spans, spans
from carena.methods.arrays import Flags

Meaning = Literal[
    "table",
    "stations",
    "waterlines",
    "sheer_height",
    "sheer_half_breadth",
    "keel_height",
    "bow",
    "leave_out",
]
_AXES = ("rows", "columns")
_READ = ("value", "label", "heading", "no_value")


class Selection(NamedTuple):
    """From 1, and with both ends."""

    top: int
    bottom: int
    left: int
    right: int


def pointed(
    meaning: Meaning,
    selection: Selection,
    settings: Mapping[str, Any],
    cells: pd.DataFrame,
    offsets: pd.DataFrame,
) -> dict[str, Any]:
    """The keys to change. `cells` and `offsets` are the file's, as `settings` read it now."""
    places = [cells[name].to_numpy() for name in ("file_row", "file_column")]
    numbers = [np.arange(1, at.max() + 1) for at in places]
    ends = (selection[:2], selection[2:])
    chosen = [(n >= first) & (n <= last) for n, (first, last) in zip(numbers, ends, strict=True)]
    if not all(map(np.any, chosen)):
        raise CarenaError("Those cells are empty. Select some of the table's.")
    read = cells["role"].isin(_READ).to_numpy()
    used = [
        in_spans(n, spans(settings[axis]))
        if axis in settings
        else np.isin(n, at[read] if read.any() else at)
        for axis, n, at in zip(_AXES, numbers, places, strict=True)
    ]
    # The axis along which the selection runs, and the one on which it is a single line or a few.
    long = int(chosen[1].sum() > chosen[0].sum())
    short = 1 - long
    by_station = int(
        settings.get("stations", "columns" if settings.get("layout") == "lines" else "rows")
        == "columns"
    )

    if meaning == "table":
        return dict(zip(_AXES, map(as_spans, chosen), strict=True))
    if meaning == "leave_out":
        return {_AXES[short]: _spans(used[short] & ~chosen[short])}
    if meaning in ("stations", "waterlines"):
        first = int(chosen[short].argmax())
        rest = (used[short] & (numbers[short] > first + 1)) | (numbers[short] == first + 1)
        along = long if meaning == "stations" else short
        labelled = _with_labels(chosen[long], used[long])
        return {"stations": _AXES[along], _AXES[short]: _spans(rest), _AXES[long]: _spans(labelled)}
    if meaning == "bow":
        return _bow(settings, offsets, ("file_row", "file_column")[by_station], ends[by_station])
    if settings.get("layout", "grid") != "grid":
        raise CarenaError("A table of lines names its own sheer and keel. This is for a grid.")
    across = 1 - by_station
    if chosen[across].sum() > 1:
        raise CarenaError(f"Select only one of the {_AXES[across]}.")
    return {
        f"fields.{meaning}.at": int(chosen[across].argmax()) + 1,
        _AXES[across]: _spans(used[across] | chosen[across]),
    }


def _spans(lines: Flags) -> str:
    if not lines.any():
        raise CarenaError("Nothing of the table would be left. Select less.")
    return as_spans(lines)


def _with_labels(chosen: Flags, used: Flags) -> Flags:
    """The chosen lines, and the one before them that holds the labels of the other axis."""
    first, lines = int(chosen.argmax()), chosen.copy()
    lines[used.argmax() if used[:first].any() else max(first - 1, 0)] = True
    return lines


def _bow(
    settings: Mapping[str, Any], offsets: pd.DataFrame, column: str, ends: tuple[int, ...]
) -> dict[str, Any]:
    there = offsets.loc[offsets[column].between(*ends).fillna(False), "x_m"]
    if there.empty:
        raise CarenaError("No station is read there. Select a cell of the station at the bow.")
    is_forward = 2 * there.mean() > offsets["x_m"].min() + offsets["x_m"].max()
    origin = settings.get("measured_aft_from")
    return {"measured_aft_from": origin if is_forward else "0 m" if origin is None else None}
