"""A hull as she would be seen from off her bow, and her body plan at the size of a stamp."""

from collections.abc import Sequence

import numpy as np

from carena.methods.arrays import Floats, Integers
from carena.methods.hull.surface import Hull
from carena.report.site.drawing.svg import INK, Pen, Sheet

_SIZE, _MARGIN = (760, 300), 10
_BEARING, _ELEVATION, _LENGTHS_OFF = np.radians(42), np.radians(9), 1.9
_LIGHT = np.array([0.45, -0.75, 0.5])
_BOTTOM, _SIDE, _DECK = (150, 185, 208), (222, 196, 150), (243, 234, 214)
_MOST_SECTIONS, _UNDER, _OVER = 48, 8, 5
_STAMP = (52, 36)


def perspective(hull: Hull, draft: float | None, stations: Sequence[int]) -> Sheet:
    """Panels are painted from the farthest to the nearest, so each hides what lies behind it."""
    every = max(len(hull.x) // _MOST_SECTIONS, 1)
    sections = np.union1d(np.arange(0, len(hull.x), every), [*stations, len(hull.x) - 1]).astype(
        int
    )
    net = _closed_net(hull, sections, draft)
    corners = np.stack([net[:-1, :-1], net[1:, :-1], net[1:, 1:], net[:-1, 1:]], axis=2)
    seen, eye = _projected(corners, hull)
    normals = np.cross(corners[:, :, 2] - corners[:, :, 0], corners[:, :, 3] - corners[:, :, 1])
    middles, sizes = corners.mean(axis=2), np.linalg.norm(normals, axis=-1)
    facing = (normals * (eye - middles)).sum(axis=-1) > 0
    brightness = 0.8 + 0.22 * (normals @ _LIGHT) / np.maximum(sizes, 1e-300)

    sheet, ruled = Sheet(*_SIZE), np.pad(np.isin(sections, stations), 1, constant_values=False)
    side = [_BOTTOM if draft is not None else _SIDE] * (_UNDER + 1) + [_SIDE] * _OVER + [_DECK]
    colours = np.array(side + side[::-1])
    sheer = {_UNDER + _OVER, len(colours) - _UNDER - _OVER - 2}
    distance = np.linalg.norm(middles - eye, axis=-1)
    for bay, strake in sorted(
        np.argwhere(facing & (sizes > 0)).tolist(), key=lambda at: -distance[*at]
    ):
        x, y = seen[bay, strake].T
        fill = "#{:02x}{:02x}{:02x}".format(
            *np.minimum(colours[strake] * brightness[bay, strake], 255).astype(int)
        )
        sheet.line(x, y, Pen(fill, 0.6, fill=fill), closed=True)
        is_deck = (colours[strake] == _DECK).all()
        edges = [[0, 3]] * bool(ruled[bay] and not is_deck) + [[1, 2]] * bool(
            ruled[bay + 1] and not is_deck
        )
        edges += [[3, 2]] * (strake in sheer) + [[0, 1]] * (strake - 1 in sheer)
        if edges:
            sheet.line(x[edges], y[edges], Pen(INK, 0.6))
    return sheet


def _closed_net(hull: Hull, sections: Integers, draft: float | None) -> Floats:
    """(sections, points right round, x y z), with a line along the waterline and closed ends."""
    rows = []
    for section in sections:
        y, z = hull.y[section], hull.z[section]
        girth = np.append(0, np.hypot(np.diff(y), np.diff(z)).cumsum())
        water = 0.6 * girth[-1] if draft is None else np.interp(draft, z, girth)
        places = np.append(
            np.linspace(0, water, _UNDER + 1), np.linspace(water, girth[-1], _OVER + 1)[1:]
        )
        out, up = (
            np.pad(np.interp(places, girth, y), 1),
            np.pad(np.interp(places, girth, z), 1, "edge"),
        )
        around = np.append(-out, out[-2::-1]), np.append(up, up[-2::-1])
        rows.append(np.column_stack(np.broadcast_arrays(hull.x[section], *around)))
    return np.array([rows[0] * [1, 0, 1], *rows, rows[-1] * [1, 0, 1]])


def _projected(points: Floats, hull: Hull) -> tuple[Floats, Floats]:
    """Their pixels, and where the eye is. She is seen from starboard, with her bow to the right."""
    centre = np.array([hull.x[[0, -1]].mean(), 0, (hull.z.min() + hull.z.max()) / 2])
    level = np.array([np.cos(_BEARING), -np.sin(_BEARING), 0])
    toward = level * np.cos(_ELEVATION) + [0, 0, np.sin(_ELEVATION)]
    right = np.array([np.sin(_BEARING), np.cos(_BEARING), 0])
    eye = centre + toward * _LENGTHS_OFF * max(np.ptp(hull.x), 2 * hull.y.max(), np.ptp(hull.z))
    rays = points - eye
    flat = (
        np.stack([rays @ right, rays @ np.cross(right, toward)], axis=-1)
        / -(rays @ toward)[..., None]
    )
    low, high = flat.reshape(-1, 2).min(axis=0), flat.reshape(-1, 2).max(axis=0)
    scale = ((np.array(_SIZE) - 2 * _MARGIN) / (high - low)).min()
    return (flat - (low + high) / 2) * scale + np.array(_SIZE) / 2, eye


def small_body_plan(hull: Hull) -> str:
    """SVG of a few sections: the after body on the left, and the fore body on the right."""
    fullest = int(np.trapezoid(hull.y, hull.z).argmax())
    ends = np.array([0, len(hull.x) - 1])[:, None]
    sections = np.rint(fullest + (ends - fullest) * np.array([0, 0.45, 0.7, 0.88])).astype(int)
    every = np.linspace(0, hull.y.shape[1] - 1, 9).round().astype(int)
    y = (
        np.pad(hull.y[sections][..., every], ((0, 0), (0, 0), (1, 0)))
        * np.array([-1, 1])[:, None, None]
    )
    z = np.pad(hull.z[sections][..., every], ((0, 0), (0, 0), (1, 0)), "edge")
    width, height = _STAMP
    scale = min((width - 2) / (2 * hull.y.max()), (height - 2) / np.ptp(hull.z))
    across, down = width / 2 + scale * y, height / 2 - scale * (z - (z.min() + z.max()) / 2)
    lines = np.stack([across, down], axis=-1).reshape(sections.size, -1).round(1)
    path = "".join("M" + " ".join(map(str, line)) for line in lines.tolist())
    return (
        f'<svg width="{width}" height="{height}" aria-hidden="true">'
        f'<path d="{path}" fill="none" stroke="{INK}" stroke-width="0.7"/></svg>'
    )
