"""How far a hull's figures can be trusted, given how coarse her table is and how it was rounded."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.hull.fairing import surface_through
from carena.methods.hull.offsets import HullError, Offsets
from carena.methods.hull.outline import outlined
from carena.methods.hull.outline.lines import Stated
from carena.methods.hull.surface import Hull
from carena.methods.hull.upright import Upright, immerse, upright

FIGURES = ("volume", "kb", "bmt", "bml", "wetted_surface", "km")
# The powers of breadth and of depth as which each of those goes, or about so.
BY_BREADTH, BY_DEPTH = np.array([1, 0, 2, 0, 0.5, 1]), np.array([1, 1, 1, 1, 0.5, 0.5])
# The error of the integration itself, as a share of each value, which no table removes.
INTEGRATION = 2e-4
# The shares that count: of what a figure moves by when half the table is left out, and when the
# outline leans; and of the bays in which the waterline closes. They are fitted to hulls given by
# formula, other than those on which the accuracy is reported.
THINNED = 0.6
LEANING = 2.5
END_CELLS = 0.02
# With fewer stations, half of them err more nearly as all do, so the first share is greater.
FEW_STATIONS = 13
# The wetted surface rests more on those bays, and its slopes are found less exactly.
SKIN_END_CELLS = 0.17
SKIN_INTEGRATION = 0.003
# A parabola has a third more than the straight line that ends a parallel body, and an ellipse 0.57.
LONE_BAY = 0.5
# Two stations within this share of the length are the two sides of a step, as at a fin.
PAIRED = 0.0021
# Two standard deviations of an error that is equally likely anywhere within ±1.
TWO_SIGMA = 2 / np.sqrt(3)
_NOTHING = Stated()


class Margins(NamedTuple):
    """Each of `FIGURES`, and the parts of the half-width of the interval round it."""

    value: Floats
    coarseness: Floats
    rounding: Floats


class Variant(NamedTuple):
    """Another hull that the table allows, and the share of its difference that counts.

    The hull is None if that part of the table makes none, so that the whole of it says little.
    """

    hull: Hull | None
    share: float


def variants(
    printed: Offsets,
    hull: Hull,
    stated: Stated = _NOTHING,
    refair: Callable[[Offsets], Hull] = surface_through,
) -> list[Variant]:
    """From every other station, from every other point, and with an inferred outline moved."""
    table, outline = outlined(printed, stated)
    thinned = THINNED * np.clip(FEW_STATIONS / len(printed.first), 1, 2)
    tables = [(table.take(_alternate_stations(table, hull, printed)), thinned)]
    tables.append((table.take(_alternate_points(table)), thinned))
    if outline.is_inferred:
        tables.append((outlined(printed, stated, lean=-1)[0], LEANING))
    found = []
    for other, share in tables:
        found.append(Variant(None, share))
        with suppress(HullError):
            found[-1] = Variant(refair(other), share)
    return found


def spread(
    others: list[Variant], figures: Callable[[Hull], Floats], value: Floats, sizes: Floats
) -> Floats:
    """What the figures move by over the variants; by their own `sizes` where one has none."""
    total = INTEGRATION * sizes
    for hull, share in others:
        moved = sizes if hull is None else np.abs(figures(hull) - value)
        total = total + share * np.where(np.isnan(moved), sizes, moved)
    return total


def margins(
    printed: Offsets,
    hull: Hull,
    others: list[Variant],
    *,
    draft: float,
    rounding: float,
    traced: bool = False,
) -> Margins | None:
    """Margins at one draft; None if the hull has no waterplane there.

    `rounding` is half the half-breadths' printed step or, if they were `traced`, half a pixel.
    """
    drafts = np.array([draft])
    cut = immerse(hull, drafts)
    level = upright(hull, drafts, cut)
    if not level.waterplane_area[0] > 0:
        return None
    value = _figures(level)
    sizes = np.abs(value - hull.keel.min() * np.isin(FIGURES, ("kb", "km")))
    coarseness = spread(others, lambda other: _figures(upright(other, drafts)), value, sizes)
    coarseness += sizes * _end_bays(printed, hull, cut.breadth[:, 0], level)
    rounded = _rounding(printed, rounding, draft, level)
    if traced:
        # A mark that is a pixel out moves every offset the same way, in breadth or in height.
        broader, deeper = (
            2 * rounding / size.item() for size in (level.beam / 2, level.mean_draft)
        )
        rounded += sizes * np.hypot(broader * BY_BREADTH, deeper * BY_DEPTH)
    return Margins(value, coarseness, rounded)


def _figures(level: Upright) -> Floats:
    parts = level.volume, level.kb, level.bmt, level.bml, level.wetted_surface
    return np.concatenate((*parts, level.kb + level.bmt))


def _alternate_stations(table: Offsets, hull: Hull, printed: Offsets) -> Flags:
    """Every other printed station inward from each end, those at corners, and those on a stem."""
    x = table.x[table.first]
    own = np.isin(x, printed.x)
    number = np.cumsum(own) - 1
    kept = (np.minimum(number, number[-1] - number) % 2 == 0) | np.isin(x, hull.shoulders) | ~own
    paired = np.diff(x) < PAIRED * (x[-1] - x[0])
    kept[:-1] |= paired
    kept[1:] |= paired
    return kept[table.station]


def _alternate_points(table: Offsets) -> Flags:
    """Every other point of each station, with its ends, knuckles and level steps."""
    kept = ((np.arange(len(table.x)) - table.first[table.station]) % 2 == 0) | table.knuckle
    kept[table.last] = True
    level = table.z[1:] == table.z[:-1]
    kept[:-1] |= level
    kept[1:] |= level
    return kept


def _end_bays(printed: Offsets, hull: Hull, breadths: Floats, level: Upright) -> Floats:
    """The share of each figure that is in doubt in the two bays in which the waterline closes.

    Where one is all that lies between a parallel body and the end, nothing shows its curve.
    """
    x = printed.x[printed.first]
    breadths = np.interp(x, hull.x, breadths, left=0, right=0)
    wide = breadths > 1e-3 * breadths.max()
    bays = np.flatnonzero(wide[1:] != wide[:-1])
    shoulder, tip = bays + wide[bays + 1], bays + wide[bays]
    lone = breadths[shoulder] > 0.95 * breadths.max()
    cells = breadths[shoulder] * np.diff(x)[bays]
    areas = np.where(lone, LONE_BAY / 2, END_CELLS) * cells
    share = (areas.sum() / level.waterplane_area).item()
    inertia = areas @ (x[tip] - level.lcf) ** 2 / (level.bml * level.volume)
    skin = share + SKIN_END_CELLS * (cells.sum() / level.waterplane_area).item() + SKIN_INTEGRATION
    return np.array([share, share / 2, share, inertia.item(), skin, share / 2])


def _lengths(table: Offsets) -> Floats:
    """The length of hull that each point's station stands for."""
    x = table.x[table.first]
    return np.diff(np.concatenate((x[:1], (x[1:] + x[:-1]) / 2, x[-1:])))[table.station]


def _rounding(table: Offsets, rounding: float, draft: float, level: Upright) -> Floats:
    """The rounding of each half-breadth carried through the trapezoidal rule, and summed."""
    x, y, z, length = table.x, table.y, table.z, _lengths(table)
    below, above = np.roll(z, 1), np.roll(z, -1)
    below[table.first], above[table.last] = z[table.first], z[table.last]
    wet_height = np.minimum((z + above) / 2, draft) - np.minimum((z + below) / 2, draft)
    spacing = np.maximum(np.where(z > draft, z - below, above - z), 1e-300)
    at_waterline = np.maximum(1 - np.minimum(np.abs(z - draft), spacing) / spacing, 0)

    volume = 2 * length * wet_height
    plane = 2 * length * at_waterline
    kb, bmt = volume * (np.minimum(z, draft) - level.kb), plane * y**2 - volume * level.bmt
    bml = plane * (x - level.lcf) ** 2 - volume * level.bml
    # The skin grows as the root of the volume.
    skin = volume * level.wetted_surface / 2
    effects = np.array([volume * level.volume, kb, bmt, bml, skin, kb + bmt])
    effects *= rounding * (y > 0) / level.volume
    # Equal offsets, as along a parallel body or a wall side, were rounded the same way.
    _, same = np.unique(y, return_inverse=True)
    return TWO_SIGMA * np.array([np.linalg.norm(np.bincount(same, row)) for row in effects])
