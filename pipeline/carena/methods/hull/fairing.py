"""From a table of offsets to the faired hull: her outline, her sections, and then her surface."""

from dataclasses import replace
from math import ceil

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.bays import redraw_steps
from carena.methods.hull.curves import fair_curves
from carena.methods.hull.lengthwise import breadths_along, corners_along
from carena.methods.hull.offsets import HullError, Offsets, deck_edge
from carena.methods.hull.outline import outlined
from carena.methods.hull.seams import layer_counts, seam_shares, spreading
from carena.methods.hull.sections import Sections, fair_sections
from carena.methods.hull.surface import Hull

# The least number of bays between sections, and of layers (pairs of points) up each section.
BAYS = 40
LAYERS = 24
TOPSIDE_LAYERS = 4


def fair(table: Offsets, *, fineness: int = 1) -> Hull:
    """The fair surface of a table of which the record says no more."""
    return surface_through(outlined(table)[0], fineness=fineness)


def surface_through(table: Offsets, *, on_keel: bool = False, fineness: int = 1) -> Hull:
    """The surface through offsets that reach the outline. `fineness` multiplies its points.

    The stations are faired first. Keel, knuckles and sheer are then faired along the hull, and
    so are the half-breadths at equal shares of the height between them.
    """
    sections = fair_sections(table, on_keel=on_keel)
    seams = seam_shares(sections)  # (stations, seams)
    dense = len(table.x) > LAYERS * len(table.first)
    spread = _spread(sections, seams, LAYERS * fineness * (2 if dense else 1))  # (seams, points)
    breadths = _breadths(sections, seams @ spread)  # (stations, points)
    heights = sections.keel[:, None] + seams * (sections.top - sections.keel)[:, None]
    heights[:, -1] = sections.top

    x, stations = _section_places(sections.x, fineness)
    corner = corners_along(sections.x, np.hstack((heights, breadths)))
    y = breadths_along(x, stations, breadths, corner)  # (sections, points)
    seam_heights = np.maximum.accumulate(fair_curves(sections.x, heights, corner).at(x), axis=1)
    z = np.maximum.accumulate(seam_heights @ spread, axis=1)
    redraw_steps(sections, y, z)
    knuckles = tuple(spread[1:-1].argmax(axis=1).tolist())
    finless = np.gradient(sections.x) @ (seams[:, 1] == 0)
    bottom = knuckles[0] if 2 * finless > np.ptp(sections.x) else 0
    shoulders = tuple(sections.x[corner])
    return _floating(Hull(x, y, z, stations, shoulders, knuckles, bottom))


def _spread(sections: Sections, seams: Floats, layers: int) -> Floats:
    offsets = np.interp(sections.master_shares, seams[sections.master], np.arange(seams.shape[1]))
    return spreading(layer_counts(seams, layers), offsets)


def _breadths(sections: Sections, shares: Floats) -> Floats:
    """A station that lacks a fin has a fin's points all at its keel, and they have no breadth."""
    breadths = sections.half_breadths(shares)
    breadths[:, :-1][shares[:, 1:] == 0] = 0
    return breadths


def _section_places(stations: Floats, fineness: int) -> tuple[Floats, slice]:
    """The x of each section, with an even number to a bay, and which of them are the stations."""
    bays = len(stations) - 1
    split = 2 * fineness * ceil(BAYS / 2 / bays)
    x = np.interp(np.arange(bays * split + 1) / split, np.arange(bays + 1), stations)
    return x, slice(None, None, split)


def _floating(hull: Hull) -> Hull:
    if hull.deepest_draft - hull.keel.min() < 1e-6 * (hull.top.max() - hull.keel.min()):
        raise HullError(
            f"A station ends at z = {hull.deepest_draft:g} m, level with the keel, so the hull "
            "can float at no draft. Carry every station up to the deck."
        )
    return hull


def built_up(hull: Hull, height: float, tumblehome: float) -> Hull:
    """The hull with straight topsides up to a level deck. Nothing below them changes."""
    breadths, tops = hull.y[:, -1], hull.top
    deck = deck_edge(breadths, tops, height, tumblehome)
    shares = np.linspace(0, 1, 2 * TOPSIDE_LAYERS + 1)[1:]
    y = breadths[:, None] + np.outer(deck - breadths, shares)
    z = tops[:, None] + np.outer(np.maximum(height - tops, 0), shares)
    table_top = hull.y.shape[1] - 1
    return replace(hull, y=np.hstack((hull.y, y)), z=np.hstack((hull.z, z)), table_top=table_top)
