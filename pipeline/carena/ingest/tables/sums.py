"""Lines that are the sum or the mean of others, whatever they are called."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers

# Each line that is tried costs a pass over the others: all of them, from the table's first line or
# its last few, where a grand total stands, and from any other line only so many.
_MOST_TRIED, _LAST_FEW, _FARTHEST = 300, 3, 10_000
# A line with no label must be closer than this to the sum, and a labelled one need not be closer.
_CLOSE = 0.005
# A 1 or a 2 is too often the sum of others by chance.
_LEAST_STEPS = 2.5
# Past so many of its last digit, a figure is unlikely to be the sum of some run by chance.
_TELLING_STEPS = 500


class Summary(NamedTuple):
    """What a line is of the lines from `first` to `last`. All count from 0."""

    what: Literal["sum", "mean"]
    first: int
    last: int


@dataclass(frozen=True)
class Figures:
    """A table's numbers and the worth of their last digits, as (lines, fields); NaN for none.

    A total usually covers a whole group, and `opens_group` marks the first line of each.
    """

    values: Floats
    steps: Floats
    opens_group: Flags

    def summaries(self, labelled: Flags) -> dict[int, Summary]:
        """The lines that sum up others. Those `labelled` as totals need less evidence."""
        count = len(self.values)
        at_an_edge = self.opens_group | np.append(self.opens_group[1:], True)
        tried = np.sort(np.lexsort((~at_an_edge, ~labelled))[:_MOST_TRIED])
        found: dict[int, Summary] = {}
        items, opens = np.ones(count, bool), self.opens_group.copy()
        for line in tried.tolist():
            reach = _FARTHEST if 0 < line < count - _LAST_FEW else count
            above = np.flatnonzero(items[:line])[::-1][:reach]
            summary = self._of_run(line, above, opens[above], labelled[line])
            if summary is None and (labelled[line] or opens[line]):
                below = np.flatnonzero(~labelled[line + 1 :])[:reach] + line + 1
                # A total that heads its items ends where the next group or total begins.
                closes = np.append((opens | labelled)[1:], True)[below]
                summary = self._of_run(line, below, closes, labelled[line])
            if summary:
                found[line], items[line] = summary, False
                opens[line + 1 : line + 2] = True
        return found

    def _of_run(self, line: int, others: Integers, bounds: Flags, labelled: bool) -> Summary | None:
        """Try each run of `others` that starts beside the line. `bounds` marks where groups end.

        The arrays are (runs, fields), and run i has the first i + 1 of the others.
        """
        value, step = self.values[line], self.steps[line]
        filled = np.isfinite(value)
        if len(others) < 2 - labelled or not filled.any():
            return None
        value, step, run = value[filled], step[filled], self.values[others][:, filled]
        counts, sums = np.cumsum(np.isfinite(run), axis=0), np.nancumsum(run, axis=0)
        least, most = np.fmin.accumulate(run), np.fmax.accumulate(run)
        rounding = (step + np.sqrt(np.nancumsum(self.steps[others][:, filled] ** 2, axis=0))) / 2
        close = _CLOSE * np.abs(value)
        slack = (np.maximum if labelled else np.minimum)(rounding, close)
        terms = np.cumsum(np.abs(run) > 0, axis=0)
        is_sum = (np.abs(sums - value) <= slack) & (terms >= 2 - labelled)
        near_mean = np.minimum(step / 2, np.inf if labelled else close) + 1e-12
        is_mean = np.abs(sums / np.maximum(counts, 1) - value) <= near_mean
        whole = bounds | (np.arange(len(others)) == len(others) - 1)
        if labelled:
            summed = is_sum.any(axis=1)
            averaged = (is_mean & (most > least)).any(axis=1) & (is_mean | (counts == 0)).all(
                axis=1
            )
        else:
            # In 10, 20, 30 the last is the next of a series.
            is_sum[1] &= ~np.isclose(value - run[0], run[0] - run[1]) & ~np.isclose(run[0], run[1])
            is_sum &= ((most > least) | (terms > 2)) & (np.abs(value) > _LEAST_STEPS * step)
            # A total's other figures are sums too, or centres, which lie among the items'.
            fits = is_sum | ~((value < least - step) | (value > most + step))
            telling = (is_sum & (np.abs(value) > _TELLING_STEPS * step)).any(axis=1)
            summed = is_sum.any(axis=1) & fits.all(axis=1) & (whole | telling)
            averaged = (is_mean & (most > least)).any(axis=1) & is_mean.all(axis=1) & whole
            averaged &= (others[0] < line) & ~(run == value).all(axis=1).any()
        if not (summed | averaged).any():
            return None
        reach = int(np.flatnonzero(summed if summed.any() else averaged)[-1])
        first, last = sorted(others[[0, reach]].tolist())
        return Summary("sum" if summed.any() else "mean", first, last)
