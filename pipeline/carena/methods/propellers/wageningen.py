"""Open-water curves of the Wageningen B-series, at a Reynolds number of 2 million or more.

Source: the polynomials of Oosterveld and van Oossanen (1975), as public transcriptions give them.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from carena.methods.arrays import Flags, Floats, floats
from carena.methods.propellers.open_water import Curves

Terms = Mapping[tuple[int, ...], float]

BLADES = (2, 7)
AREA_RATIOS = (0.30, 1.05)
PITCH_RATIOS = (0.5, 1.4)
RANGE = "{} to {} blades, area ratios of {} to {} and pitch ratios of {} to {}".format(
    *BLADES, *AREA_RATIOS, *PITCH_RATIOS
)

# Each key holds the powers of the advance coefficient, pitch ratio, area ratio and blade number.
# fmt: off
THRUST_TERMS: Terms = {
    (0, 0, 0, 0): 0.00880496,     (0, 0, 0, 1): 0.0144043,      (0, 0, 0, 2): -0.000606848,
    (0, 0, 1, 1): -0.0125894,     (0, 0, 1, 2): 0.000690904,    (0, 0, 2, 0): -0.0507214,
    (0, 1, 0, 0): 0.166351,       (0, 1, 0, 1): 0.0143481,      (0, 2, 0, 0): 0.158114,
    (0, 2, 1, 0): 0.415437,       (0, 2, 2, 1): -0.00410798,    (0, 3, 0, 0): -0.133698,
    (0, 3, 0, 1): -0.00841728,    (0, 3, 1, 1): -0.0317791,     (0, 3, 1, 2): 0.00421749,
    (0, 3, 2, 2): -0.00146564,    (0, 6, 0, 0): 0.00638407,     (1, 0, 0, 0): -0.204554,
    (1, 0, 0, 2): -0.0049819,     (1, 0, 1, 1): 0.0109689,      (1, 0, 2, 1): 0.018604,
    (1, 1, 0, 1): 0.0606826,      (1, 1, 1, 0): -0.481497,      (1, 2, 0, 2): -0.00163652,
    (1, 3, 0, 1): 0.0168424,      (1, 6, 0, 2): -0.000328787,   (1, 6, 2, 0): 0.010465,
    (2, 0, 0, 1): -0.0530054,     (2, 0, 0, 2): 0.0025983,      (2, 0, 1, 0): -0.147581,
    (2, 0, 2, 0): 0.0854559,      (2, 6, 0, 0): -0.00132718,    (2, 6, 0, 2): 0.000116502,
    (2, 6, 2, 0): -0.00648272,    (3, 0, 0, 2): -0.000560528,   (3, 0, 1, 0): 0.168496,
    (3, 0, 2, 0): -0.0504475,     (3, 3, 0, 1): -0.00102296,    (3, 6, 1, 2): 0.0000565229,
}
TORQUE_TERMS: Terms = {
    (0, 0, 0, 0): 0.00379368,     (0, 0, 2, 0): 0.015896,       (0, 0, 2, 2): -0.0001843,
    (0, 1, 0, 1): 0.00513696,     (0, 1, 1, 0): -0.0408811,     (0, 1, 2, 0): -0.0502782,
    (0, 2, 0, 0): 0.00344778,     (0, 2, 1, 0): 0.188561,       (0, 2, 1, 1): -0.0269403,
    (0, 2, 1, 2): 0.00155334,     (0, 2, 2, 1): 0.0126803,      (0, 3, 1, 0): 0.0161886,
    (0, 3, 2, 0): -0.0397722,     (0, 3, 2, 2): -0.000425399,   (0, 6, 0, 1): -0.000313912,
    (0, 6, 1, 1): -0.00142121,    (0, 6, 1, 2): 0.000302683,    (0, 6, 2, 0): -0.00350024,
    (0, 6, 2, 1): 0.00334268,     (0, 6, 2, 2): -0.0004659,     (1, 0, 0, 1): -0.00370871,
    (1, 0, 1, 2): 0.000269551,    (1, 0, 2, 0): 0.0471729,      (1, 0, 2, 1): -0.00383637,
    (1, 1, 0, 0): -0.032241,      (1, 1, 0, 1): 0.0209449,      (1, 1, 0, 2): -0.00183491,
    (1, 1, 1, 0): -0.108009,      (1, 1, 1, 1): 0.00438388,     (1, 3, 1, 0): 0.00318086,
    (1, 6, 2, 2): 0.0000554194,   (2, 0, 0, 0): 0.00886523,     (2, 0, 1, 1): -0.00723408,
    (2, 0, 1, 2): 0.00083265,     (2, 1, 0, 1): 0.00474319,     (2, 1, 1, 0): -0.0885381,
    (2, 2, 2, 0): 0.0417122,      (2, 3, 2, 1): -0.00318278,    (3, 0, 0, 1): -0.0106854,
    (3, 0, 1, 0): 0.0558082,      (3, 0, 1, 1): 0.0035985,      (3, 0, 2, 0): 0.0196283,
    (3, 1, 2, 0): -0.030055,      (3, 2, 0, 2): 0.000112451,    (3, 3, 0, 1): 0.00110903,
    (3, 3, 2, 2): 0.0000869243,   (3, 6, 0, 2): -0.0000297228,
}
# What a greater Reynolds number adds. The fifth power is that of log10(Re) - 0.301.
THRUST_GAINS: Terms = {
    (0, 0, 0, 0, 0): 0.000353485,  (2, 0, 1, 0, 0): -0.00333758,  (1, 1, 1, 0, 0): -0.00478125,
    (2, 0, 1, 0, 2): 0.000257792,  (2, 6, 0, 0, 1): 0.0000643192,  (2, 6, 0, 0, 2): -0.0000110636,
    (2, 0, 1, 1, 2): -0.0000276305,  (1, 1, 1, 1, 1): 0.0000954,  (1, 3, 1, 2, 1): 0.0000032049,
}
TORQUE_GAINS: Terms = {
    (0, 0, 0, 0, 0): -0.000591412,  (0, 1, 0, 0, 0): 0.00696898,  (0, 6, 0, 1, 0): -0.0000666654,
    (0, 0, 2, 0, 0): 0.0160818,  (0, 1, 0, 0, 1): -0.000938091,  (0, 2, 0, 0, 1): -0.00059593,
    (0, 2, 0, 0, 2): 0.0000782099,  (2, 0, 1, 1, 1): 0.0000052199,  (1, 1, 1, 1, 2): -8.8528e-7,
    (0, 6, 0, 1, 1): 0.0000230171,  (0, 6, 0, 1, 2): -1.84341e-6,  (0, 0, 2, 0, 1): -0.00400252,
    (0, 0, 2, 0, 2): 0.000220915,
}
# fmt: on
REYNOLDS_NUMBERS = (2e6, 2e9)


def b_series(
    *,
    blades: ArrayLike,
    area_ratio: ArrayLike,
    pitch_ratio: ArrayLike,
    reynolds_number: ArrayLike = 0,
) -> Curves:
    """The curves of each screw, from rest to the advance at which its thrust vanishes.

    >>> screw = b_series(blades=4, area_ratio=0.55, pitch_ratio=1.0)
    >>> print(f"{screw.thrust_at(0.6):.4f} {screw.torque_at(0.6):.5f}")
    0.2241 0.03657
    """
    pitch, area, number = floats(pitch_ratio), floats(area_ratio), floats(blades)
    scale = np.clip(np.nan_to_num(floats(reynolds_number)), *REYNOLDS_NUMBERS)
    shape = np.broadcast_shapes(pitch.shape, area.shape, number.shape, scale.shape)
    variables = pitch, area, number, np.log10(scale) - 0.301

    def cubic(terms: Terms) -> Floats:
        coefficients = np.zeros((4, *shape))
        for (of_advance, *powers), factor in terms.items():
            coefficients[of_advance] += factor * math.prod(map(pow, variables, powers))
        return coefficients

    thrust, torque = cubic(THRUST_TERMS), cubic(TORQUE_TERMS)
    if (larger := scale > REYNOLDS_NUMBERS[0]).any():
        thrust, torque = (
            thrust + larger * cubic(THRUST_GAINS),
            torque + larger * cubic(TORQUE_GAINS),
        )
    # Every screw of the series has lost its thrust by this advance; the cubic rises again later.
    beyond_zero_thrust = np.broadcast_to(1.1 * pitch + 0.15, shape)
    curves = Curves(thrust, torque, np.zeros(shape), beyond_zero_thrust)
    return curves.while_thrusting()


def blade_reynolds_number(
    *,
    diameter: Floats,
    area_ratio: Floats,
    blades: Floats,
    advance_speed: Floats,
    advance: Floats,
    viscosity: Floats,
) -> Floats:
    """That of the series' section at three quarters of the radius."""
    chord = 2.073 * area_ratio * diameter / blades
    return chord * advance_speed * np.hypot(1, 0.75 * np.pi / advance) / viscosity


def in_series(*, blades: ArrayLike, area_ratio: ArrayLike, pitch_ratio: ArrayLike) -> Flags:
    """Whether a screw lies within the range that the polynomials were fitted over."""

    def within(values: ArrayLike, limits: tuple[float, float]) -> Flags:
        # A pitch over a diameter can miss a limit by a last binary digit.
        rounded = floats(values).round(9)
        return (rounded >= limits[0]) & (rounded <= limits[1])

    return (
        within(blades, BLADES) & within(area_ratio, AREA_RATIOS) & within(pitch_ratio, PITCH_RATIOS)
    )
