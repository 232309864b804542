"""Finding in a heading or a label the words that vocabulary.toml lists."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from typing import Any

_LETTER = r"[^\W\d_]"
_GAP = r"[\s._'’-]*"
# A shorter name is an abbreviation: it has no plural, and is part of too many other words.
_SHORTEST_WORD = 4


@cache
def _languages() -> dict[str, dict[str, Any]]:
    return tomllib.loads(files(__package__).joinpath("vocabulary.toml").read_text("utf-8"))


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """In lower case and without accents, letter for letter, so that places in it still hold."""
    if text.isascii():
        return text.lower()
    return "".join(unicodedata.normalize("NFD", letter)[0].lower()[0] for letter in text)


def slug(text: str) -> str:
    """Lower case, without accents, and with underscores between the words.

    >>> slug(" Área  mojada. ")
    'area_mojada'
    """
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "_".join(re.findall(r"[^\W_]+", "".join(letters).lower()))


class Term:
    """All that one thing is called, in every language.

    >>> WATERLINE.is_in("1000WL"), WATERLINE.is_in("Bowl"), WATERLINE.without("Línea de agua 3")
    (True, False, '3')
    """

    def __init__(self, *keys: str) -> None:
        self.keys = keys

    def __or__(self, other: "Term") -> "Term":
        return Term(*self.keys, *other.keys)

    def find(self, text: str) -> tuple[int, int] | None:
        """Where it first stands in the text, as a word of its own."""
        match = self._words.search(_folded(text))
        return match and match.span()

    def is_in(self, text: str) -> bool:
        return self.find(text) is not None

    def is_part_of(self, text: str) -> bool:
        """Whether it is in the text, even as part of a word, as in `sheerline`."""
        return self.is_in(text) or bool(self._parts.search(_folded(text)))

    def begins(self, text: str) -> bool:
        return bool(self._words.match(_folded(text)))

    def is_all_of(self, text: str) -> bool:
        return bool(self._words.fullmatch(_folded(text).strip(" :")))

    def without(self, text: str) -> str:
        """The text less the term, wherever it stands."""
        for match in reversed(list(self._words.finditer(_folded(text)))):
            text = text[: match.start()] + text[match.end() :]
        return text.strip()

    def _spellings(self, shortest: int) -> Iterator[str]:
        """A pattern for each name, the longest first."""
        names = {
            (_folded(name), "|".join(language.get("plurals", ())))
            for language in _languages().values()
            for key in self.keys
            for name in language.get(key, ())
        }
        for name, plurals in sorted(names, key=lambda each: (-len(each[0]), each)):
            words = re.split(r"[ .']", name)
            if len("".join(words)) >= shortest:
                plural = f"(?:{plurals})?" if len(words[-1]) >= _SHORTEST_WORD else ""
                yield _GAP.join(map(re.escape, words)) + plural

    @cached_property
    def _words(self) -> re.Pattern[str]:
        return re.compile(rf"(?<!{_LETTER})(?:{'|'.join(self._spellings(1))})(?!{_LETTER})\.?")

    @cached_property
    def _parts(self) -> re.Pattern[str]:
        return re.compile("|".join(self._spellings(_SHORTEST_WORD)))


@cache
def other_names(field: str) -> tuple[str, ...]:
    """What else a field is called, as slugs.

    >>> other_names("chord_ratio")
    ('c_d',)
    """
    listed = (language.get("fields", {}).get(field, ()) for language in _languages().values())
    return tuple(dict.fromkeys(slug(name) for names in listed for name in names))


STATION = Term("station")
DESIGN_WATERLINE = Term("design_waterline")
WATERLINE = Term("waterline") | DESIGN_WATERLINE
BUTTOCK = Term("buttock")
DIAGONAL = Term("diagonal")
BASE = Term("base")
OFFSETS = Term("offsets")

POSITION = Term("position")
DEPTH = Term("depth")
HEIGHT = Term("height") | DEPTH
BREADTH = Term("breadth")
HALF_BREADTH = Term("half_breadth") | BREADTH
WHOLE = Term("whole")
WIDEST = Term("widest")

KEEL = Term("keel")
RABBET = Term("rabbet")
SHEER = Term("sheer")
CHINE = Term("chine")
# The lines that a section starts from, and those along which it has a corner.
BACKBONE = KEEL | RABBET | Term("skeg")
CORNER_LINE = BACKBONE | SHEER | CHINE
PERPENDICULAR = Term("fore_perpendicular", "aft_perpendicular")
BOW = Term("bow", "fore_perpendicular")
STERN = Term("stern", "aft_perpendicular")

ABOVE = Term("above")
BELOW = Term("below")
OUTBOARD = Term("outboard")
FROM = Term("from")
OF = Term("of")
IN = Term("in")
THROUGH = Term("through")

TOTAL = Term("total")
MEAN = Term("mean")
NOTE = Term("note")
TITLE = Term("title")
WORKING = Term("working")
