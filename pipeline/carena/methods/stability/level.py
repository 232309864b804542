"""A shell floating level, where the hydrostatics give more exact figures than its outline does."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats, ratio
from carena.methods.hull.upright import upright
from carena.methods.stability.buoyancy import Shell

NEWTON_STEPS = 4


class Level(NamedTuple):
    """Volume, LCB and height of the transverse metacentre at each draft, with appendages."""

    volume: Floats
    lcb: Floats
    km: Floats


def level_at(shell: Shell, drafts: Floats) -> Level:
    """The shell at each height of the water above z = 0."""
    bare = upright(shell.hull, drafts)
    volume = bare.volume + shell.appendages
    share, keel = ratio(bare.volume, volume), shell.hull.keel.min()
    lcb = shell.centre + share * (bare.lcb - shell.centre)
    return Level(volume, lcb, keel + share * (bare.kb + bare.bmt - keel))


def level_draft(shell: Shell, volume: float) -> float:
    """The level draft that displaces a volume; NaN if the sheer would be under water."""
    hull, wanted = shell.hull, volume - shell.appendages
    drafts = np.linspace(hull.keel.min(), hull.deepest_draft, 41)
    volumes = upright(hull, drafts).volume
    if not 0 < wanted <= volumes[-1] * (1 + 1e-9):
        return np.nan
    draft = np.interp([wanted], volumes, drafts)
    for _ in range(NEWTON_STEPS):
        found = upright(hull, draft)
        step = np.nan_to_num(ratio(wanted - found.volume, found.waterplane_area))
        draft = np.minimum(draft + step, drafts[-1])
    return float(draft[0])


def level_outline(shell: Shell, drafts: Floats) -> tuple[Floats, Floats]:
    """The volume and LCB at which the shell's own outline floats exactly level at each draft."""
    zeros = np.zeros(len(drafts))
    cut = shell.buoyancy(zeros, drafts, zeros)
    return cut.volume, shell.centre + ratio(cut.along_moment, cut.volume)


def end_drafts(shell: Shell, level: float, slope: float) -> tuple[float, float]:
    """Depth of the keel's line at each end of an upright waterline, which may be trimmed."""
    hull = shell.hull
    water = slope * (hull.x - shell.centre)
    # Shearing the hull until that waterline is level changes no depth under it.
    found = upright(replace(hull, z=hull.z - water[:, None]), np.array([level]))
    return found.draft_aft[0], found.draft_forward[0]


def attitude_at(shell: Shell, aft: float, forward: float) -> tuple[float, float]:
    """The level and slope at which `end_drafts` are these; NaN if there are none."""
    hull, wanted = shell.hull, np.array([aft, forward])
    length, depth = np.ptp(hull.x), np.ptp(hull.z)

    def drafts(rises: Floats) -> Floats:
        return np.array(end_drafts(shell, rises.mean(), (rises[1] - rises[0]) / length))

    # The height of the water at each end of the hull, by Newton's method.
    rises, nudge = np.full(2, hull.keel.min() + wanted.mean()), 1e-4 * depth
    for _ in range(5 * NEWTON_STEPS):
        miss = (found := drafts(rises)) - wanted
        if not np.isfinite(miss).all():
            break
        if np.abs(miss).max() < 1e-7 * depth:
            return float(rises.mean()), float((rises[1] - rises[0]) / length)
        slopes = np.column_stack([drafts(rises + step) - found for step in nudge * np.eye(2)])
        step = np.linalg.lstsq(np.nan_to_num(slopes) / nudge, miss)[0]
        rises = rises - np.clip(step, -depth / 4, depth / 4)
    return np.nan, np.nan


class Displaced(NamedTuple):
    """What an upright shell displaces at an attitude, and the centre of that."""

    volume: float
    lcb: float
    kb: float
    slope: float

    @classmethod
    def at(cls, shell: Shell, level: float, slope: float) -> "Displaced":
        cut = shell.buoyancy(np.zeros(1), np.array([level]), np.array([slope]))
        lcb, kb = (ratio(moment, cut.volume).item() for moment in (cut.along_moment, cut.up_moment))
        return cls(cut.volume.item(), shell.centre + lcb, kb, slope)

    def lcg(self, kg: float) -> float:
        """G is plumb over B, which in a trimmed ship is not square to her keel."""
        return self.lcb + self.slope * (self.kb - kg)
