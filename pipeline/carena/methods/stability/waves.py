"""A hull poised on the standard wave, which is as long as she is and a twentieth as high."""

from dataclasses import replace

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle

STEEPNESS = 1 / 20


def areas_on_wave(shell: Shell, load: Load, *, ends: Floats, height: float) -> Floats:
    """The immersed area of each section, on a cosine wave that runs between `ends`.

    `height` is from trough to crest. The crest is amidships, or the trough if it is negative.
    """
    hull = shell.hull
    wave = height / 2 * np.cos(2 * np.pi * (hull.x - ends.mean()) / np.ptp(ends))
    # Sinking each section by the wave's height there leaves a level waterline to float her to.
    bent = Shell.of(replace(hull, z=hull.z - wave[:, None]), shell.appendages)
    afloat = settle(bent, load, np.zeros(1))
    areas: Floats = bent.buoyancy(afloat.heel, afloat.level, afloat.slope).areas[0]
    return areas if np.isfinite(afloat.level[0]) else areas * np.nan
