"""The order in which tables are listed: first those that answer most questions, then by subject."""

from collections.abc import Iterable

from carena.store.database import VIEWS
from carena.transforms.declaration import transforms
from carena_schemas.base import Input
from carena_schemas.catalogue import table_name, tables

FIRST = (
    *("ship_summary", "hydrostatics", "loading_conditions", "righting_arms", "stability_summaries"),
    *("wind_limits", "best_resistance", "best_powering", "discrepancies", "suspects"),
    *("assumptions", "problems"),
)
_OF_STAGE = {
    "hydrostatics": "Hull and hydrostatics",
    "stability": "Stability and strength",
    "resistance": "Resistance and trials",
    "propellers": "Propellers and power",
    "sailing": "Sails, oars and motions",
    "construction": "Building and launching",
}
_START, _AUDIT = "Start here", "Sources, cells and the audit"
_INPUTS, _OWN = "Kinds of table that records hold", "The sources' own tables, and your queries"


def by_subject(names: Iterable[str]) -> dict[str, list[str]]:
    """Each name once, under its title.

    >>> by_subject(["treaties", "tonnage", "problems", "hydrostatics"])[_START]
    ['hydrostatics', 'problems']
    """
    given = set(names)
    stages = {table_name(model): t.stage for t in reversed(transforms()) for model in t.writes}
    groups: dict[str, list[str]] = {_START: [name for name in FIRST if name in given]}
    groups |= {title: [] for title in (*_OF_STAGE.values(), _AUDIT, _INPUTS, _OWN)}
    for name in sorted(given - set(FIRST)):
        model = tables().get(name)
        if model is None:
            title = _AUDIT if name in VIEWS else _OWN
        elif issubclass(model, Input):
            title = _INPUTS
        else:
            title = _OF_STAGE.get(stages.get(name, ""), _AUDIT)
        groups[title].append(name)
    return {title: members for title, members in groups.items() if members}
