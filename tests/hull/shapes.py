"""Short ways to write a small table of offsets."""

from types import SimpleNamespace

import numpy as np

from carena.methods.hull.fairing import fair
from carena.methods.hull.offsets import Offsets
from carena.methods.hull.uncertainty import margins, variants
from carena.methods.hull.upright import upright
from carena.transforms.hull.fairing import faired_hull
from carena.transforms.hull.ship import Ship


def grid(x, z, y):
    return Offsets.from_grid(*(np.array(values, dtype=float) for values in (x, z, y)))


def box(x=(0, 10), z=(0, 1, 2)):
    return grid(x, z, np.ones((len(x), len(z))))


def points(sections):
    """From {x: [(y, z), ...]}."""
    rows = [(x, y, z) for x, section in sections.items() for y, z in section]
    plain = np.zeros(len(rows), dtype=bool)
    return Offsets(*np.array(rows, dtype=float).T, plain, plain)


def level(table, draft, ends=(), outline=(), **stated):
    """The hydrostatics at one draft, as plain numbers."""
    ship = Ship("ship", **stated)
    faired = faired_hull(table, ship, list(ends), list(outline), np.zeros(len(table.x)))
    found = upright(faired.surface, np.array([draft], dtype=float))
    return SimpleNamespace(**{name: values.item() for name, values in vars(found).items()})


def margins_of(table, draft, rounding=0):
    hull = fair(table)
    return margins(table, hull, variants(table, hull), draft=draft, rounding=rounding)
