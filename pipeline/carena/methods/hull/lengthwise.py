"""Fairing along the hull, through the same point of every station."""

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.hull.curves import fair_curves, opening_power

# An end is round when its breadth grows as a power of distance below this.
ROUND_END = 0.9
# Two bays run straight when their slopes differ by less than this share of their sum.
STRAIGHT = 0.0101
# A bay that is shorter than this share of the next is a step, with a corner at each side.
STEP_BAY = 0.051
# A line has run out where it is no broader than this share of the half-beam.
RUN_OUT = 0.021


def corners_along(x: Floats, lines: Floats) -> Flags:
    """The stations at which all the `lines` (columns) turn a corner."""
    bays = np.diff(x)
    steps = bays < STEP_BAY * np.maximum(np.append(bays[1:], 0), np.append(0, bays[:-1]))
    return np.append(steps, False) | np.append(False, steps) | _shoulders(x, lines)


def breadths_along(x: Floats, stations: slice, y: Floats, corner: Flags) -> Floats:
    """Each column of the stations' half-breadths, faired through the sections at `x`.

    A line that runs out short of the end, as abaft a ram or a cutwater, does so at an angle.
    """
    places = _rounded_ends(x, y.sum(axis=1), stations)
    knots, broad = places[stations], y > RUN_OUT * y.max()
    ends = np.array([broad.argmax(axis=0) - 1, len(y) - broad[::-1].argmax(axis=0)])
    ends = np.where(_stops_short(y, ends), ends, 0).T
    breadths = np.empty((len(x), y.shape[1]))
    for own in np.unique(ends, axis=0) if ends.any() else ends[:1]:
        columns = (ends == own).all(axis=1)
        sharp = corner | np.isin(np.arange(len(y)), own)
        breadths[:, columns] = fair_curves(knots, y[:, columns], sharp).at(places)
    breadths[stations] = y
    return np.maximum(breadths, 0)


def _stops_short(y: Floats, ends: np.ndarray) -> Flags:
    """Whether a line is much narrower at its aft and its fore end (rows) than just inboard."""
    inside, columns = np.clip(ends, 1, max(len(y) - 2, 1)), np.arange(y.shape[1])
    inboard = y[np.clip(inside + np.array([[1], [-1]]), 0, len(y) - 1), columns]
    return (ends > 0) & (ends < len(y) - 1) & (inboard > 10 * y[inside, columns])


def _shoulders(x: Floats, lines: Floats) -> Flags:
    """The stations at which a parallel body meets a straight rake or taper, as in a barge.

    A single bay between that body and the end counts as straight, as nothing shows a curve.
    """
    rise = lines[1:] - lines[:-1]
    change = np.abs(rise).max(axis=1)
    parallel = change <= 1e-9 * change.max()
    if not parallel.any():
        return np.zeros(len(x), bool)
    slope = rise / np.diff(x)[:, None]
    bend = np.abs(slope[1:] - slope[:-1]).max(axis=1)
    straight = np.r_[True, bend <= STRAIGHT * np.abs(slope[1:] + slope[:-1]).max(axis=1), True]
    return np.r_[False, parallel[1:] & straight[:-2] | parallel[:-1] & straight[2:], False]


def _rounded_ends(x: Floats, fullness: Floats, stations: slice) -> Floats:
    """The abscissa against which to fair breadths along the hull: x, unless an end is round."""
    if len(fullness) < 7 or (fullness[0] > 0 and fullness[-1] > 0):
        return x
    share = (x - x[0]) / (x[-1] - x[0])
    inward = np.array([[1, -2], [2, -3], [3, -4]])
    power = opening_power(np.abs(share[stations][inward] - [0, 1]), fullness[inward])
    aft, forward = np.where((fullness[[0, -1]] == 0) & (power < ROUND_END), power, 1)
    return x if aft == forward == 1 else share**aft - (1 - share) ** forward
