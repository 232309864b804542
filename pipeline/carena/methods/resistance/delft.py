"""Residuary resistance of a yacht's bare canoe body, by the Delft series.

Source: Keuning and Katgert (2008), A bare hull resistance prediction method derived from the
results of the Delft Systematic Yacht Hull Series extended to higher speeds.
"""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.resistance.holtrop import Hull

FROUDE_NUMBERS = (0.15, 0.75)
# Friction is that of a plate of this share of the waterline's length.
FRICTION_LENGTH = 0.7
RANGES = {
    "length over beam": (2.73, 5.88),
    "beam over draft": (2.46, 19.38),
    "length over the cube root of volume": (4.34, 8.5),
    "prismatic coefficient": (0.52, 0.60),
    "midship coefficient": (0.65, 0.79),
    "centre of buoyancy from the bow": (0.500, 0.582),
    "centre of flotation from the bow": (0.518, 0.595),
}
# The Froude number, and then a0 to a7.
# fmt: off
_COEFFICIENTS = np.array([
    [0.15, -0.0005,  0.0023, -0.0086, -0.0015,  0.0061,  0.0010,  0.0001,  0.0052],
    [0.20, -0.0003,  0.0059, -0.0064,  0.0070,  0.0014,  0.0013,  0.0005, -0.0020],
    [0.25, -0.0002, -0.0156,  0.0031, -0.0021, -0.0070,  0.0148,  0.0010, -0.0043],
    [0.30, -0.0009,  0.0016,  0.0337, -0.0285, -0.0367,  0.0218,  0.0015, -0.0172],
    [0.35, -0.0026, -0.0567,  0.0446, -0.1091, -0.0707,  0.0914,  0.0021, -0.0078],
    [0.40, -0.0064, -0.4034, -0.1250,  0.0273, -0.1341,  0.3578,  0.0045,  0.1115],
    [0.45, -0.0218, -0.5261, -0.2945,  0.2485, -0.2428,  0.6293,  0.0081,  0.2086],
    [0.50, -0.0388, -0.5986, -0.3038,  0.6033, -0.0430,  0.8332,  0.0106,  0.1336],
    [0.55, -0.0347, -0.4764, -0.2361,  0.8726,  0.4219,  0.8990,  0.0096, -0.2272],
    [0.60, -0.0361,  0.0037, -0.2960,  0.9661,  0.6123,  0.7534,  0.0100, -0.3352],
    [0.65,  0.0008,  0.3728, -0.3667,  1.3957,  1.0343,  0.3230,  0.0072, -0.4632],
    [0.70,  0.0108, -0.1238, -0.2026,  1.1282,  1.1836,  0.4973,  0.0038, -0.4477],
    [0.75,  0.1023,  0.7726,  0.5040,  1.7867,  2.1934, -1.5479, -0.0115, -0.0977],
])
# fmt: on


def proportions(hull: Hull, lcf: Floats) -> dict[str, Floats]:
    """Those of `RANGES`. `lcf` is in per cent of the length, forward of its middle."""
    values = (
        hull.length / hull.beam,
        hull.beam / hull.draft,
        hull.length / np.cbrt(hull.volume),
        hull.prismatic_coefficient,
        hull.midship_coefficient,
        0.5 - hull.lcb / 100,
        0.5 - lcf / 100,
    )
    return dict(zip(RANGES, values, strict=True))


def residuary_share(hull: Hull, *, lcf: Floats, froude: Floats) -> Floats:
    """Residuary resistance over weight. NaN outside the speeds that were tested."""
    length_beam, beam_draft, slenderness, prismatic, midship, lcb, lcf = proportions(
        hull, lcf
    ).values()
    loading = hull.volume ** (2 / 3) / (hull.waterplane_coefficient * hull.length * hull.beam)
    terms = lcb, prismatic, loading, 1 / length_beam, lcb / lcf, beam_draft, midship
    speeds, *columns = _COEFFICIENTS.T
    constant, *factors = (
        np.interp(np.round(froude, 9), speeds, each, np.nan, np.nan) for each in columns
    )
    form = sum(factor * term for factor, term in zip(factors, terms, strict=True))
    share: Floats = np.maximum(constant + form / slenderness, 0)
    return share
