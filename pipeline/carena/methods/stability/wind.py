"""Heel under sail, as the British codes for sailing vessels reckon it.

Sources: MCA, Large Commercial Yacht Code (LY2), 11.2.2.1, and Passenger Yacht Code, 14.6.
"""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.constants import GRAVITY
from carena.methods.hull.surface import Hull
from carena.methods.stability.fine_curve import FineCurve

AIR_DENSITY = 1.22
SAIL_COEFFICIENT = 1.75
HULL_COEFFICIENT = 1.0
# The heeling arm falls off as this power of the cosine of the heel.
_FALLS_OFF = 1.3
_MCA_LIMIT = np.radians(60)


def _share(heel: Floats) -> Floats:
    return np.maximum(np.cos(heel).round(12), 0) ** _FALLS_OFF


def arm_per_square_speed(*, moment_of_area: float, mass: float) -> float:
    """The upright heeling arm over the square of the wind's speed.

    `moment_of_area` is the sum of each area times its coefficient and its height over half the
    draft.
    """
    return AIR_DENSITY * moment_of_area / (2 * GRAVITY * mass)


def topsides_moment(hull: Hull, *, draft: float, pivot: float) -> float:
    """The moment about a height `pivot` of her side above the water, as it is seen from abeam."""
    foot, top = np.maximum(hull.keel, draft), np.maximum(hull.top, draft)
    return float(hull.weights @ ((top - foot) * ((top + foot) / 2 - pivot)))


def _held(curve: FineCurve) -> Floats:
    """The greatest upright arm that she holds at or before each heel; infinite past 90 degrees."""
    share = _share(curve.heel)
    return np.maximum.accumulate(np.where(share > 0, curve.gz / np.maximum(share, 1e-300), np.inf))


def steady_heel(curve: FineCurve, arms: Floats) -> Floats:
    """The first heel at which each upright arm is balanced; NaN if it capsizes her."""
    curve = curve.righting()
    spare = curve.gz - arms[:, None] * _share(curve.heel)  # (arms, heels)
    first = np.maximum((spare >= 0).argmax(axis=1), 1).clip(max=len(curve.heel) - 1)
    before, after = (spare[np.arange(len(arms)), at] for at in (first - 1, first))
    share = np.clip(before / np.minimum(before - after, -1e-300), 0, 1)
    heel = curve.heel[first - 1] + share * (curve.heel[first] - curve.heel[first - 1])
    return np.where((spare[:, 1:] >= 0).any(axis=1), heel, np.nan)


def arm_to_reach(curve: FineCurve, limit: float) -> float:
    """The least steady upright arm that heels her to `limit`, or capsizes her first."""
    return float(max(_held(curve.righting().until(limit))[-1], 0))


def gust_to_reach(curve: FineCurve, limit: float) -> float:
    """The least upright arm that, coming on at once, swings her from rest to `limit`.

    She stops where the work of her righting arm has come up to the wind's.
    """
    curve = curve.righting().until(limit)
    rest = int((curve.gz >= -1e-9).argmax())
    heel, gz = curve.heel[rest:], curve.gz[rest:]
    work, winds = (np.cumsum((f[1:] + f[:-1]) * np.diff(heel)) for f in (gz, _share(heel)))
    return float(np.max(work[winds > 0] / winds[winds > 0], initial=0))


def mca_steady_heel(curve: FineCurve, flooding_angle: float) -> float:
    """The heel under half the arm that would hold her at flooding, or at 60 degrees.

    A floating cylinder:

    >>> heel = np.radians(np.arange(181.0))
    >>> print(f"{np.degrees(mca_steady_heel(FineCurve(heel, 0.3 * np.sin(heel)), np.nan)):.2f}")
    44.00
    """
    limit = np.fmin(flooding_angle, _MCA_LIMIT)
    if not (arm := curve.at(limit) / _share(limit)) > 0:
        return np.nan
    return float(steady_heel(curve, np.array([arm / 2]))[0])
