"""Gathers the results of ship after ship, and makes each table's frame only once."""

from collections import defaultdict
from typing import Any, Protocol

import numpy as np
import pandas as pd

from carena.transforms.declaration import Outputs
from carena_schemas.catalogue import Model
from carena_schemas.notes import Assumptions, Problems


class Placed(Protocol):
    """A ship's row of an ingested table, which knows where it was read."""

    @property
    def ship_id(self) -> str: ...
    @property
    def file(self) -> str | None: ...
    @property
    def file_row(self) -> int | None: ...
    @property
    def file_column(self) -> int | None: ...


class Rows:
    """Rows for any number of tables. Those of one table must all have the same columns."""

    def __init__(self) -> None:
        self._parts: dict[Model, list[dict[str, Any]]] = defaultdict(list)

    def add(self, table: Model, **columns: Any) -> None:
        """Add one row or, if some columns are arrays, as many as they hold."""
        self._parts[table].append(columns)

    def problem(self, source: Placed, severity: str, message: str) -> None:
        """Say something about a ship, at the place of `source`."""
        place = {
            "file": source.file,
            "file_row": source.file_row,
            "file_column": source.file_column,
        }
        self.add(Problems, ship_id=source.ship_id, severity=severity, message=message, **place)

    def assume(
        self, ship_id: str, quantity: str, note: str, value: float = np.nan, unit: str | None = None
    ) -> None:
        """Store something that the record does not state."""
        self.add(Assumptions, ship_id=ship_id, quantity=quantity, note=note, value=value, unit=unit)

    def frames(self) -> Outputs:
        frames = {table: _frame(parts) for table, parts in self._parts.items()}
        notes = frames.keys() & {Assumptions, Problems}
        return frames | {table: frames[table].drop_duplicates() for table in notes}


def _frame(parts: list[dict[str, Any]]) -> pd.DataFrame:
    arrays = [name for name, value in parts[0].items() if isinstance(value, np.ndarray)]
    frame = pd.DataFrame({n: [part[n] for part in parts] for n in parts[0] if n not in arrays})
    if not arrays:
        return frame
    counts = [len(part[arrays[0]]) for part in parts]
    columns = {name: np.concatenate([part[name] for part in parts]) for name in arrays}
    return frame.take(np.repeat(frame.index, counts)).reset_index(drop=True).assign(**columns)
