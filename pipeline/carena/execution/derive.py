"""One derived stage: recompute the records that changed and keep the rows of the others."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cache

import pyarrow as pa

from carena.execution.executors import Workers
from carena.execution.pieces import Piece
from carena.execution.work import work
from carena.store.frames import concatenated, layout_of
from carena.store.tables import Stored, store_stage
from carena.transforms.declaration import transforms
from carena_schemas.base import Packed
from carena_schemas.catalogue import Model, table_name
from carena_schemas.records import Ships

# Below this many ships, starting processes costs more than it saves.
SHIPS_WORTH_SHARING = 200
# A piece has this many ships or, if each has only a few rows, about this many rows.
SHIPS_A_PIECE = 250
ROWS_A_PIECE = 60_000
# A packed hull is as much work as the rows of offsets that it was made from.
ROWS_A_PACKED_ROW = 250


def derive(
    stored: Stored,
    stage: str,
    *,
    changed: Collection[str],
    kept: Collection[str],
    workers: Workers,
    progress: Callable[[str], None],
) -> dict[Model, pa.Table]:
    """Write the stage's tables, and return them."""
    made: dict[Model, list[pa.Table]] = defaultdict(list)
    earlier = cache(lambda model: stored.rows(layout_of(model), changed if kept else None))

    def so_far(model: Model) -> pa.Table:
        return concatenated(layout_of(model), [earlier(model), *made.get(model, ())])

    ships = earlier(Ships).select(["record_id", "ship_id"])
    if len(ships) >= SHIPS_WORTH_SHARING or workers.scheduler:
        workers.start()
    for transform in (declared for declared in transforms() if declared.stage == stage):
        if not all(len(so_far(model)) for model in transform.reads):
            continue
        whole = Piece(transform, [so_far(model) for model in transform.inputs], ships)
        names = whole.owners(whole.owner)
        size = _piece_size(len(names), _rows(whole), workers.jobs)
        count, pieces = -(-len(names) // size), whole.divided(whole.owner, names, size)
        # One piece is not worth sending to a local process, and may be a large one.
        mapping = workers.map if count > 1 or workers.scheduler else map
        for done, results in enumerate(mapping(work, pieces), 1):
            progress(f"{table_name(transform.writes[0])}, {done} of {count}")
            for model, rows in results:
                made[model].append(rows)
    return store_stage(stored.project.derived(stage), made, kept)


def _rows(piece: Piece) -> int:
    return sum(
        len(rows) * (ROWS_A_PACKED_ROW if issubclass(model, Packed) else 1)
        for model, rows in zip(piece.transform.inputs, piece.inputs, strict=True)
    )


def _piece_size(ships: int, rows: int, jobs: int) -> int:
    """Equal pieces, in a number that keeps every worker busy to the end."""
    count = -(-ships // max(SHIPS_A_PIECE, ships * ROWS_A_PIECE // rows))
    return -(-ships // (-(-count // jobs) * jobs)) if count > 1 else ships
