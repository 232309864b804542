"""A raked transom, of which the table's last station shows only the top edge."""

from dataclasses import replace

import numpy as np

from carena.methods.hull.offsets import Offsets
from carena.methods.hull.outline.lines import Line, Outline
from carena.methods.hull.outline.stations import CLOSES, run_out

# The run of the transom for each unit of its height, which is 15°; and its doubt.
RAKE, DOUBT = 0.27, 0.1
# The last station is only an edge if it has less than this share of the next one's height.
EDGE = 0.15
# The keel turns a corner if, produced, it would pass under that edge by this share of the depth.
CORNER = 0.3
# A bottom that has risen by this share of the depth is a counter, and ends in no sternpost.
LIFTED = 0.15


def with_raked_transom(table: Offsets, outline: Outline, lean: float) -> tuple[Offsets, Outline]:
    """The table with a station at the transom's foot, if she has such a stern.

    She has if her bottom has risen aft, and neither it nor her deck would close in the last bay.
    """
    if len(table.first) < 5:
        return table, outline
    x, keel, top = table.x[table.first[:4]], table.z[table.first[:4]], table.z[table.last[:4]]
    bay, depth = x[1] - x[0], top[1] - table.z.min()
    if top[0] - keel[0] > EDGE * (top[1] - keel[1]) or keel[1] - table.z.min() < LIFTED * depth:
        return table, outline
    deck = table.y[table.last[1:4]]
    rise, inboard = np.maximum(-np.diff(keel[1:]) / np.diff(x[1:]), 0)
    rise += np.clip(rise - inboard, 0, rise / 2)
    height = keel[0] - (keel[1] + rise * bay)
    if height < CORNER * depth or not deck.all():
        return table, outline
    if run_out(x[1:, None] - x[1], deck[:, None]).as_round.item() < 2 * CLOSES * bay:
        return table, outline

    foot = x[0] + min((RAKE - lean * DOUBT) * height, bay / 2)
    heel, head = keel[1] + rise * (x[1] - foot), np.interp(foot, x, top)
    narrowing = max(deck[1] / deck[0] - 1, 0) * (x[1] - foot) / (x[2] - x[1])
    model = table.take(table.station == 1)
    section = replace(
        model,
        x=np.full(len(model.x), foot),
        y=model.y * max(1 - narrowing, 0.5),
        z=np.interp(model.z, [keel[1], top[1]], [heel, head]),
    )
    post = Line(np.array([foot, x[0]]), np.array([heel, keel[0]]), np.ones(2, bool))
    return table.merged(section), replace(outline, post=post)
