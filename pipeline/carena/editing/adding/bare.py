"""Offsets that are figures alone, with no heading and no label."""

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.finding import Cells
from carena.editing.adding.grids import ask_for_fractions, swelling
from carena.editing.adding.writing import work_out_unit, work_out_writing
from carena.errors import BadInput


def point_columns(cells: Cells) -> tuple[int, int, int] | None:
    """The fields of x, y and z, if each line is a point: x is the one that repeats."""
    values = cells.values
    if values.shape[1] not in (3, 4) or not np.isfinite(values).all():
        return None
    repeating = [
        at
        for at, column in enumerate(values.T)
        if 2 * np.count_nonzero(np.diff(column)) < len(column)
    ]
    repeating = [at for at in repeating if np.ptp(values[:, at])]
    if not repeating:
        return None
    # Of four columns, one numbers the stations or the points.
    x = (
        max(repeating, key=lambda at: np.ptp(values[:, at]))
        if values.shape[1] == 4 or 0 not in repeating
        else 0
    )
    others = [at for at in range(values.shape[1]) if at != x]
    y, z = others[:2] if x == 0 and 1 not in repeating else others[-2:]
    return x, y, z


def work_out_bare_points(cells: Cells, columns: tuple[int, int, int], draft: Draft) -> None:
    draft.find("kind", "offsets", "columns of figures, one of which repeats")
    draft.find("layout", "points", "a row for each point")
    draft.find("header", False, "it has no headings")
    draft.has_ship = True
    if columns != (0, 1, 2) or len(cells.block.fields) > 3:
        for name, at in zip("xyz", columns, strict=True):
            reason = "it repeats" if name == "x" else "y is taken to come before z"
            draft.find(f"fields.{name}.at", int(cells.block.fields[at]), reason)
    work_out_unit(cells.block, draft, "decimal")


def is_bare_grid(cells: Cells) -> bool:
    """Figures only, which swell and narrow as a hull does."""
    full = min(cells.values.shape) > 2 and not cells.words.any() and cells.figures.mean() > 0.5
    return full and not (cells.values < 0).any() and abs(swelling(cells.values)) > 0.3


def work_out_bare_grid(cells: Cells, draft: Draft) -> None:
    draft.find("kind", "offsets", "a grid of half-breadths by station and waterline")
    draft.find("header", False, "it has no labels")
    draft.has_ship = True
    if swelling(cells.values) < -0.3:
        draft.find("stations", "columns", "each row swells and narrows")
    counts = cells.values.shape[:: -1 if draft.table.get("stations") == "columns" else 1]
    if draft.has("half_beam") or np.nanmax([*cells.values.flat, 0]) == 1:
        ask_for_fractions(draft)
    else:
        work_out_writing(cells.block, draft, list(cells.texts.flat))
    keys = {"station": "station_positions", "waterline": "waterline_heights"}
    for (name, key), count in zip(keys.items(), counts, strict=True):
        if draft.has(f"{name}_spacing") and not draft.has(key):
            draft.find(key, list(range(count)), "in spacings; the file has no labels")
            draft.warnings.append(
                f"The file does not place its {count} {name}s, so they are taken as evenly spaced. "
                f"If they are not, change `{key}`."
            )
        question = f"The file has no labels. Where are its {count} {name}s, like [0, 0.5, 1, 2]?"
        if isinstance(answer := draft.ask(key, question), str):
            draft.table[key] = _numbers_in(answer)


def _numbers_in(answer: str) -> list[float]:
    try:
        return [float(text) for text in answer.strip("[] ").replace(",", " ").split()]
    except ValueError as error:
        raise BadInput(f"{answer!r} is no list of numbers. Write it like [0, 0.5, 1].") from error
