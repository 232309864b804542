"""A printed figure, and what the audit finds of it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple, Self

from carena.audit.verdicts import APPROXIMATE, Printed, Recomputed


class Meaning(NamedTuple):
    """What a name in a query stands for: a unit, or a column of the record's own table."""

    unit: str
    size: float
    zero: float
    dimension: str
    step: float = 0.0


@dataclass(eq=False)
class Figure:
    """A row of `printed_figures`, and after `glossary` the columns that `audit` adds."""

    record_id: str
    file: str
    file_row: int
    label: str | None
    value: float | None
    step: float | None
    uncorrected_value: float | None
    uncorrected_step: float | None
    unit: str | None
    unit_size: float
    unit_zero: float
    unit_dimension: str
    working: str | None
    tolerance: float
    scale: float | None
    approximate: bool
    assumes: str | None
    recompute: str | None
    follows: str | None
    in_printed_units: bool
    glossary: str

    recomputed: float | None = None
    difference_percent: float | None = None
    allowed: float | None = None
    verdict: str = "not_recomputable"
    certainty: str | None = None
    from_printed: bool = False
    slip: str | None = None
    first_slip: str | None = None
    slip_evidence: str | None = None
    causes: list["Figure"] = field(default_factory=list)

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> Self:
        return cls(**{each.name: row[each.name] for each in fields(cls) if each.name in row})

    @cached_property
    def meanings(self) -> dict[str, Meaning]:
        """Those of its queries' names that only its record knows. A unit's is in quotes."""
        return {name: Meaning(*meaning) for name, meaning in json.loads(self.glossary).items()}

    @property
    def has_exact_operands(self) -> bool:
        """A working with no tolerance is the arithmetic of numbers that were never rounded."""
        return self.working is not None and self.tolerance == 0

    @property
    def printed(self) -> Printed:
        assert self.value is not None
        return self._as(self.value, self.step or 0.0)

    @property
    def digitized(self) -> Printed | None:
        if self.uncorrected_value is None or self.uncorrected_step is None:
            return None
        return self._as(self.uncorrected_value, self.uncorrected_step)

    def _as(self, value: float, step: float) -> Printed:
        tolerance = max(self.tolerance, APPROXIMATE * self.approximate)
        return Printed(value, step, tolerance, self.scale or 0.0)

    def hold_against(self, ours: Recomputed) -> None:
        self.recomputed, self.allowed = ours.value, self.printed.allowed(ours)
        if ours.value:
            self.difference_percent = 100 * (self.printed.value - ours.value) / abs(ours.value)
