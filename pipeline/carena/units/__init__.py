"""Units by name, and products and quotients of them: `ft3`, `kg/m3`, `quintal*ft`."""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress

from carena.errors import BadInput, suggestion
from carena.methods import constants
from carena.units.definitions import FORCE, LENGTH, MASS, PURE, UNITS, WORDS, Dimension, Unit

__all__ = [
    "FORCE",
    "LENGTH",
    "MASS",
    "UNITS",
    "WORDS",
    "Dimension",
    "Unit",
    "conversion",
    "find_unit",
    "names_a_unit",
    "si_name",
]

_LONGEST_NAME = 200
_FACTOR = re.compile(r"(1|%|°?[^\W\d]+|°)\^?(-?\d)?")
_SQUARE_OR_CUBIC = re.compile(r"(?i)\b(?:(sq|square)|cu|cubic)[. ]+([^\W\d]+)")


class AmbiguousUnit(BadInput):
    """A word that may mean several units."""


class _UnknownUnit(BadInput):
    """The nearest name is sought only for a message: many words are only being tried."""

    def __init__(self, name: str, known: Mapping[str, Unit]) -> None:
        super().__init__(name)
        self.known = known

    def __str__(self) -> str:
        hint = suggestion(self.args[0], self.known)
        remedy = hint if hint.endswith("?") else "`carena units` lists the known ones."
        return f"The unit {self.args[0]!r} is unknown. {remedy}"


def find_unit(
    text: str, own: Mapping[str, Unit] | None = None, like: Dimension | None = None
) -> Unit:
    """The unit that `text` names; `own` are those that a record defines.

    Each `/` divides by the next factor alone. A mass with `_force` is its weight. Where a word
    may mean several units, the dimension `like` may settle which.

    >>> round(find_unit("kgf/cm2").size, 1)
    98066.5
    """
    known = UNITS | dict(own) if own else UNITS
    name = text.strip() or "1"
    if name in known:
        return known[name]
    if len(name) > _LONGEST_NAME:
        raise BadInput(f"{name[:20]!r}… is too long to be a unit. Give a simpler one.")
    name = unicodedata.normalize("NFKC", name.replace("º", "°")).rstrip(".")
    name = _SQUARE_OR_CUBIC.sub(lambda match: match[2] + ("2" if match[1] else "3"), name)
    pieces = [piece.strip().replace(" ", "_") for piece in re.split("([*/·])", name)]
    size, dimension = 1.0, PURE
    for operator, factor in zip(["*", *pieces[1::2]], pieces[::2], strict=True):
        match = _FACTOR.fullmatch(factor)
        if len(pieces) == 1 and not (match and match[2]):
            return _named(factor, known, like)
        unit = _named(match[1] if match else factor, known, None)
        power = int((match and match[2]) or 1) * (-1 if operator == "/" else 1)
        size *= unit.size**power
        dimension = tuple(a + power * b for a, b in zip(dimension, unit.dimension, strict=True))
    if not 0 < size < float("inf"):
        raise BadInput(f"The unit {text!r} is too large or too small. Give a simpler one.")
    return Unit(size, dimension)


def _named(name: str, known: Mapping[str, Unit], like: Dimension | None) -> Unit:
    if name in known:
        return known[name]
    if name.endswith("_force"):
        mass = _named(name.removesuffix("_force"), known, MASS)
        if mass.dimension == MASS:
            return Unit(mass.size * constants.GRAVITY, FORCE)
    # Mixed case is meant as it stands: mPa is not MPa.
    recased = name in (name.lower(), name.upper(), name.capitalize())
    meant = WORDS.get(name.lower()) or [k for k in known if recased and k.lower() == name.lower()]
    meant = [other for other in meant if known[other].dimension == like] or meant
    if len(meant) > 1:
        choices = ", ".join(f"{other} ({known[other].meaning})" for other in meant)
        raise AmbiguousUnit(f"The unit {name!r} is ambiguous. Write one of: {choices}.")
    if not meant:
        raise _UnknownUnit(name, known)
    return known[meant[0]]


def names_a_unit(text: str, own: Mapping[str, Unit] | None = None) -> bool:
    """Whether the text is meant as a unit, even if it does not say which.

    >>> [names_a_unit(text) for text in ("Knots", "tons", "moulded", "1")]
    [True, True, False, False]
    """
    with suppress(BadInput):
        try:
            find_unit(text, own)
        except AmbiguousUnit:
            return True
        return text.strip() not in ("", "1")
    return False


def si_name(dimension: Dimension) -> str:
    """The SI unit of that dimension.

    >>> si_name(FORCE), si_name(find_unit("lb/ft3").dimension)
    ('N', 'kg/m3')
    """
    named = (name for name, unit in UNITS.items() if (unit.size, unit.dimension) == (1, dimension))
    powers = list(zip(("m", "kg", "s", "rad", "K"), dimension, strict=True))
    above = "*".join(f"{base}{power if power > 1 else ''}" for base, power in powers if power > 0)
    below = "".join(f"/{base}{-power if power < -1 else ''}" for base, power in powers if power < 0)
    return next((name for name in named if not UNITS[name].zero), (above or "1") + below)


def conversion(
    source: str, target: str, own: Mapping[str, Unit] | None = None
) -> tuple[float, float]:
    """The factor and the shift that take a value in `source` to `target`."""
    new = find_unit(target, own)
    old = find_unit(source, own, new.dimension)
    if old.dimension != new.dimension:
        wanted = f"a unit like {target!r}" if target else "no unit"
        raise BadInput(f"The unit {source!r} measures something else. Give {wanted}.")
    return old.size / new.size, (old.zero - new.zero) / new.size
