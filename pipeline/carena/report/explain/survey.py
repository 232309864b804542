"""`explain SHIP`: what is known, and which missing input would unlock which table."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from carena.report.explain.subject import Section, Subject, describe_assumption, describe_source
from carena.report.text import show
from carena.transforms.declaration import transforms
from carena_schemas.base import Ingested, Input
from carena_schemas.catalogue import TRACE_COLUMNS, Model, columns, table_name, tables
from carena_schemas.records import Ships

# The kinds of table that a record would have to add.
Lack = frozenset[str]


def survey(subject: Subject) -> Iterator[Section]:
    counts = _counts(subject)
    yield subject.name, [describe_source(subject), *_stated(subject)]
    derived = {model for transform in transforms() for model in transform.writes}
    kinds = {model for model in counts if issubclass(model, Input)} - {Ships}
    for title, models in (("Read from the record", kinds), ("Derived", derived)):
        listed = [
            f"{table_name(m)} ({count})" for m, count in counts.items() if count and m in models
        ]
        yield f"{title} (rows)", [", ".join(listed)] if listed else []
    assumed = (describe_assumption(row, subject.units) for row in subject.query("*", "assumptions"))
    yield "Assumptions", list(dict.fromkeys(assumed))
    yield subject.problems()
    yield "To unlock more", unlocking(subject)


def _counts(subject: Subject) -> dict[Model, int]:
    return {
        model: subject.query("count(*) AS n", name, f"AND {subject.column} NOTNULL")[0]["n"]
        for name, model in tables().items()
        if name in subject.comments and subject.owns(name)
    }


def _stated(subject: Subject) -> list[str]:
    if subject.column != "ship_id":
        return []
    (ship,) = subject.query("*", "ships")
    ours = ("record_id", "ship_id", *TRACE_COLUMNS)
    stated = {name: value for name, value in ship.items() if name not in ours}
    absent = [columns(Ships)[name].field for name, value in stated.items() if value is None]
    lines = [
        f"{column.field}: "
        + (subject.units.quantity(value, column.unit, 6) if column.type is float else show(value))
        for name, value in stated.items()
        if value is not None and (column := columns(Ships)[name])
    ]
    return lines + [f"Not stated: {', '.join(absent)}"] * bool(absent)


def unlocking(subject: Subject, table: str | None = None) -> list[str]:
    """For each table in which the subject has no rows, the fewest kinds that would give some."""
    counts = _counts(subject)

    def has_rows(model: Model) -> bool:
        if model in counts:
            return bool(counts[model])
        return table_name(model) in tables() and bool(
            subject.query("1", table_name(model), "LIMIT 1")
        )

    @cache
    def lack(need: Model | str) -> Lack:
        if isinstance(need, str):
            return Lack([need])
        if has_rows(need):
            return Lack()
        if issubclass(need, Ingested):
            return Lack([table_name(need)])
        ways = (
            Lack().union(*map(lack, (*writer.reads, *writer.needs[need])))
            for writer in transforms()
            if need in writer.needs
        )
        return min(ways, key=_fewest, default=Lack())

    unlocked: dict[Lack, list[str]] = defaultdict(list)
    for model, count in counts.items():
        if not count and not issubclass(model, Ingested) and table in (None, table_name(model)):
            unlocked[lack(model)].append(table_name(model))
    return [
        f"For {', '.join(unlocked[kinds])}: give {'; and '.join(sorted(kinds))}."
        for kinds in sorted(filter(None, unlocked), key=_fewest)
    ]


def _fewest(kinds: Lack) -> tuple[int, list[str]]:
    return len(kinds), sorted(kinds)
