"""The fairest line that passes through a row of gates, as a keel does through a table's cells."""

from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Flags, Floats

# How strongly a line is held to the low side of a gate that it `rests` on.
RESTING = 10.0
# How strongly the sides of a gate repel it.
WALL = 0.05
_STEPS = 12
_SMALL = 0.002


class Stiffness(NamedTuple):
    """What a bend costs, and a change of bend, each of one gate's width.

    Costs grow in proportion and not as squares, so that a line may be fair, turn a corner and be
    fair again.
    """

    bend: float
    change_of_bend: float


class Gates(NamedTuple):
    """At each place the line lies from `low` to `high`, and within about `doubt` of `guess`.

    `doubt` is a share of the gate, and infinite where there is no guess. The line is broken
    between two places where `breaks` is set.
    """

    places: Floats
    low: Floats
    high: Floats
    guess: Floats
    doubt: Floats
    rests: Flags
    breaks: Flags


def jumps(moves: Floats, least: float) -> Flags:
    """Where a line moves by more than `least`, and by far more than it does on either side."""
    size = np.abs(moves)
    return (size > least) & (size > 3 * np.maximum(np.append(size[1:], 0), np.append(0, size[:-1])))


def fairest(gates: Gates, stiffness: Stiffness) -> Floats:
    """The line's value at each place: well inside each gate, unless fairness needs otherwise.

    Newton's method on a barrier, with the costs reweighted at each step.

    >>> x = np.arange(9.0)
    >>> low, none = np.floor(x / 2.5), np.zeros(9, bool)
    >>> gates = Gates(x, low, low + 1, low, np.full(9, np.inf), none, none[1:])
    >>> line = fairest(gates, Stiffness(3, 24))
    >>> bool(np.abs(line - x / 2.5).max() < 0.2)
    True
    """
    width = gates.high - gates.low
    free = width > 0
    if not free.any():
        return gates.low
    differences, costs = _differences(gates, stiffness)
    differences /= np.median(width[free])
    fixed, moving = differences @ gates.low, differences[:, free] * width[free]
    guess = np.nan_to_num((gates.guess - gates.low)[free] / width[free])
    trust, pull = gates.doubt[free] ** -2.0, RESTING * gates.rests[free]
    share = np.where(trust > 0, np.clip(guess, 0.05, 0.95), np.where(pull > 0, 0.05, 0.5))
    for step in range(_STEPS):
        bends = fixed + moving @ share
        weighted = moving.T * (costs / np.hypot(bends, max(_SMALL, 0.5**step)))
        slope = (
            weighted @ bends
            + trust * (share - guess)
            + pull
            + WALL * ((1 - share) ** -2 - share**-2)
        )
        curvature = weighted @ moving + np.diag(trust + 2 * WALL * (share**-3 + (1 - share) ** -3))
        move = -np.linalg.solve(curvature, slope)
        share += move / max(1, (np.abs(move) / np.where(move < 0, share, 1 - share)).max() / 0.9)
    # The barrier holds a resting line a little off its gate's side.
    off = np.sqrt(WALL / RESTING)
    share = np.where(pull > 0, np.interp(share, [1.5 * off, 4 * off, 1], [0, 4 * off, 1]), share)
    values = gates.low.copy()
    values[free] += share * width[free]
    return values


def _differences(gates: Gates, stiffness: Stiffness) -> tuple[Floats, Floats]:
    """Rows that take second and third differences, but across no break; and their costs."""
    places = gates.places / np.diff(gates.places).mean() if len(gates.places) > 1 else gates.places
    rows, costs = [np.zeros((0, len(places)))], [np.zeros(0)]
    taking, broken = np.eye(len(places)), np.cumsum(np.append(0, gates.breaks))
    for order, cost in enumerate((0, *stiffness), 1):
        spans = (places[order:] - places[:-order]) / order
        taking = np.diff(taking, axis=0) / spans[:, None]
        whole = (broken[order:] == broken[:-order]) & (cost > 0)
        rows.append(taking[whole])
        costs.append(cost * spans[whole])
    return np.concatenate(rows), np.concatenate(costs)
