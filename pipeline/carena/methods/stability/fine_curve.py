"""A curve of righting arms at close-set heels, for work that needs it again and again."""

from typing import NamedTuple, Self

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import Intact
from carena.methods.stability.equilibrium import Load, settle

_HEELS = np.radians(np.arange(0.0, 181))


class FineCurve(NamedTuple):
    """Heels in radians, a degree apart, and the arm at each; 0 where she would stand on end."""

    heel: Floats
    gz: Floats

    @classmethod
    def of(cls, shell: Shell, load: Load) -> Self:
        return cls(_HEELS, np.nan_to_num(settle(shell, load, _HEELS).gz))

    def raised(self, rise: float) -> "FineCurve":
        return FineCurve(self.heel, self.gz - rise * np.sin(self.heel))

    def at(self, heel: float) -> float:
        return float(np.interp(heel, self.heel, self.gz))

    def until(self, limit: float) -> "FineCurve":
        """Cut off at that heel, if it is not NaN."""
        if not limit < self.heel[-1]:
            return self
        before = self.heel < limit
        return FineCurve(
            np.append(self.heel[before], limit), np.append(self.gz[before], self.at(limit))
        )

    def righting(self) -> "FineCurve":
        """As far as her vanishing angle."""
        positive = self.gz > 1e-9
        lost = np.flatnonzero(positive[:-1] & ~positive[1:])
        if not len(lost):
            return self if positive.any() else self.until(0)
        pair = [lost[0] + 1, lost[0]]
        return self.until(float(np.interp(0, self.gz[pair], self.heel[pair])))

    def intact(self, flooding_angle: float) -> Intact:
        """What the criteria ask of the curve of an upright ship."""
        dry = self.righting().until(flooding_angle)
        to_30, to_40 = (dry.until(np.radians(limit)) for limit in (30, 40))
        area_30, area_40 = (float(np.trapezoid(part.gz, part.heel)) for part in (to_30, to_40))
        beyond = dry.gz[dry.heel >= np.radians(30) - 1e-9]
        peak = int(dry.gz.argmax())
        arm = beyond.max() if len(beyond) else np.nan
        return Intact(area_30, area_40, area_40 - area_30, arm, dry.gz[peak], dry.heel[peak])
