"""What a run has to say when it ends."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

MOST_MESSAGES = 200


@dataclass(frozen=True)
class Tally:
    """What one stage made. It is saved, so that a run with nothing to do can still report."""

    rows: dict[str, int] = field(default_factory=dict)
    problems: dict[str, int] = field(default_factory=dict)
    verdicts: dict[str, int] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    first_slips: dict[str, int] = field(default_factory=dict)


@dataclass(frozen=True)
class Summary:
    """The outcome of a run. `ok` is false if any record or calculation had an error."""

    built: list[str]
    rows: dict[str, int]
    problems: dict[str, int]
    verdicts: dict[str, int]
    errors: list[str]
    outputs: list[Path]
    first_slips: dict[str, int] = field(default_factory=dict)
    """By their certainty."""

    @classmethod
    def of(cls, built: list[str], tallies: Iterable[Tally], outputs: list[Path]) -> "Summary":
        counted = ("rows", "problems", "verdicts", "first_slips")
        totals: dict[str, Counter[str]] = {name: Counter() for name in counted}
        errors = []
        for tally in tallies:
            errors += tally.errors
            for name, total in totals.items():
                total.update(getattr(tally, name))
        counts = {name: dict(total) for name, total in totals.items()}
        return cls(built=built, errors=errors, outputs=outputs, **counts)

    @property
    def ok(self) -> bool:
        return not self.errors


def describe_problem(problem: Mapping[str, Any]) -> str:
    """A row of `problems` on one line, with its place first."""
    record = problem["record_id"] and f"data/raw/{problem['record_id']}"
    path = "/".join(filter(None, [record, problem["file"]]))
    row = "line" if path.endswith(".toml") else "row"
    places = {
        row: problem["file_row"],
        "column": problem["file_column"],
        "ship": problem["ship_id"],
    }
    if problem["file_column"] and problem["file_row"]:
        del places["ship"]
    where = "".join(f", {name} {value}" for name, value in places.items() if value)
    return f"{problem['severity']}: {path}{where}: {problem['message']}"
