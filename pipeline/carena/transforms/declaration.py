"""How a transform says what it reads and writes, and the order that follows from that."""

import importlib
import inspect
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from typing import TypeVar

import pandas as pd

import carena.transforms
from carena.stages import DERIVED_STAGES, stages_for
from carena_schemas.catalogue import Model, table_name

Outputs = Mapping[Model, pd.DataFrame]
Needs = Mapping[Model, Sequence[Model | str]]
_Function = TypeVar("_Function", bound=Callable[..., Outputs])


@dataclass(frozen=True)
class Transform:
    """A function from whole tables to whole tables. See `transform` for the fields."""

    function: Callable[..., Outputs]
    stage: str
    reads: tuple[Model, ...]
    optional: tuple[Model, ...]
    writes: tuple[Model, ...]
    methods: Mapping[str, str]
    needs: Needs
    across_ships: bool

    @property
    def name(self) -> str:
        return f"{self.function.__module__}.{self.function.__name__}"

    @property
    def inputs(self) -> tuple[Model, ...]:
        return self.reads + self.optional

    @property
    def description(self) -> str:
        return inspect.getdoc(self.function) or ""


_declared: dict[str, Transform] = {}


def transform(
    *,
    stage: str,
    reads: Sequence[Model],
    optional: Sequence[Model] = (),
    writes: Sequence[Model],
    methods: Mapping[str, str],
    needs: Needs | None = None,
    across_ships: bool = False,
) -> Callable[[_Function], _Function]:
    """Declare a function that takes a frame for each table of `reads`, then of `optional`.

    It is called only when every table of `reads` has rows, and with the rows of any number of
    records. It returns a frame for each table of `writes` that it has rows for, and may add
    `Problems` and `Assumptions`. `methods` gives the citation of each method by its name in the
    `method` column; the docstring says what is done, in words for users.

    Where `reads` is not enough to get rows, `needs` tells `carena explain` what more each table
    worth mentioning takes: tables, or words such as "kg".

    The rows of one record must not depend on another record's. A large record is divided between
    its ships, unless `across_ships` says that one ship's rows depend on another's.
    """

    def declare(function: _Function) -> _Function:
        found = Transform(
            function,
            stage,
            tuple(reads),
            tuple(optional),
            tuple(writes),
            methods,
            needs or dict.fromkeys(writes, ()),
            across_ships,
        )
        _declared[found.name] = found
        return function

    return declare


def declared(function: Callable[..., Outputs]) -> Transform:
    return _declared[f"{function.__module__}.{function.__name__}"]


@cache
def transforms() -> tuple[Transform, ...]:
    """Every transform, each after all those that write what it reads."""
    for module in pkgutil.walk_packages(carena.transforms.__path__, "carena.transforms."):
        importlib.import_module(module.name)
    found = sorted(_declared.values(), key=lambda t: (DERIVED_STAGES.index(t.stage), t.name))
    graph: dict[str, list[str]] = {}
    for reader in found:
        writers = [writer for writer in found if set(writer.writes) & set(reader.inputs)]
        for writer in writers:
            if writer.stage not in stages_for(reader.stage):
                shared = ", ".join(map(table_name, set(writer.writes) & set(reader.inputs)))
                raise TypeError(f"{reader.name} reads {shared}: its stage must need {writer.stage}")
        graph[reader.name] = [writer.name for writer in writers]
    return tuple(_declared[name] for name in TopologicalSorter(graph).static_order())
