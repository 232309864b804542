"""Sections that come as loose edges, from a mesh or a drawing."""

import numpy as np

from carena.errors import BadInput
from carena.ingest.tables.offsets.programs.polygons import (
    NotOneHull,
    corners,
    outermost,
    tunnel_area,
)
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Floats

# Shares of the volume that lie in a tunnel: one that is warned of, and one that is refused.
_NOTICED, _REFUSED = 0.001, 0.01
# Of the depth. Heights that are closer than this are one.
_LEVEL = 1e-6


def side_of(x: float, edges: Floats, depth: float, fewest: int = 0) -> Points:
    """One side of a section. It has at least so many points, so that straight edges stay so."""
    edges = edges.copy()
    edges[..., 1] = np.round(edges[..., 1] / (_LEVEL * depth)) * _LEVEL * depth
    heights = np.unique(edges[..., 1])
    between = np.linspace(heights[0], heights[-1], fewest)
    apart = np.abs(between[:, None] - heights).min(axis=1, initial=np.inf) > 1e-3 * depth
    y, z = outermost(edges, np.union1d(heights, between[apart]))
    return Points.of(x, y, z, corners(y, z))


def area_of(side: Points) -> float:
    return float(np.trapezoid(side.y, side.z))


def refuse_tunnels(source: Source, slices: dict[float, Floats], sides: list[Points]) -> None:
    """`slices` has the edges at each x, in the order of the `sides`."""
    x, tunnels = list(slices), [tunnel_area(edges) for edges in slices.values()]
    volume = abs(np.trapezoid(list(map(area_of, sides)), x))
    if not volume:
        raise BadInput("The file's sections enclose no volume. Export the whole of the hull.")
    share = abs(np.trapezoid(tunnels, x)) / volume
    evidence = f"Water reaches {share:.1%} of the space inside the hull's sides from below"
    if share > _REFUSED:
        raise NotOneHull(evidence)
    if share > _NOTICED:
        message = (
            f"{evidence}, and that is taken as hull. Remove any rudders, shafts or bilge keels."
        )
        source.entry.reading.complain(message, source.block.sheet.file, severity="warning")
