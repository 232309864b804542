"""Running a few transforms on tables in memory, with no project: for Python and the workbench."""

from collections.abc import Callable, Mapping

import pyarrow as pa

from carena.execution.pieces import Piece
from carena.execution.work import work
from carena.store.frames import concatenated, layout_of
from carena.transforms.declaration import Outputs, declared
from carena_schemas.catalogue import Model
from carena_schemas.records import Ships

Tables = Mapping[Model, pa.Table]


def derived(given: Tables, *functions: Callable[..., Outputs]) -> dict[Model, pa.Table]:
    """The given tables, with the validated rows that these transforms add to them in turn."""
    tables = dict(given)
    for transform in map(declared, functions):
        inputs = [tables.get(model, layout_of(model).empty) for model in transform.inputs]
        for model, rows in work(Piece(transform, inputs, tables[Ships])):
            tables[model] = concatenated(layout_of(model), [tables.get(model, rows[:0]), rows])
    return tables
