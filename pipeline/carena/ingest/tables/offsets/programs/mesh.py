"""A mesh, in STL or OBJ, cut into sections."""

import io
from itertools import pairwise
from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.tables.offsets.programs.polygons import crossings
from carena.ingest.tables.offsets.programs.slices import area_of, refuse_tunnels, side_of
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Floats

_FIRST_STATIONS, _MOST_STATIONS, _FEWEST_POINTS = 41, 161, 40
# Of the volume. A bay is cut again while its middle section changes the volume by more.
_VOLUME_TOLERANCE = 1e-5
# Of the length: how far inside its ends the hull is cut, so that a transom gives a section.
_INSET = 1e-6
# Of the hull's size: how far her two sides may differ.
_SYMMETRY = 0.02
_NAMES = "xyz"


def read_mesh(source: Source) -> dict[str, Any]:
    size = source.unit_size()
    return source.offsets(sections_of(source, _triangles(source)), size)


def sections_of(source: Source, triangles: Floats) -> Points:
    """The sections of a surface, which is (triangles, three corners, x y z)."""
    if len(triangles) < 2 or not (np.isfinite(triangles).all() and np.ptp(triangles, (0, 1)).all()):
        program = source.block.sheet.program
        raise BadInput(f"The {program} mesh is flat or empty. Export the whole of the hull.")
    triangles = _about_the_centreline(_upright(source, triangles))
    slices, depth = _slices(triangles), float(np.ptp(triangles[..., 2]))
    sides = [side_of(x, edges, depth, _FEWEST_POINTS) for x, edges in slices.items()]
    refuse_tunnels(source, slices, sides)
    return Points.joined(sides)


def _triangles(source: Source) -> Floats:
    import trimesh

    sheet = source.block.sheet
    try:
        mesh = trimesh.load_mesh(
            io.BytesIO(sheet.content),
            str(sheet.program).lower(),
            process=False,
            skip_materials=True,
        )
        return np.array(mesh.triangles, float)
    # A damaged file can fail anywhere in the library.
    except Exception as error:
        raise BadInput(
            f"The {sheet.program} mesh cannot be read ({error}). Export it again."
        ) from error


def _upright(source: Source, triangles: Floats) -> Floats:
    """The mesh with x along her and z up."""
    up = source.settings.up or _likely_up(triangles)
    if not source.settings.up and up != "z":
        source.guess(
            "up", up, f"The mesh's {up} is taken as up", "only so is it shaped like a hull"
        )
    vertical = _NAMES.index(up[-1])
    level = sorted({0, 1, 2} - {vertical}, key=lambda axis: -np.ptp(triangles[..., axis]))
    return triangles[..., [*level, vertical]] * np.array([1, 1, -1 if up[0] == "-" else 1])


def _likely_up(triangles: Floats) -> str:
    """A whole hull is alike on both sides. Half of one narrows at her ends more than she shoals."""
    sizes = np.ptp(triangles, axis=(0, 1))
    along = int(sizes.argmax())
    across, up = sorted({0, 1, 2} - {along})
    if _is_symmetrical(triangles[..., [along, across, up]]):
        swapped = False
    elif not (swapped := _is_symmetrical(triangles[..., [along, up, across]])):
        ends = _spans(triangles[..., [along, across, up]], (0.08, 0.92))
        width, height = ends.min(axis=0) / sizes[[across, up]]
        swapped = width > 1.5 * height
    across, up = (up, across) if swapped else (across, up)
    # She is broader near her deck than near her keel.
    levels = _spans(triangles[..., [up, along, across]], (0.02, 0.2, 0.5, 0.8, 0.98)).prod(axis=1)
    upside_down = levels[1] > 1.02 * levels[3] and levels[0] > 0.9 * levels[2] > 0.9 * levels[4]
    return "-" * int(upside_down) + _NAMES[up]


def _cuts(triangles: Floats, shares: tuple[float, ...]) -> list[Floats]:
    low, size = triangles[..., 0].min(), np.ptp(triangles[..., 0])
    return [_cut(triangles, low + share * size) for share in shares]


def _spans(triangles: Floats, shares: tuple[float, ...]) -> Floats:
    """The size of the cut at each share of the first axis, along the other two."""
    cuts = _cuts(triangles, shares)
    return np.array([np.ptp(edges, axis=(0, 1)) if len(edges) else (0, 0) for edges in cuts])


def _is_symmetrical(triangles: Floats) -> bool:
    """Whether her sections reach as high and as low on either side of the second axis's middle."""
    low, size = triangles.min(axis=(0, 1)), np.ptp(triangles, axis=(0, 1))
    places = low[1] + size[1] * np.linspace(0.03, 0.97, 12)
    differences = []
    for edges in _cuts(triangles, (0.05, 0.25, 0.5, 0.75, 0.95)):
        heights = (crossings(edges[..., ::-1], places, above=True) - low[2]) / size[2]
        for reach in (np.fmin.reduce(heights, 1, initial=1), np.fmax.reduce(heights, 1, initial=0)):
            differences.append(np.abs(reach - reach[::-1]))
    return bool(np.mean(differences) < _SYMMETRY)


def _about_the_centreline(triangles: Floats) -> Floats:
    """The centreline of a whole hull is her middle; of a half, the side that her keel is on."""
    y, z = triangles[..., 1], triangles[..., 2]
    sides, middle = np.array([y.min(), y.max()]), (y.min() + y.max()) / 2
    if _is_symmetrical(triangles) or abs(middle) < _SYMMETRY * np.ptp(y):
        centre = middle
    elif np.abs(sides).min() < _SYMMETRY * np.ptp(y):
        centre = 0
    else:
        centre = sides[int(y[z <= z.min() + 0.02 * np.ptp(z)].mean() > middle)]
    return triangles - np.array([0, centre, 0])


def _cut(triangles: Floats, x: float) -> Floats:
    """The edges in which a plane across the first axis meets the mesh: (edges, two ends, y z)."""
    ahead = triangles[..., 0] > x
    crossed = ahead.any(axis=1) & ~ahead.all(axis=1)
    start, ahead = triangles[crossed], ahead[crossed]
    crossing = ahead != np.roll(ahead, 1, axis=1)
    start, end = start[crossing], np.roll(start, 1, axis=1)[crossing]
    share = (x - start[:, :1]) / (end[:, :1] - start[:, :1])
    return (start + share * (end - start))[:, 1:].reshape(-1, 2, 2)


def _slices(triangles: Floats) -> dict[float, Floats]:
    """The edges at each station. Stations are close where the sections change quickly."""
    (aft, _, _), (length, _, depth) = triangles.min(axis=(0, 1)), np.ptp(triangles, axis=(0, 1))
    slices: dict[float, Floats] = {}
    areas: dict[float, float] = {}

    def cut(x: float) -> float:
        if not len(edges := _cut(triangles, x)):
            raise BadInput("The mesh is in pieces along its length. Export the hull alone.")
        slices[x], areas[x] = edges, area_of(side_of(x, edges, depth))
        return areas[x]

    x = (aft + length * np.linspace(_INSET, 1 - _INSET, _FIRST_STATIONS)).tolist()
    volume = np.trapezoid(list(map(cut, x)), x)
    bays = dict.fromkeys(pairwise(x), np.inf)
    while len(slices) < _MOST_STATIONS and max(bays.values()) > _VOLUME_TOLERANCE * volume:
        del bays[(bay := max(bays, key=bays.__getitem__))]
        middle = sum(bay) / 2
        change = abs(cut(middle) - (areas[bay[0]] + areas[bay[1]]) / 2) * (bay[1] - bay[0]) / 2
        bays |= {(bay[0], middle): change / 2, (middle, bay[1]): change / 2}
    return dict(sorted(slices.items()))
