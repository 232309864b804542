"""Suspect cells: each misfit and each wrong total, with the reading that would mend it."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from carena.notation.writing import IN_PARTS
from carena.transforms.declaration import Outputs, transform
from carena.transforms.proofreading.offsets import PROOFREADING
from carena.transforms.proofreading.readings import PrintedNumber, value_of
from carena_schemas.records import Cells, Headings
from carena_schemas.suspects import Misfits, PrintedTotals, Suspects

Place = tuple[str, str, int, int]

_PLACE = ["record_id", "file", "file_row", "file_column"]
# A wrong total is certain; its score is shared between the cells that could explain it.
_TOTAL_SCORE = 12.0
_MOST_SHARERS = 3


@transform(
    stage="proofreading",
    reads=[Cells],
    optional=[Misfits, PrintedTotals, Headings],
    writes=[Suspects],
    methods=PROOFREADING,
)
def suspect_cells(
    cells: pd.DataFrame, misfits: pd.DataFrame, totals: pd.DataFrame, headings: pd.DataFrame
) -> Outputs:
    """Seeks the one slip of the pen that would explain each misfit or wrong total.

    A cell that has a row in corrections.csv has been looked at, and is not suspected.
    """
    misfits = _placed(misfits, headings)
    totals = totals[(totals["total"] - totals["sum"]).abs() > totals["allowed"]]
    summed = [_summed_places(total) for total in totals.itertuples()]
    peers = misfits[["record_id", "file", "peer_row", "peer_column"]].dropna()
    wanted = [*_places(misfits[_PLACE]), *_places(peers), *(at for group in summed for at in group)]
    near = cells[cells["file_row"].isin({row for _, _, row, _ in wanted})]
    texts = dict(zip(_places(near[_PLACE]), near["corrected"].fillna(near["printed"]), strict=True))
    settled = set(_places(near.loc[near["corrected"].notna(), _PLACE]))

    found: dict[Place, dict[str, Any]] = {}
    for misfit in misfits.sort_values("score", kind="stable").itertuples():
        place = misfit.record_id, misfit.file, misfit.file_row, misfit.file_column
        if place in texts and place not in settled:
            found[place] = _explain_misfit(misfit, texts[place], texts)
    for total, places in zip(totals.itertuples(), summed, strict=True):
        if places[-1] not in settled:
            numbers = {at: texts[at] for at in places if at in texts and at not in settled}
            found |= _explain_total(total, numbers, found)
    rows = [
        dict(zip(_PLACE, at, strict=True), printed=texts[at], **found[at]) for at in sorted(found)
    ]
    return {Suspects: pd.DataFrame(rows)}


def _places(frame: pd.DataFrame) -> Iterator[Place]:
    return frame.itertuples(index=False, name=None)


def _placed(misfits: pd.DataFrame, headings: pd.DataFrame) -> pd.DataFrame:
    """A row of a list has only half of a cell's place; its column's heading has the other."""
    key, place = ["record_id", "entry", "column_name"], _PLACE[1:]
    headed = misfits[key].merge(headings[key + place].drop_duplicates(key), how="left", on=key)
    whole = {name: headed[name].fillna(misfits[name]) for name in place}
    return misfits.assign(**whole).dropna(subset=place)


def _explain_misfit(misfit: Any, text: str, texts: dict[Place, str]) -> dict[str, Any]:
    peer = texts.get((misfit.record_id, misfit.file, misfit.peer_row, misfit.peer_column), "")
    number = PrintedNumber.of(text, *filter(None, [peer]))
    reason, slip = f"It breaks {misfit.breaks}", None
    if number and (scale := _printed_scale(misfit, number, peer)):
        expected = number.value + (misfit.expected - misfit.value) * scale
        slip = number.likeliest(expected, abs(scale) * misfit.spread)
        written = IN_PARTS.get(number.style.notation, "{:z.4g}".format)
        reason += f": about {written(expected)} would fit"
    cause = f"Likely {slip.cause}." if slip else "No one slip explains it."
    suggested = slip and slip.reading
    return {"ship_id": misfit.ship_id, "suggested": suggested, "score": misfit.score} | {
        "reason": f"{reason}. {cause}"
    }


def _printed_scale(misfit: Any, number: PrintedNumber, peer: str) -> float | None:
    """Printed units to one of SI. Cells may be halved, or fractions, or measured downwards."""
    if misfit.proportional and misfit.value:
        return number.value / misfit.value
    other = value_of(peer, number.style)
    if other is None or misfit.peer_value == misfit.value:
        return None
    return (other - number.value) / (misfit.peer_value - misfit.value)


def _summed_places(total: Any) -> list[Place]:
    """The cells that were added, and last the total's own."""
    own = total.file_row if total.of_column else total.file_column
    lines = [*(line for line in range(total.first, total.last + 1) if line != own), own]
    pairs = ((at, total.file_column) if total.of_column else (total.file_row, at) for at in lines)
    return [(total.record_id, total.file, *pair) for pair in pairs]


def _explain_total(
    total: Any, texts: dict[Place, str], found: dict[Place, dict[str, Any]]
) -> dict[Place, dict[str, Any]]:
    """Blames a cell that is suspect already, or the few that could be, or else the total."""
    *_, own = texts
    mended = {}
    for place, text in texts.items():
        change = (total.total - total.sum) * (-1 if place == own else 1)
        if number := PrintedNumber.of(text, texts[own]):
            slips = (
                s
                for value, s in number.readings()
                if abs(value - number.value - change) <= total.allowed
            )
            mended[place] = min(slips, key=lambda slip: slip.rarity, default=None)
    culprits = [place for place in mended if mended[place]]
    blamed = [place for place in culprits if place in found] or culprits
    gap = f"The cells add to {total.sum:.6g}, and their printed total is {total.total:.6g}."
    if not 0 < len(blamed) <= _MOST_SHARERS:
        doubt = f"One slip in any of {len(blamed)} cells" if blamed else "No one slip"
        row = {"suggested": None, "score": _TOTAL_SCORE, "reason": f"{gap} {doubt} explains it."}
        return {own: {"ship_id": total.ship_id, **row}}
    return {
        place: {
            "ship_id": total.ship_id,
            "suggested": slip.reading,
            "score": _TOTAL_SCORE / len(blamed) + found.get(place, {}).get("score", 0),
            "reason": f"{gap} Likely {slip.cause}"
            + (f", here or in one of {len(blamed) - 1} more." if len(blamed) > 1 else "."),
        }
        for place in blamed
        if (slip := mended[place])
    }
