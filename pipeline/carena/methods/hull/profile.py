"""What is read off a hull from abeam: her waterlines' ends, her drafts, her lateral area."""

import numpy as np

from carena.methods.arrays import Floats, Integers, ratio
from carena.methods.hull.surface import Hull

# Where a waterline is narrower than this share of its beam, it may be only a cutwater.
THIN = 0.02
# It is hull if it is no more than the first so many times as long as it would take to close at
# the angle of the waterline abaft it, and a cutwater if more than the second.
CUTWATER = (4, 8)
# The shares of a waterline's length between which the slope of the keel is read.
KEEL_PLACES = np.linspace(0.05, 0.95, 19)
_OUTWARD = np.array([[-1], [1]])


def outermost(wide: np.ndarray) -> Integers:
    """For each draft (columns), the aftermost and the foremost section (rows) that is `wide`."""
    return np.array([wide.argmax(axis=0), len(wide) - 1 - wide[::-1].argmax(axis=0)])


def wet_ends(hull: Hull, drafts: Floats, inner: Integers) -> Floats:
    """The x at which each waterline ends aft and forward, from its last wide sections."""
    outer = np.clip(inner + _OUTWARD, 0, len(hull.x) - 1)
    inner_keel, outer_keel = hull.keel[inner], hull.keel[outer]
    emerges = (outer_keel > drafts) & (outer_keel > inner_keel)
    share = np.where(emerges, ratio(drafts - inner_keel, outer_keel - inner_keel), 1)
    return hull.x[inner] + share * (hull.x[outer] - hull.x[inner])


def without_cutwaters(x: Floats, breadths: Floats, ends: Floats) -> Floats:
    """The ends of each waterline, less any long thin blade that stands out beyond the hull."""
    thin, thicker = (_narrows_to(x, breadths, share * THIN) for share in (1, 2))
    closing = np.abs(thin - thicker)
    blade = np.nan_to_num(ratio(_OUTWARD * (ends - thin), closing))
    dropped = np.interp(blade, CUTWATER, [0, 1])
    return ends + dropped * (thin + _OUTWARD * closing - ends)


def _narrows_to(x: Floats, breadths: Floats, share: float) -> Floats:
    """The x, aft and forward (rows), at which each waterline narrows to that share of its beam."""
    least, columns = share * breadths.max(axis=0), np.arange(breadths.shape[1])
    inner = outermost(breadths > least)
    outer = np.clip(inner + _OUTWARD, 0, len(x) - 1)
    wide, narrow = breadths[inner, columns], breadths[outer, columns]
    return x[inner] + np.nan_to_num(ratio(wide - least, wide - narrow)) * (x[outer] - x[inner])


def keel_line(hull: Hull, ends: Floats) -> tuple[Floats, Floats]:
    """The keel's height under the middle of each waterline, and its rise over that length.

    The rise is a mean of the keel's slopes, in which each counts by how many others are like it.
    So a straight keel gives its own, whatever fin or cut-away forefoot it has.
    """
    aft, forward = ends[..., None]
    places = aft + KEEL_PLACES * (forward - aft)  # (drafts, places)
    middle = np.interp(ends.mean(axis=0), hull.x, hull.keel)
    keel = np.interp(places, hull.x, hull.z[:, hull.bottom])
    if (keel == keel[:, :1]).all():
        return middle, np.zeros(len(keel))
    slopes = np.diff(keel) / np.diff(KEEL_PLACES)
    apart = np.abs(slopes[:, :, None] - slopes[:, None, :])
    usual = np.quantile(apart, 0.3, axis=(1, 2), keepdims=True) + 0.01 * np.ptp(
        hull.z[:, [0, hull.table_top]]
    )
    weights = (1 / (1 + (apart / usual) ** 2)).sum(axis=2) ** 4
    return middle, (slopes * weights).sum(axis=1) / weights.sum(axis=1)


def lateral_plane(hull: Hull, drafts: Floats) -> tuple[Floats, Floats, Floats]:
    """The area of the hull under each waterline, seen from abeam, and the x and z of its centre."""
    layers = hull.y[:, 1:] + hull.y[:, :-1] > 0
    # Where two sections are both no more than a line, there is no hull between them.
    beside = np.pad(layers, ((1, 1), (0, 0)))
    layers |= ~layers.any(axis=1, keepdims=True) & (beside[:-2] | beside[2:])
    whole = layers.all(axis=1)
    z = np.minimum(hull.z[:, [0, -1], None], drafts)  # (sections, keel and top, drafts)
    depths, moments = (np.diff(each, axis=1)[:, 0] for each in (z, z * z / 2))
    z = np.minimum(hull.z[~whole, :, None], drafts)
    for sums, each in ((depths, z), (moments, z * z / 2)):
        sums[~whole] = (np.diff(each, axis=1) * layers[~whole, :, None]).sum(axis=1)
    area = hull.weights @ depths
    return area, ratio(hull.weights * hull.x @ depths, area), ratio(hull.weights @ moments, area)
