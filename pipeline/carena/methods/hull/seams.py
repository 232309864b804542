"""The lines along a hull at which her sections are sampled: seams, and layers between them.

A seam is the keel, a knuckle or the sheer. Shares are of the way from a station's keel to its top.
"""

from functools import cache
from math import ceil

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.sections import Sections

# Corners are scattered when they move by this share of the height from one station to the next.
SCATTERED = 0.2


def seam_shares(sections: Sections) -> Floats:
    """The shares of each station's height at which keel, knuckles and sheer cross it.

    A knuckle that fades out is carried on through the stations that lack it, but the root of a
    fin goes on along their keel. Scattered corners are no
    line along the hull, and joining them would twist the surface.
    """
    counts = np.bincount(sections.knuckle_station, minlength=len(sections.x))
    most = counts.max()
    seams = np.zeros((len(counts), most + 2))
    seams[:, -1] = 1
    if most:
        full = counts == most
        known = sections.knuckle_share[full[sections.knuckle_station]].reshape(-1, most)
        for seam, shares in enumerate(known.T, start=1):
            seams[:, seam] = np.interp(sections.x, sections.x[full], shares)
        on_fin = sections.knuckle_on_fin[full[sections.knuckle_station]].reshape(-1, most)
        fins = 1 + np.flatnonzero(on_fin.all(axis=0))
        seams[np.ix_(~full, fins)] = 0
        for station in np.flatnonzero(~full & (counts > 0)):
            free = list(range(1, most + 1))
            for share in sections.knuckle_share[sections.knuckle_station == station]:
                nearest = free.pop(np.abs(seams[station, free] - share).argmin())
                seams[station, nearest] = share
        seams.sort(axis=1)
        if full.mean() < 0.5 and not len(fins) and np.abs(np.diff(seams, axis=0)).max() > SCATTERED:
            return seams[:, [0, -1]]
    return seams


def layer_counts(seams: Floats, total: int) -> tuple[int, ...]:
    """How many layers go between each seam and the next: more low down, where hulls curve most."""
    if seams.shape[1] == 2:
        return (total,)
    return tuple(ceil(total * part) + 1 for part in np.diff(np.sqrt(seams.mean(axis=0))))


def spreading(layers: tuple[int, ...], offsets: Floats) -> Floats:
    """The matrix that takes the heights of a section's seams to the heights of all its points.

    Places count seams from the keel. The nearest edge of a layer is moved onto each of
    `offsets`, so that the surface keeps the table's own waterlines.
    """
    edges = _edges(layers).copy()
    nearest = np.searchsorted(edges[1:] + edges[:-1], 2 * offsets)
    free = edges[nearest] % 1 > 0
    edges[nearest[free]] = offsets[free]
    points = np.empty(2 * len(edges) - 1)
    points[::2], points[1::2] = edges, (edges[1:] + edges[:-1]) / 2
    return np.maximum(1 - np.abs(points - np.arange(len(layers) + 1)[:, None]), 0)


@cache
def _edges(layers: tuple[int, ...]) -> Floats:
    """The places of the layers' edges, crowded toward the keel."""
    above = [seam + np.linspace(0, 1, n + 1)[1:] for seam, n in enumerate(layers[1:], start=1)]
    return np.concatenate([np.linspace(0, 1, layers[0] + 1) ** 2, *above])
