"""Finds the tables and describes their columns in plain terms."""

import importlib
import inspect
import pkgutil
import re
from dataclasses import dataclass
from functools import cache
from typing import get_type_hints

import carena_schemas
from carena_schemas.base import Described, Interim, Packed

Model = type[Described]

TRACE_COLUMNS = ("entry", "file", "file_row", "file_column")
_PLACES = {"record_id": -2, "ship_id": -1} | {name: i for i, name in enumerate(TRACE_COLUMNS, 1)}


@dataclass(frozen=True)
class Column:
    """One column of one table."""

    name: str
    type: type
    description: str
    nullable: bool = True
    unit: str = ""
    default: str | bool | None = None
    choices: tuple[str, ...] = ()

    @property
    def is_name(self) -> bool:
        """It names a ship, a propeller or the like, which only one record may have."""
        return self.name.endswith("_id") and self.name != "record_id"

    @property
    def field(self) -> str:
        """The name without its unit or `_id`, which is what a record calls it.

        >>> Column("water_density_kg_m3", float, "", unit="kg/m3").field
        'water_density'
        """
        words = re.findall(r"[a-z0-9]+", self.unit.lower().replace("%", "percent")) or ["id"]
        if words[0] == "1":
            words[0] = "per"
        return re.sub("_" + "_?(?:per_)?".join(words) + "$", "", self.name)


@cache
def tables() -> dict[str, Model]:
    """Every table of the database, by name."""
    return {name: model for name, model in stored_tables().items() if not issubclass(model, Packed)}


@cache
def stored_tables() -> dict[str, Model]:
    """Those and the packed ones. A class whose name starts with `_` only lends its columns."""
    found: dict[str, Model] = {}
    for module_info in pkgutil.iter_modules(carena_schemas.__path__, "carena_schemas."):
        module = importlib.import_module(module_info.name)
        for name, model in vars(module).items():
            declared_here = inspect.isclass(model) and model.__module__ == module.__name__
            if not declared_here or not issubclass(model, Described):
                continue
            if (
                module.__name__ == Described.__module__
                or name.startswith("_")
                or issubclass(model, Interim)
            ):
                continue
            if found.setdefault(table_name(model), model) is not model:
                raise TypeError(f"Two tables are named {table_name(model)}.")
    return dict(sorted(found.items()))


def table_name(model: Model) -> str:
    """`HullFactors` is `hull_factors`."""
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", model.__name__).lower()


def description(model: Model) -> str:
    """The docstring, on one line."""
    return " ".join((model.__doc__ or "").split())


@cache
def columns(model: Model) -> dict[str, Column]:
    """The columns in order: whose row it is, the table's own, then where it was read."""
    types = get_type_hints(model)
    found = {}
    for name in sorted(types, key=lambda name: _PLACES.get(name, 0)):
        if types[name] not in (str, float, int, bool, bytes):
            continue
        declared = inspect.getattr_static(model, name)
        metadata = declared.metadata or {}
        found[name] = Column(
            name=name,
            type=types[name],
            description=declared.description,
            nullable=declared.nullable,
            unit=metadata.get("unit", ""),
            default=metadata.get("default"),
            choices=tuple(metadata.get("choices") or ()),
        )
    return found


@cache
def column_units() -> dict[str, str]:
    """The unit of each column whose name ends in one. A name has the same unit in every table."""
    every = (column for model in tables().values() for column in columns(model).values())
    return {c.name: c.unit for c in every if c.unit and c.field != c.name}
