"""What a curve of righting arms says, and how it stands against the IMO's general criteria."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Afloat, Load, settle

SURVEY_DEGREES = np.arange(0.0, 181, 5)
# A hull's own heel is looked for from just off upright, where an unstable one has begun to fall.
NUDGE = np.radians(0.01)
REFINEMENTS = 2
PROBES = np.linspace(0, 1, 7)[1:-1]


class Intact(NamedTuple):
    """What the criteria ask of a curve, which for them ends where she floods."""

    area_to_30: float
    area_to_40: float
    area_30_to_40: float
    largest_arm_from_30: float
    largest_arm: float
    angle_of_largest: float


@dataclass(frozen=True)
class Features:
    """Angles in radians, areas in metre-radians. NaN for what the curve does not have."""

    rest: float
    """The heel at which the hull lies when left alone."""
    largest_arm: float
    angle_of_largest: float
    vanishing_angle: float
    deck_edge_angle: float
    area_to_vanishing: float
    intact: Intact


class Criterion(NamedTuple):
    """One requirement, with its paragraph in Part A of the code."""

    criterion: str
    paragraph: str
    unit: str
    required: float
    attained: float

    @property
    def met(self) -> bool:
        return bool(self.attained >= self.required)


def features(shell: Shell, load: Load, survey: Afloat, flooding_angle: float) -> Features:
    """Read the curve `survey`, taken at SURVEY_DEGREES with G on or to starboard of the centreline.

    Each angle is then found by floating the hull near it, so the survey's step does not matter.
    Areas run from the angle of rest.
    """

    def arm(heel: Floats) -> Floats:
        return settle(shell, load, heel).gz

    heel, gz = survey.heel.copy(), survey.gz.copy()
    upright = load.tcg == 0
    if upright:
        heel[0], gz[0] = NUDGE, arm(np.array([NUDGE]))[0]
    # At 180 degrees a symmetrical hull has no arm, whatever rounding makes of it.
    righting = (gz > 0) & (heel < np.pi - NUDGE)
    first = int(righting.argmax())
    if not righting.any() or heel[first] > np.pi / 2:
        return Features(np.nan, np.nan, np.nan, np.nan, np.nan, np.nan, Intact._make([np.nan] * 6))
    rest = _root(arm, heel[first - 1 : first + 1], gz[first - 1 : first + 1]) if first else 0.0
    last = first + int((~righting[first:]).argmax())
    if upright and last == len(heel) - 1:
        heel[last], gz[last] = np.pi - NUDGE, arm(np.array([np.pi - NUDGE]))[0]
    ending = slice(last - 1, last + 1)
    vanishing = np.pi if gz[last] > 0 else _root(arm, heel[ending], gz[ending])
    peak = first + int(gz[first:last].argmax())
    around = [max(peak - 1, 0), peak, peak + 1]
    angle_of_largest, largest = _summit(arm, heel[around], gz[around])

    thirty, end = np.radians(30), np.fmin(vanishing, flooding_angle)
    limits = np.fmin([thirty, np.radians(40)], flooding_angle)
    ends = settle(shell, load, np.maximum([rest, *limits, vanishing, np.nan_to_num(end)], rest))
    _, to_30, to_40, to_vanishing, _ = ends.separation - ends.separation[0]
    # The arms that she has while she is dry.
    angles = np.append(survey.heel, [angle_of_largest, ends.heel[-1]])
    arms = np.append(survey.gz, [largest, ends.gz[-1]])
    dry = ~(angles > end + 1e-9) & ~np.isnan(arms)
    late = arms[dry & (angles >= thirty - NUDGE)]
    top = np.flatnonzero(dry)[arms[dry].argmax()]
    from_30 = late.max() if len(late) else np.nan
    return Features(
        rest=rest,
        largest_arm=largest,
        angle_of_largest=angle_of_largest,
        vanishing_angle=vanishing,
        deck_edge_angle=_deck_edge_angle(shell, survey),
        area_to_vanishing=to_vanishing,
        intact=Intact(to_30, to_40, to_40 - to_30, from_30, arms[top], angles[top]),
    )


def initial_gm(shell: Shell, load: Load) -> float:
    """The slope of the curve at upright, which is GM at whatever trim she takes."""
    return float(settle(shell, replace(load, tcg=0), np.array([NUDGE])).gz[0] / np.sin(NUDGE))


def general_criteria(curve: Intact, gm: float) -> list[Criterion]:
    """The criteria on the righting-arm curve of the 2008 Intact Stability Code.

    Source: IMO resolution MSC.267(85), Part A, 2.2.
    """
    return [
        Criterion("area_to_30", "2.2.1", "m rad", 0.055, curve.area_to_30),
        Criterion("area_to_40", "2.2.1", "m rad", 0.09, curve.area_to_40),
        Criterion("area_30_to_40", "2.2.1", "m rad", 0.03, curve.area_30_to_40),
        Criterion("arm_from_30", "2.2.2", "m", 0.2, curve.largest_arm_from_30),
        Criterion("angle_of_largest_arm", "2.2.3", "deg", 25, np.degrees(curve.angle_of_largest)),
        Criterion("gm", "2.2.4", "m", 0.15, gm),
    ]


def _root(arm: Callable[[Floats], Floats], heel: Floats, gz: Floats) -> float:
    """The heel between two at which the arm changes sign."""
    for _ in range(REFINEMENTS):
        if np.isnan(gz).any():
            return np.nan
        probes = heel[0] + PROBES * (heel[1] - heel[0])
        heel, gz = np.insert(heel, 1, probes), np.insert(gz, 1, arm(probes))
        change = int(((gz > 0) != (gz[0] > 0)).argmax())
        heel, gz = heel[change - 1 : change + 1], gz[change - 1 : change + 1]
    return float(heel[0] - gz[0] * (heel[1] - heel[0]) / (gz[1] - gz[0]))


def _summit(arm: Callable[[Floats], Floats], heel: Floats, gz: Floats) -> tuple[float, float]:
    """The heel and height of the peak that the middle of three points is nearest."""
    probes = np.linspace(heel[0], heel[2], 11)
    arms = np.concatenate((gz[:1], arm(probes[1:-1]), gz[2:]))
    top = int(np.clip(np.nanargmax(arms), 1, len(arms) - 2))
    before, middle, after = arms[top - 1 : top + 2]
    bend = before - 2 * middle + after
    shift = np.clip((before - after) / (2 * bend), -1, 1) if bend < 0 else 0.0
    height = middle + shift * (after - before) / 2 + shift**2 * bend / 2
    return float(probes[top] + shift * (probes[1] - probes[0])), float(height)


def _deck_edge_angle(shell: Shell, survey: Afloat) -> float:
    """The heel at which the deck edge first reaches the water."""
    freeboard = shell.freeboard(survey.heel, survey.level, survey.slope)
    under = int((freeboard <= 0).argmax())
    if under == 0:
        return 0.0 if freeboard[0] <= 0 else np.nan
    return float(np.interp(0, freeboard[[under, under - 1]], survey.heel[[under, under - 1]]))
