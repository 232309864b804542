"""Sheets, hulls and problems, as the page takes them."""

from typing import Any

import numpy as np
import pandas as pd

from carena.editing.preview import Preview
from carena.project import RECORD_FILE
from carena.report.site.rows import Row
from carena_schemas.hydrostatics import Hulls, Hydrostatics
from carena_schemas.notes import Problems

Json = dict[str, Any]

MOST_ROWS, MOST_COLUMNS = 300, 80
_MOST_PROBLEMS = 30


def shown_sheet(cells: pd.DataFrame, first_row: int = 1) -> Json:
    """Rows of `cells`, of one file, from that row on."""
    rows, columns = cells["file_row"], cells["file_column"]
    part = cells[rows.between(first_row, first_row + MOST_ROWS - 1) & (columns <= MOST_COLUMNS)]
    names = ["file_row", "file_column", "printed", "role", "corrected"]
    return {
        "cells": part[names].astype(object).to_numpy(na_value=None).tolist(),
        "cut": len(part) < len(cells),
    }


def shown_hull(preview: Preview) -> Json | None:
    """Her lines as SVG, and her main figures in her own units."""
    if (plan := preview.plan) is None:
        return None
    (hull,), levels = preview.rows(Hulls), preview.rows(Hydrostatics)
    at_draft, units = any(row["at_design_draft"] for row in levels), preview.units
    sizes = {
        "Length": (hull["length_m"], "m"),
        "Beam": (hull["beam_m"], "m"),
        "Depth": (float(np.ptp(plan.shape.hull.z)), "m"),
        "Displacement" if at_draft else "Displacement to the sheer": (preview.displacement, "t"),
    }
    return {
        "figures": [[name, units.quantity(*size)] for name, size in sizes.items()],
        "lines": plan.along().svg("Sheer and half-breadth plans"),
        "body": plan.across().svg("Body plan"),
    }


def shown_problems(preview: Preview) -> list[Json]:
    """Errors first."""
    order = ("error", "warning", "note")
    problems = sorted(preview.rows(Problems), key=lambda row: order.index(row["severity"]))
    return [
        {
            "severity": row["severity"],
            "place": _place(row),
            "message": preview.units.reworded(row["message"]),
        }
        for row in problems[:_MOST_PROBLEMS]
    ]


def _place(problem: Row) -> str:
    if problem["file"] in (None, RECORD_FILE):
        return ""
    cell = (
        f", {name} {problem[f'file_{name}']}"
        for name in ("row", "column")
        if problem[f"file_{name}"]
    )
    return problem["file"] + "".join(cell)
