"""The units to export in, and each column's name and unit in them."""

import re
from dataclasses import dataclass, field

from carena.errors import BadInput
from carena.store.database import Connection, quoted
from carena.units import FORCE, MASS, Dimension, Unit, conversion, find_unit
from carena_schemas.catalogue import Column, column_units

_WORD = re.compile(r"[^\W\d]+")
# Times, angles and distances at sea are alike everywhere.
_LEFT_ALONE = frozenset({"s", "min", "h", "day", "rpm", "deg", "rad", "nmi"})


@dataclass(frozen=True)
class UnitSystem:
    """What each of our units becomes: by its name, or else by its dimension."""

    by_name: dict[str, str] = field(default_factory=dict)
    by_dimension: dict[Dimension, str] = field(default_factory=dict)
    own: dict[str, Unit] = field(default_factory=dict)

    def unit_for(self, unit: str) -> str:
        """
        >>> IMPERIAL.unit_for("t*m/cm")
        'long_ton*ft/in'
        """
        return self.by_name.get(unit) or _WORD.sub(self._word_for, unit)

    def _word_for(self, word: re.Match[str]) -> str:
        if word[0] in _LEFT_ALONE:
            return word[0]
        by_dimension = self.by_dimension.get(find_unit(word[0]).dimension, word[0])
        return self.by_name.get(word[0], by_dimension)

    def convert(self, name: str) -> tuple[str, str, str]:
        """The SQL that converts a column, with its new name and unit."""
        ours = column_units().get(name, "")
        theirs = ours if self is SI else self.unit_for(ours)
        if theirs == ours:
            return quoted(name), name, ours
        factor, shift = conversion(ours, theirs, self.own)
        stem = Column(name, float, "", unit=ours).field
        suffix = "_".join(re.findall(r"\w+", re.sub("^1/", "per/", theirs.lower())))
        converted = f"{quoted(name)} * {factor!r}::DOUBLE + {shift!r}::DOUBLE"
        # Rounded, so that 17.5 ft does not come back from metres as 17.499999999999996.
        return f"printf('%.14g', {converted})::DOUBLE", f"{stem}_{suffix}", theirs


SI = UnitSystem()
IMPERIAL = UnitSystem(
    {
        **{"m": "ft", "dm": "in", "cm": "in", "mm": "in", "g": "lb", "kg": "lb", "t": "long_ton"},
        **{"N": "lbf", "kN": "long_ton_force", "J": "ft*lbf", "W": "hp", "kW": "hp"},
        "degC": "degF",
        **dict.fromkeys(("Pa", "kPa", "MPa", "GPa"), "lbf/in2"),
    }
)


def defined_units(connection: Connection, record_id: str) -> dict[str, Unit]:
    found = connection.sql("FROM record_units WHERE record_id = ?", params=[record_id])
    return {
        row["unit"]: Unit(
            row["size"], tuple(map(int, row["dimension"].split())), row.get("parts", 12)
        )
        for row in found.to_arrow_table().to_pylist()
    }


def source_system(connection: Connection, record_id: str) -> UnitSystem:
    """For each dimension, the unit in which the record's offsets, or most of its fields, are."""
    own = defined_units(connection, record_id)
    used = connection.execute(
        """
        SELECT coalesce(h.unit, regexp_extract(c.printed, '^[-+0-9.,/ ]+([^ ]+)', 1)) AS used
        FROM headings h LEFT JOIN cells c USING (record_id, file, file_row, file_column)
        WHERE record_id = ? AND used <> ''
        GROUP BY ALL ORDER BY bool_or(table_name = 'offsets') DESC, count(*) DESC, used
        """,
        [record_id],
    ).fetchall()
    units: dict[Dimension, str] = {}
    for (name,) in used:
        try:
            if _WORD.fullmatch(name):
                units.setdefault(find_unit(name, own).dimension, name)
        except BadInput:
            continue  # A plain table's label, such as pesetas.
    if MASS in units:
        units.setdefault(FORCE, {"kg": "kgf", "t": "tf"}.get(units[MASS], f"{units[MASS]}_force"))
    return UnitSystem(by_dimension=units, own=own)
