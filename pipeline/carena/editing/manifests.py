"""Changing keys of a record.toml, and keeping its comments and all else."""

from collections.abc import Mapping, MutableMapping
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from carena.errors import CarenaError

# The new value of each key, with dots between nested ones. None removes a key.
Changes = Mapping[str, Any]


def changed_manifest(text: str, index: int, table: Changes, ship: Changes, record_id: str) -> str:
    r"""With those changes to one entry of [[tables]], and to its ship's entry of [[ships]].

    >>> text = '[[tables]]\nunit = "m"  # as on p. 3\nrows = "1-9"\n'
    >>> print(changed_manifest(text, 0, {"unit": "ft", "rows": None, "fields.x.at": 2}, {}, "a"))
    [[tables]]
    unit = "ft"  # as on p. 3
    fields = {x = {at = 2}}
    <BLANKLINE>
    """
    try:
        document: Any = tomlkit.parse(text)
        entry = document["tables"][index]
        for key, value in table.items():
            _set(entry, key.split("."), value)
        for key, value in ship.items():
            _set(_ship_entry(document, entry.get("ship"), record_id), [key], value)
        return tomlkit.dumps(document)
    except (TOMLKitError, LookupError, TypeError, AttributeError) as error:
        raise CarenaError(
            f"record.toml cannot be changed here ({error}). Edit it by hand."
        ) from error


def _set(table: MutableMapping[Any, Any], path: list[str], value: object) -> None:
    first, *rest = path
    if rest and isinstance(table.get(first), Mapping):
        _set(table[first], rest, value)
    elif value is None:
        if not rest:
            table.pop(first, None)
    elif not rest:
        table[first] = value
    else:
        table[first] = _nested(rest, value)


def _nested(path: list[str], value: object) -> object:
    if not path:
        return value
    inline = tomlkit.inline_table()
    inline[path[0]] = _nested(path[1:], value)
    return inline


def _ship_entry(document: Any, ship_id: str | None, record_id: str) -> Any:
    ships = document.get("ships", [])
    if not ships and not any(table.get("kind") == "ships" for table in document["tables"]):
        document["ships"] = [{"id": ship_id or record_id}]
        ships = document["ships"]
    hers = [ship for ship in ships if ship_id in (None, ship.get("id"))]
    if len(hers) != 1:
        raise CarenaError("This table is not of one ship in [[ships]]. Edit her draft where it is.")
    return hers[0]
