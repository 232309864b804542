"""Period methods lead on the page of a ship of their time. On another's they are folded away."""

from dataclasses import replace

from carena.report.site.layout import Section
from carena.report.site.rows import Facts, Row
from carena.report.site.sections.floating import by_juan
from carena.report.site.sections.hydrostatics import period_beside_modern
from carena.report.site.sections.maxims import maxims
from carena.report.site.sections.resistance import by_aledo
from carena_schemas.base import Input
from carena_schemas.catalogue import tables

# The years of the sources whose ships each author's readers would have known.
JUANS_TIME, ALEDOS_TIME = range(1700, 1831), range(1900, 1961)


def _is_juans(facts: Facts) -> bool:
    """She is of his time, or her record gives a table that only his rules use."""
    own = (name for name, model in tables().items() if issubclass(model, Input) and facts[name])
    return facts["records"][0]["year"] in JUANS_TIME or any(n.startswith("juan") for n in own)


def _is_aledos(facts: Facts) -> bool:
    return facts["records"][0]["year"] in ALEDOS_TIME or bool(
        facts["trials"] + facts["model_ships"]
    )


def _by_juan(table: str, row: Row) -> bool:
    names = (table, row.get("method"), row.get("table_name"))
    # Only he has a theory of sailing, so a record that asks for it has it whatever her date.
    return not table.startswith("sail") and any(str(name).startswith("juan") for name in names)


def without_period_methods(facts: Facts) -> Facts:
    """Her rows, but for those of methods that are not of her time."""
    rows = dict(facts.rows)
    if not _is_juans(facts):
        rows = {name: [row for row in own if not _by_juan(name, row)] for name, own in rows.items()}
    if not _is_aledos(facts):
        rows["hull_factors"] = []
    return replace(facts, rows=rows)


def period_methods(facts: Facts) -> Section:
    """What `without_period_methods` leaves out."""
    section = Section("Period methods", aside="What the rules of other times would make of her")
    if not _is_juans(facts):
        section.add(*period_beside_modern(facts).parts, by_juan(facts), *maxims(facts).parts)
    if not _is_aledos(facts):
        section.add(*by_aledo(facts))
    return section
