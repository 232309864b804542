"""Quantities written with their unit, such as `17 ft 6 in`."""

import re
from collections.abc import Mapping

from carena.errors import BadInput
from carena.notation.numbers import Notation, Style, decimal_mark_shown, read_number, tidy
from carena.units import UNITS, Unit, conversion, find_unit

_TERM = re.compile(
    r"(?P<number>[-+]?[0-9.,](?:[0-9.,/ ]|[eE][-+]?[0-9])*)(?P<unit>[^\s0-9]\S*)?\s*"
)


def read_quantity(stated: str | float, unit: str, own: Mapping[str, Unit]) -> float:
    """A number with its unit, as record.toml states it, in `unit`. A point marks decimals.

    >>> round(read_quantity("17 ft 6 in", "m", {}), 3)
    5.334
    """
    text = _spelt_out(stated)
    terms = list(_TERM.finditer(text))
    if not terms or "".join(term[0] for term in terms) != text:
        raise BadInput(f"{stated!r} is not a quantity. Write it like {_example(unit)}.")
    total = 0.0
    for term in terms:
        if not term["unit"] and (unit or len(terms) > 1):
            raise BadInput(f"{stated!r} has no unit. Write it like {_example(unit)}.")
        if "," in term["number"] and not decimal_mark_shown(term["number"]):
            raise BadInput(f"The comma in {stated!r} is ambiguous. Leave it out, or use a point.")
        number = read_number(term["number"], Style(decimal_mark="."))
        factor, shift = conversion(term["unit"] or "", unit, own)
        # In `-6 ft 2 in` the sign is the whole's.
        total += (-1 if text.startswith("-") else 1) * abs(number.value) * factor + shift
    return total


def read_length(text: str, unit: Unit, notation: Notation, own: Mapping[str, Unit]) -> float:
    """In metres. If it has no unit of its own, it is a decimal of `unit` or is in its notation.

    >>> [round(read_length(t, UNITS["ft"], "decimal", {}), 4) for t in ("-2.5", "2 6", "3 m")]
    [-0.762, 0.762, 3.0]
    """
    if re.search(r"[^\W\d]", text):
        return read_quantity(text, "m", own)
    in_parts = re.fullmatch(r"[^/.]*\d[-' ]+\d[^/]*|.*['\"].*", tidy(text)) and unit.parts
    written = "decimal" if not in_parts else "feet-inches" if notation == "decimal" else notation
    return read_number(text, Style(written, ".", unit.parts, label=True)).value * unit.size


def unit_of(stated: str) -> str:
    """The first unit in a quantity."""
    term = _TERM.match(_spelt_out(stated))
    return (term and term["unit"]) or ""


def _spelt_out(stated: str | float) -> str:
    """Tidy, and with `2' 6"` or `2ft6in` as `2 ft 6 in`."""
    text = re.sub(r"""(?<=\d)'(?![\d ]+[^\W\d])[- ]*""", " ft ", tidy(str(stated)))
    text = re.sub(r'(?<=\d)"', " in", text)
    return re.sub(r"(?<=\d)(ft|in)(?=\d+ ?in)", r" \1 ", text).strip()


def read_own_unit(name: str, size: str, parts: int, own: Mapping[str, Unit]) -> Unit:
    """A unit that a record defines as so much of another."""
    # A historical unit varied, so a record may give it the size that its source used.
    if (name in UNITS and not UNITS[name].source) or not re.fullmatch(r"[^\W\d]+", name):
        raise BadInput(f"A unit cannot be named {name!r}. Use a new name, of letters and `_`.")
    base = unit_of(size)
    found = find_unit(base, own)
    value = read_quantity(size, base, own) * found.size
    if value <= 0:
        raise BadInput(f"A unit's size must be more than 0, not {size!r}.")
    return Unit(value, found.dimension, parts)


def _example(unit: str) -> str:
    return f'"2.5 {unit}"' if unit else "2.5"
