"""`units`."""

from typing import Annotated

import typer

from carena.errors import BadInput
from carena.units import UNITS, WORDS, Unit, find_unit, si_name


def units(
    what: Annotated[
        str | None, typer.Argument(metavar="[WORD|QUANTITY]", help="What to look for, or convert.")
    ] = None,
    target: Annotated[
        str | None, typer.Argument(metavar="[UNIT]", help="Convert to this; else to SI.")
    ] = None,
) -> None:
    """List the units, or convert a quantity.

    Examples: carena units foot; carena units "17 burgos_foot 6 burgos_inch" ft
    """
    from carena.notation.quantities import read_quantity, unit_of
    from carena.report.text import format_rows

    if what and (target or not what[0].isalpha()) and what != "%":
        quantity = f"1 {what}" if what[0].isalpha() else what
        target = target or si_name(find_unit(unit_of(quantity)).dimension)
        print(f"{read_quantity(quantity, target, {}):.9g} {target}")
        return
    word = (what or "").lower()
    rows = [
        (name, f"{unit.size:.9g} {si_name(unit.dimension)}", _meaning(unit))
        for name, unit in UNITS.items()
        if name != "1" and (word in f"{name} {unit.meaning}".lower() or name in WORDS.get(word, ()))
    ]
    if not rows:
        raise BadInput(f"No unit is called {what!r}. A record can define it, under [units].")
    print(format_rows(["unit", "size", "meaning (source)"], rows))


def _meaning(unit: Unit) -> str:
    return f"{unit.meaning} ({unit.source})" if unit.source else unit.meaning
