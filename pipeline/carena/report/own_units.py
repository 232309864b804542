"""The units, the notation and the station names in which to speak of one ship."""

import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from carena.errors import BadInput
from carena.notation.numbers import Notation
from carena.notation.quantities import read_length, unit_of
from carena.notation.writing import IN_PARTS, brief, shown, unit_text
from carena.report.export.unit_systems import IMPERIAL, UnitSystem, defined_units
from carena.store.database import Connection, table_names
from carena.units import UNITS, Dimension, Unit, conversion, find_unit
from carena.units.definitions import FORCE, LENGTH, MASS, POWER

# A lighter boat weighs kilograms or pounds.
SMALL_BOAT_TONNES = 5.0
_METRIC = ("m", "dm", "cm", "mm")
_ENGLISH = ("ft", "in", "yd")
_LABELS = {
    "feet-inches": "ft, in",
    "feet-inches-eighths": "ft-in-eighths",
    "feet-inches-lines": "ft-in-lines",
}
# A quantity in one of our messages. One in quotes is the user's own text, or is to be pasted.
_QUANTITY = re.compile(
    r"""("[^"]*"|(?<!\w)'[^']*')|(x = )?(?<![\w.])(-?\d+(?:\.\d+)?) (m[23]?|t)\b(?![/*])"""
)


@dataclass(frozen=True)
class OwnUnits:
    """`length` is for lengths alone: a table in inches has its volumes in cubic feet."""

    system: UnitSystem = field(default_factory=UnitSystem)
    length: str = "m"
    notation: Notation = "decimal"
    stations: Mapping[float, str] = field(default_factory=dict)

    def unit(self, ours: str) -> str:
        with suppress(BadInput):
            return self.length if ours == "m" else self.system.unit_for(ours)
        return ours

    def value(self, value: float, ours: str) -> float:
        if (own := self.unit(ours)) == ours:
            return value
        factor, shift = conversion(ours, own, self.system.own)
        return value * factor + shift

    def label(self, ours: str) -> str:
        """What stands over a column of `figure`s."""
        if ours == "m" and self.notation in _LABELS:
            whose = "" if self.length == "ft" else f" ({unit_text(self.length)})"
            return _LABELS[self.notation] + whose
        return unit_text(self.unit(ours))

    def figure(self, value: object, ours: str, digits: int = 4) -> str:
        """A value for a table."""
        if not isinstance(value, float):
            return shown(value)
        value = self.value(value, ours)
        if ours != "m" or self.notation not in _LABELS:
            return shown(value, digits)
        parts = find_unit(self.length, self.system.own).parts
        if 1e-9 < abs(value) * parts < 1:
            return f"{brief(value * parts, 2)}″"
        return re.sub("^-", "−", IN_PARTS[self.notation](value, parts))

    def quantity(self, value: float, ours: str, digits: int = 4) -> str:
        """A value for a sentence, with its unit."""
        if ours == "m" and self.notation in _LABELS:
            return self.figure(value, ours)
        return f"{brief(self.value(value, ours), digits)} {unit_text(self.unit(ours))}".strip()

    def read_length(self, text: str) -> float:
        """In metres. With no unit of its own, it is in her unit and notation."""
        unit = find_unit(self.length, self.system.own)
        return read_length(text, unit, self.notation, self.system.own)

    def station(self, x: float) -> str | None:
        """The name of the station at this x, if there is one."""
        slack = 1e-4 * max(map(abs, self.stations), default=0)
        return next((name for at, name in self.stations.items() if abs(at - x) <= slack), None)

    def reworded(self, message: str) -> str:
        """One of our messages, with its metres and tonnes in these units."""

        def own(found: re.Match[str]) -> str:
            quoted, at, number, unit = found.groups()
            if quoted:
                return quoted
            if at and (name := self.station(float(number))):
                return f"station {name}"
            same = self.unit(unit) == unit
            return found[0] if same else (at or "") + self.quantity(float(number), unit)

        return _QUANTITY.sub(own, message)

    def in_si(self, tonnes: float | None) -> "OwnUnits":
        return replace(chosen_units([], tonnes=tonnes), stations=self.stations)


def chosen_units(
    used: Iterable[str],
    defined: Mapping[str, Unit] | None = None,
    notation: Notation = "decimal",
    *,
    tonnes: float | None = None,
) -> OwnUnits:
    """From the units that a record uses, her offsets' first, and her displacement if it is known.

    >>> dinghy = chosen_units(["ft"], notation="feet-inches-eighths", tonnes=0.65)
    >>> dinghy.quantity(1.524, "m"), dinghy.quantity(0.65, "t"), dinghy.label("t*m/cm")
    ('5-0-0', '1,433 lb', 'lb·ft/in')
    """
    own, by_dimension = dict(defined or {}), dict[Dimension, dict[str, float]]()
    for name in used:
        # A table in fractions of her half-beam has that for its unit.
        name = (unit_of(name) or name).replace(" ", "_")
        with suppress(BadInput):
            if re.fullmatch(r"[^\W\d]+", name):
                unit = find_unit(name, own)
                by_dimension.setdefault(unit.dimension, {})[_usual_name(name, unit)] = unit.size
    lengths = [name for name, size in by_dimension.get(LENGTH, {}).items() if size < 10]
    length = next(iter(lengths), "m")
    foot = "ft" if length == "in" else length.replace("_inch", "_foot")
    names = dict(IMPERIAL.by_name) if length in _ENGLISH else {}
    if length not in _METRIC:
        names["m"] = foot if foot in UNITS or foot in own else length
        if (inch := foot.replace("_foot", "_inch")) != foot and inch in UNITS:
            names |= {"cm": inch, "mm": inch}
    names |= _weights(names, by_dimension, tonnes)
    if powers := [name for name in by_dimension.get(POWER, ()) if name != "W"]:
        names["kW"] = powers[0]
    names = {ours: theirs for ours, theirs in names.items() if ours != theirs}
    in_parts = notation in _LABELS and find_unit(length, own).parts
    return OwnUnits(UnitSystem(names, own=own), length, notation if in_parts else "decimal")


def _usual_name(name: str, unit: Unit) -> str:
    """`metres` is `m`."""
    return next((known for known, other in UNITS.items() if other is unit), name)


def _weights(
    names: dict[str, str], used: dict[Dimension, dict[str, float]], tonnes: float | None
) -> dict[str, str]:
    """The record's own unit of mass if it suits her size; a force is the weight of such a mass."""
    masses, kilograms = used.get(MASS, {}), 1000 * (tonnes or 100)
    light = next((name for name, size in masses.items() if 0.1 < size <= 1), names.get("kg", "kg"))
    usual = light if tonnes and tonnes < SMALL_BOAT_TONNES else names.get("t", "t")
    heavy = next((name for name, size in masses.items() if 2 < kilograms / size < 5e5), usual)
    forces = {"kg": "N", "t": "kN", "lb": "lbf"}
    small, large = (forces.get(mass, f"{mass}_force") for mass in (light, heavy))
    if "kgf" in used.get(FORCE, ()) and small == "N":
        small, large = "kgf", "kgf" if large == "N" else "tf"
    return {"kg": light, "t": heavy, "N": small, "kN": large}


def units_by_ship(
    connection: Connection, ships: Collection[str], tonnes: Mapping[str, float | None]
) -> dict[str, OwnUnits]:
    """From the ingested tables. `tonnes` has the displacements that are known."""
    if "station_names" not in table_names(connection):
        return dict.fromkeys(ships, OwnUnits())  # The first release wrote this database.
    wanted = "IN (SELECT unnest($ships::VARCHAR[]))"
    records = f"record_id IN (SELECT record_id FROM ships WHERE ship_id {wanted})"

    def rows(query: str) -> list[tuple[Any, ...]]:
        return connection.execute(query, {"ships": list(ships)}).fetchall()

    used: dict[str, list[str]] = {}
    for record, unit in rows(f"""
        SELECT record_id,
            coalesce(h.unit, regexp_extract(c.printed, '^[-+0-9.,/ ]+([^ ]+)', 1)) AS u
        FROM (FROM headings WHERE {records}) h
        LEFT JOIN (FROM cells WHERE file = 'record.toml') c
            USING (record_id, file, file_row, file_column)
        WHERE u <> '' GROUP BY ALL ORDER BY count(*) DESC, u
    """):
        used.setdefault(record, []).append(unit)
    hulls = {
        ship: (unit or "", notation)
        for ship, unit, notation in rows(f"""
            SELECT ship_id, unit, notation
            FROM (SELECT DISTINCT ship_id, record_id, entry FROM offsets WHERE ship_id {wanted})
            JOIN headings USING (record_id, entry) WHERE column_name = 'y_m' ORDER BY entry DESC
        """)
    }
    stations: dict[str, dict[float, str]] = {}
    for ship, x, name in rows(
        f"SELECT ship_id, x_m, name FROM station_names WHERE ship_id {wanted}"
    ):
        stations.setdefault(ship, {})[float(x)] = name
    owners = dict(rows(f"SELECT ship_id, record_id FROM ships WHERE ship_id {wanted}"))
    defined = {record: defined_units(connection, record) for record in set(owners.values())}
    found = {}
    for ship, record in owners.items():
        unit, notation = hulls.get(ship, ("", None))
        its = [unit, *used.get(record, ())]
        units = chosen_units(its, defined[record], notation or "decimal", tonnes=tonnes.get(ship))
        found[ship] = replace(units, stations=stations.get(ship, {}))
    return found
