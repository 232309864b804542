"""A record.toml in the making: what is known, why, and what must still be asked."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

# Takes a question and any default; gives the answer, or None if there is nobody to ask.
Ask = Callable[[str, str | None], str | None]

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
    """`table` has the keys of the one [[tables]] entry, with dots between nested ones."""

    answer: Ask
    table: dict[str, Any] = field(default_factory=dict)
    ship: dict[str, Any] = field(default_factory=dict)
    title: str | None = None
    has_ship: bool = False
    reasons: dict[str, str] = field(default_factory=dict)
    unanswered: dict[str, str] = field(default_factory=dict)

    def find(self, key: str, value: Any, reason: str) -> Any:
        """Take what the evidence shows, unless the user has said otherwise. Returns what holds."""
        if key not in self.table:
            self.table[key], self.reasons[key] = value, reason
        return self.table[key]

    def ask(self, key: str, question: str, default: str | None = None) -> Any:
        """The key's value, from the user if it is not known; None if there is nobody to ask."""
        if key not in self.table:
            if answer := self.answer(question, default):
                self.table[key] = answer
            else:
                self.unanswered[key] = question
        return self.table.get(key)

    @property
    def keys(self) -> list[str]:
        return list(
            dict.fromkeys([*(key for key in _FIRST_KEYS if key in self.table), *self.table])
        )

    def toml(self, name: str) -> str:
        lines = ["format = 1", "", "[source]", _line("title", self.title or self.table["file"])]
        lines += ['# author = ""', "# year = 1900", '# transcription = "Who copied it, and how."']
        if self.has_ship:
            lines += ["", "[[ships]]", _line("id", name, "unique in the project"), *self._ship()]
        notes = _MEANINGS | self.reasons
        lines += [
            "",
            "[[tables]]",
            *(_line(key, self.table[key], notes.get(key)) for key in self.keys),
        ]
        return "\n".join(lines) + "\n"

    def _ship(self) -> Iterator[str]:
        for key, value in self.ship.items():
            yield _line(key, value, _SHIP_KEYS.get(key, (None, None))[1])
        for key, (example, meaning) in _SHIP_KEYS.items():
            if key not in self.ship and self.table.get("kind") == "offsets":
                yield _line(f"# {key}", example, meaning)


def _line(key: str, value: Any, comment: str | None = None) -> str:
    parts = (
        part if re.fullmatch(r"(# )?[\w-]+", part, re.A) else _value(part)
        for part in key.split(".")
    )
    line = f"{'.'.join(parts)} = {_value(value)}"
    return f"{line:<35} # {' '.join(comment.split())}" if comment else line


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_value(k)} = {_value(v)}" for k, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False, default=str)
