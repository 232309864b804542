"""How Juan would have built her."""

from carena.report.site.layout import Section, Table
from carena.report.site.rows import Facts

_TITLES = {
    "juan_scantlings": "Scantlings",
    "juan_maxims": "Timber, beam and guns",
    "juan_altered_ships": "Alterations",
    "juan_masts": "Masts",
}


def maxims(facts: Facts) -> Section:
    section = Section("Juan's maxims")
    for name, title in _TITLES.items():
        table = Table.whole(name, facts, title)
        section.add(table.turned() if len(table.rows) == 1 else table)
    return section
