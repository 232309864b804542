"""A figure's query, worked out in the figure's own unit."""

import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from carena.audit.figure import Figure, Meaning
from carena.audit.operands import CITATION, column_name, numeral_step, selected_tokens
from carena.audit.verdicts import Recomputed
from carena.errors import BadInput, suggestion
from carena.units import find_unit
from carena_schemas.audit import UNIT_CALL
from carena_schemas.catalogue import column_units

# A column, alone or in functions that keep its unit, as DuckDB names the result.
_COLUMN = re.compile(
    r'(?:-?\(*"?(?:min|max|sum|avg|median|first|last|any_value|abs|round)"?\()*-?\(*'
    r'(?:\w+\.)?"?(\w+)"?\)*(?:, \d+\))?'
)
# A value this near to the printed figure only before it is converted was never meant as SI.
_NEAR = 0.15
_MOST_OPERANDS = 40


@dataclass
class Recomputer:
    """`one_value` runs a query, and gives its number and the name of its column."""

    one_value: Callable[[str], tuple[float, str]]
    labelled: Mapping[str, Figure]
    supposed: Mapping[str, float] = field(default_factory=dict)
    """Values to take, by label, in place of those that were printed."""

    def recompute(self, figure: Figure, query: str) -> Recomputed:
        """The operands' rounding is sought only where the figure would not agree without it."""
        selected, column = self.one_value(self._sql(figure, query))
        value = _in_its_unit(figure, query, selected, column)
        if figure.printed.agrees_with(Recomputed(value)):
            return Recomputed(value)
        _refuse_unconverted(figure, query, selected, column)
        size = _in_its_unit(figure, query, selected + 1, column) - value
        return Recomputed(value, size * self._rounding(figure, query, selected))

    def _rounding(self, figure: Figure, query: str, selected: float) -> float:
        """The sum of what the query moves by as each operand moves by half its last digit."""
        if figure.has_exact_operands:
            return 0.0
        steps = ((token, self._step(figure, token)) for token in selected_tokens(query))
        total = 0.0
        for token, step in [pair for pair in steps if pair[1]][:_MOST_OPERANDS]:
            moved = f"{query[: token.start()]}({token[0]} + {step / 2!r}){query[token.end() :]}"
            # Such as a numeral that had to be whole.
            with suppress(BadInput):
                total += abs(self.one_value(self._sql(figure, moved))[0] - selected)
        return total

    def _step(self, figure: Figure, token: re.Match[str]) -> float:
        if token[1] is not None:
            cited = self._cited(token[1])
            return cited.printed.step * (1 if figure.in_printed_units else cited.unit_size)
        own = figure.meanings.get(column_name(token[0]))
        return own.step if own else numeral_step(token[0])

    def _sql(self, figure: Figure, query: str) -> str:
        def cited_value(citation: re.Match[str]) -> str:
            cited = self._cited(citation[1])
            value = self.supposed.get(citation[1], cited.printed.value)
            if not figure.in_printed_units:
                value = value * cited.unit_size + cited.unit_zero
            return f"({value!r})::DOUBLE"

        def unit_size(call: re.Match[str]) -> str:
            return f"({figure.meanings[repr(call[1])].size!r})::DOUBLE"

        return UNIT_CALL.sub(unit_size, CITATION.sub(cited_value, query))

    def _cited(self, label: str) -> Figure:
        cited = self.labelled.get(label)
        if cited is None or cited.value is None:
            advice = suggestion(label, self.labelled)
            raise BadInput(f"{label!r} is the label of no legible figure. {advice}")
        return cited


def _in_its_unit(figure: Figure, query: str, selected: float, column: str) -> float:
    """A column is in its own unit. Anything else is in SI, or in the figure's if it says so."""
    if not figure.unit:
        return selected
    if meaning := _column_meaning(figure, query, column):
        if meaning.dimension != figure.unit_dimension:
            raise BadInput(
                f"{column} cannot be put in {figure.unit!r}, which measures something "
                "else. Change the unit, or work out the figure in SI."
            )
        selected = selected * meaning.size + meaning.zero
    elif figure.in_printed_units:
        return selected
    return (selected - figure.unit_zero) / figure.unit_size


def _column_meaning(figure: Figure, query: str, column: str) -> Meaning | None:
    if not (named := _COLUMN.fullmatch(column)):
        return None
    name = named[1]
    own = figure.meanings.get(name.lower())
    if own and own.unit and not re.search(rf'(?i)\bAS\s+"?{name}\b', query):
        return own
    if declared := column_units().get(name):
        unit = find_unit(declared)
        return Meaning(declared, unit.size, unit.zero, unit.powers)
    return None


def _refuse_unconverted(figure: Figure, query: str, selected: float, column: str) -> None:
    """A value that fits only in another unit is the record's mistake, and not the author's."""
    if not figure.unit:
        return
    printed, value = figure.printed, _in_its_unit(figure, query, selected, column)
    meaning = _column_meaning(figure, query, column)

    def fits(other: float) -> bool:
        near = math.isclose(other, printed.value, rel_tol=_NEAR) and not meaning and column != "si"
        far = not math.isclose(other, value, rel_tol=2 * _NEAR)
        return printed.agrees_with(Recomputed(other)) or (near and far)

    for name in [] if meaning else re.findall(r"\w+", column):
        inside = _column_meaning(figure, "", name)
        same_kind = inside and inside.dimension == figure.unit_dimension
        if inside and same_kind and fits(selected * inside.size / figure.unit_size):
            raise BadInput(
                f"The result seems to be in {inside.unit}, and was not taken so. If it is, "
                f"work in SI, and multiply it by unit('{inside.unit}'). If not, name it AS si."
            )
    if fits(selected):
        remedy = "If it works in the author's units, write printed in a column headed units."
        if meaning:
            remedy = f"{column} is in {meaning.unit}: check that unit and the figure's."
        raise BadInput(
            f"The query gives {selected:g}, which fits the figure only before it is converted to "
            f"{figure.unit}. {remedy}"
        )
    if figure.in_printed_units and not meaning and fits(selected / figure.unit_size):
        raise BadInput(
            f"The query gives {selected:g}, which fits the figure only if it is in SI. If it is, "
            "write si in a column headed units."
        )
