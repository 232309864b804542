"""A record.toml in the making: what is known, why, and what must still be asked."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from carena.ingest.settings import setting

# Takes a question and any default; gives the answer, or None if there is nobody to ask.
Ask = Callable[[str, str | None], str | None]

# Kinds of which one row may stand beside the table, with the facts that it lacks.
COMPANIONS = ("propellers", "model_tests")
_FIRST_KEYS = ("kind", "file", "sheet", "layout", "stations", "unit", "notation")
_SHIP_KEYS = {
    "draft": ("2.6 m", "design waterline, above z = 0"),
    "kg": ("2.4 m", "height of G above z = 0; brings the righting arms"),
    "water_density": ("1025 kg/m3", "sea water, unless stated"),
    "speeds": (["6 kn", "8 kn"], "for the resistance"),
}
_MEANINGS = {
    "unit": "`carena units` lists others",
    "station_spacing": "a station's position is its number times this",
    "waterline_spacing": "a waterline's height is its number times this",
    "half_beam": "the cells are fractions of this",
    "measured_aft_from": "the stations are measured from the bow, which is at this x",
}


@dataclass
class Draft:
    """`table` has the keys of the one [[tables]] entry, with dots between nested ones.

    A key such as `propellers.diameter` is of a row that stands beside the table. `bow_known` is
    set if the user has said which way the stations run.
    """

    answer: Ask
    table: dict[str, Any] = field(default_factory=dict)
    ship: dict[str, Any] = field(default_factory=dict)
    title: str | None = None
    bow_known: bool = False
    name: str = ""
    has_ship: bool = False
    reasons: dict[str, str] = field(default_factory=dict)
    unanswered: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def has(self, *keys: str) -> bool:
        """Whether any of these keys is set, or one under it."""
        return any(f"{own}.".startswith(f"{key}.") for own in self.table for key in keys)

    def find(self, key: str, value: Any, reason: str) -> Any:
        """Take what the evidence shows, unless the user has said otherwise. Returns what holds."""
        parent = key.partition(".")[0]
        if not self.has(key) and parent not in self.table:
            self.table[key], self.reasons[key] = value, reason
        return self.table.get(key)

    def offer(self, key: str, question: str, default: str | None = None) -> Any:
        """Ask for a key that the record can do without."""
        if key not in self.table and (answer := self.answer(question, default)):
            self.table[key] = answer
        return self.table.get(key)

    def ask(self, key: str, question: str, default: str | None = None) -> Any:
        """The key's value, from the user if it is not known; None if there is nobody to ask."""
        if self.offer(key, question, default) is None:
            self.unanswered[key] = question
        return self.table.get(key)

    @property
    def keys(self) -> list[str]:
        return list(
            dict.fromkeys([*(key for key in _FIRST_KEYS if key in self.table), *self.table])
        )

    def toml(self) -> str:
        lines = ["format = 1", "", "[source]", _line("title", self.title or self.table["file"])]
        lines += ['# author = ""', "# year = 1900", '# transcription = "Who copied it, and how."']
        if self.has_ship:
            lines += [
                "",
                "[[ships]]",
                _line("id", self.name, "unique in the project"),
                *self._ship(),
            ]
        notes, keys = _MEANINGS | self.reasons, self.keys
        for kind in filter(self.has, COMPANIONS):
            own = [key for key in keys if key.startswith(f"{kind}.")]
            lines += ["", f"[[{kind}]]", *(_line(k.partition(".")[2], self.table[k]) for k in own)]
            keys = [key for key in keys if key not in own]
        lines += ["", "[[tables]]", *(_line(key, self.table[key], notes.get(key)) for key in keys)]
        return "\n".join(lines) + "\n"

    def _ship(self) -> Iterator[str]:
        for key, value in self.ship.items():
            yield _line(key, value, _SHIP_KEYS.get(key, (None, None))[1])
        for key, (example, meaning) in _SHIP_KEYS.items():
            if key not in self.ship and self.table.get("kind") == "offsets":
                yield _line(key, example, meaning, start="# ")


def _line(key: str, value: Any, comment: str | None = None, start: str = "") -> str:
    """A part of the key that is in quotes is a label, and may hold dots."""
    parts = re.findall(r'"((?:[^"\\]|\\.)*)"|([^."]+)', key)
    path = [bare.strip() or re.sub(r"\\(.)", r"\1", quoted) for quoted, bare in parts]
    line = start + setting(*path or [key], value=value)
    return f"{line:<35} # {' '.join(comment.split())}" if comment else line
