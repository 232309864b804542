"""Residuary resistance of tugs, trawlers and their like.

Source: G. van Oortmerssen (1971), A power prediction method and its application to small ships,
International Shipbuilding Progress 18, 397-415, with the sign of Helmore's erratum (2008).
"""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.resistance.holtrop import Hull

FROUDE_NUMBERS = (0, 0.5)
ALLOWANCE = 0.00051
RANGES = {
    "length over beam": (3.0, 6.2),
    "beam over draft": (1.9, 4.0),
    "prismatic coefficient": (0.50, 0.725),
    "midship coefficient": (0.73, 0.97),
    "centre of buoyancy, in per cent,": (-8, 2.8),
    "angle of entrance": (10, 46),
}
# A row for each term of `residuary_share`, and a column for each of his c1 to c4, times 1000.
# fmt: off
_COEFFICIENTS = np.array([
    [    79.32134,   6714.88397,   -908.44371,   3012.14549],
    [    -0.09287,     19.83000,      2.52704,      2.71437],
    [    -0.00209,      2.66997,     -0.35794,      0.25521],
    [  -246.45896, -19662.02400,    755.18660,  -9198.80840],
    [   187.13664,  14099.90400,    -48.93952,   6886.60416],
    [    -1.42893,    137.33613,      9.86873,   -159.92694],
    [     0.11898,    -13.36938,     -0.77652,     16.23621],
    [     0.15727,     -4.49852,      3.79020,     -0.82014],
    [    -0.00064,      0.02100,     -0.01879,      0.00225],
    [    -2.52862,    216.44923,     -9.24399,    236.37970],
    [     0.50619,    -35.07602,      1.28571,    -44.17820],
    [     1.62851,   -128.72535,    250.64910,    207.25580],
])
# fmt: on


def proportions(hull: Hull) -> dict[str, Floats]:
    """Those of `RANGES`."""
    values = (
        hull.length / hull.beam,
        hull.beam / hull.draft,
        hull.prismatic_coefficient,
        hull.midship_coefficient,
        hull.lcb,
        hull.entrance_angle,
    )
    return dict(zip(RANGES, values, strict=True))


def residuary_share(hull: Hull, *, froude: Floats) -> Floats:
    """Residuary resistance over weight."""
    length_beam, beam_draft, prismatic, midship, lcb, entrance = proportions(hull).values()
    squared = lcb, prismatic, length_beam, entrance * length_beam, beam_draft
    terms = [np.ones_like(lcb), *(term**power for term in squared for power in (1, 2)), midship]
    c1, c2, c3, c4 = _COEFFICIENTS.T @ np.array(terms) / 1000
    decay, phase = 0.14347 * prismatic**-2.1976 / froude**2, froude**-2.0
    waves = c2 + c3 * np.sin(phase) + c4 * np.cos(phase)
    share: Floats = np.maximum(c1 * np.exp(-decay / 9) + np.exp(-decay) * waves, 0)
    return share
