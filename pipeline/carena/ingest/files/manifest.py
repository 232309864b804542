"""Reading record.toml, and finding the line of each key so that a message can name it."""

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from carena.errors import BadInput, suggestion
from carena.ingest.files import read_text
from carena.ingest.settings import RECORD_FORMAT, setting

# Keys from the top of the file down, with the index in an array: ("tables", 0, "unit").
KeyPath = tuple[str | int, ...]

_HEADER = re.compile(r"\s*+(\[\[?)([\w\s.\"'-]++)\]\]?\s*+(#.*)?$")
# What to do about a line that is not TOML, by what it holds.
_REMEDIES = {
    "[“”‘’«»]": 'Use straight quotes, ", in place of curly ones.',
    r"\\": "Write / in place of \\ in a path.",
    r"= *\d+,\d": "Write a point for the decimal comma.",
    r"= *(True|TRUE|False|FALSE)": "Write true and false in lower case.",
    r"""=.*\d".*"\s*$""": 'Write inches as in, like "2 ft 6 in".',
    "": "Text needs double quotes, and each key a value.",
}
_KEY = re.compile(r"([\w\s.\"'-]++)=")
# The cost of reading a key grows as the square of its parts.
_MOST_KEY_PARTS = 32
_LONG_KEY = re.compile(
    r"(?m)(?:^|(?<=[\[{,]))"
    rf"""(?:[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.){{{_MOST_KEY_PARTS}}}"""
)
_MOST_QUOTED = 300


@dataclass(frozen=True)
class Manifest:
    """The content of one record.toml."""

    content: dict[str, Any]
    lines: dict[KeyPath, int]
    text: str = ""
    code_page: str | None = None

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        return cls.of(*read_text(path))

    @classmethod
    def of(cls, text: str, code_page: str | None = None) -> "Manifest":
        # A space that does not break comes with text copied from a page.
        text = unicodedata.normalize("NFC", text).replace("\xa0", " ")
        if long := _LONG_KEY.search(text):
            message = f"This key has more than {_MOST_KEY_PARTS} parts. Correct it."
            raise BadInput(message, text.count("\n", 0, long.start()) + 1)
        try:
            content = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            place = re.search(r"line (\d+), column (\d+)", str(error))
            line = text.split("\n")[int(place[1]) - 1][:_MOST_QUOTED] if place else ""
            remedies = (remedy for sign, remedy in _REMEDIES.items() if re.search(sign, line))
            raise BadInput(
                f"This is not valid TOML: {error}. {next(remedies)}",
                *map(int, place.groups() if place else ()),
            ) from error
        manifest = cls(content, _key_lines(text), text, code_page)
        if isinstance(found := content.get("format"), int) and found > RECORD_FORMAT:
            raise BadInput(
                f"The record has format {found}, and this carena reads up to {RECORD_FORMAT}. "
                "Upgrade carena.",
                manifest.line(("format",)),
            )
        return manifest

    def line(self, path: KeyPath) -> int | None:
        """The line of the key, or of the nearest table that holds it."""
        prefixes = (path[:length] for length in range(len(path), 0, -1))
        return next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)

    def addition(self, entry: KeyPath, key: str, name: str, value: object) -> str:
        """How to add `name` to a key that holds several. TOML takes only one form for them all."""
        number = self.lines.get((*entry, key))
        line = self.text.split("\n")[number - 1] if number else ""
        if _HEADER.match(line):
            return f"add under [{entry[0]}.{key}]: {setting(name, value=value, quoted=True)}"
        held: Any = self.content
        for part in (*entry, key) if number else ():
            held = held[part]
        if number and isinstance(held, dict):
            return f"write: {setting(key, value=held | {name: value})}"
        return f"add: {setting(key, name, value=value, quoted=True)}"


def _key_lines(text: str) -> dict[KeyPath, int]:
    lines: dict[KeyPath, int] = {}
    counts: Counter[KeyPath] = Counter()
    table: KeyPath = ()
    for number, line in enumerate(text.split("\n"), 1):
        if header := _HEADER.match(line):
            table = ()
            names = _names(header[2])
            for depth, name in enumerate(names, 1):
                table += (name,)
                lines.setdefault(table, number)
                counts[table] += header[1] == "[[" and depth == len(names)
                table += (counts[table] - 1,) if counts[table] else ()
            lines.setdefault(table, number)
        elif key := _KEY.match(line):
            lines.setdefault(table + _names(key[1]), number)
    return lines


def _names(dotted: str) -> tuple[str, ...]:
    return tuple(name.strip(" \t\"'") for name in dotted.split("."))


def explain_errors(model: type[BaseModel], error: ValidationError) -> Iterator[tuple[KeyPath, str]]:
    """Each of pydantic's errors as a key and a message in the record's own terms."""
    for detail in error.errors():
        path = detail["loc"]
        key = next((str(part) for part in reversed(path) if isinstance(part, str)), "this entry")
        if detail["type"] == "extra_forbidden":
            yield path, f"The key {key!r} is unknown. {suggestion(key, _keys_at(model, path[:-1]))}"
        elif detail["type"] == "missing":
            remedy = "Add format = 1 as the first line." if key == "format" else "Add it."
            yield path, f"The key {'.'.join(map(str, path))!r} is missing. {remedy}"
        else:
            wanted = detail["msg"].removeprefix("Value error, ").replace("Input should", "it must")
            yield path, f"{key} cannot be {detail['input']!r}: {wanted}."


def _keys_at(model: type[BaseModel], path: KeyPath) -> list[str]:
    for part in path:
        if isinstance(part, str) and part in model.model_fields:
            model = _model_within(model.model_fields[part].annotation) or model
    return list(model.model_fields)


def _model_within(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_within, get_args(annotation))), None)
