"""Which files of a folder carena wrote, since no others are its to delete or replace."""

import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from carena.errors import CarenaError
from carena.project import Project
from carena.store.atomic import replacing

_LIST = ".carena-files.json"
# A file that stands alone has this among its first bytes.
MARK = "carena: "
_HEAD_BYTES = 400


def write_own(project: Project, path: Path, content: bytes) -> None:
    """Write a file that has the `MARK`, over no file that lacks it."""
    if path.resolve().is_relative_to(project.raw.resolve()):
        raise CarenaError(
            f"{path} is among the records, and carena did not write them. Choose another --out."
        )
    if path.is_file():
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
        if head and MARK.encode() not in head:
            raise CarenaError(
                f"{path} is there already, and carena did not write it. Choose another --out."
            )
    elif path.exists():
        path.write_bytes(content)  # Such as a pipe.
        return
    with replacing(path) as aside:
        aside.write_bytes(content)


def written_in(folder: Path) -> set[Path]:
    """Those in its list, and those of a datapackage.json of ours."""
    names: set[str] = set()
    with suppress(OSError, ValueError, TypeError):
        names |= set(json.loads((folder / _LIST).read_bytes()))
    with suppress(OSError, ValueError, TypeError, KeyError):
        package = json.loads((folder / "datapackage.json").read_bytes())
        if package["name"] == "carena-export":
            names |= {"datapackage.json", *(resource["path"] for resource in package["resources"])}
    return {folder / name for name in names if isinstance(name, str) and Path(name).name == name}


def claim(folder: Path, paths: Iterable[Path]) -> None:
    """Before writing these: refuse if one is another's, and else put them in the list."""
    ours, wanted = written_in(folder), set(paths)
    if others := sorted(path for path in wanted - ours if path.exists()):
        raise CarenaError(
            f"{others[0]} is there already, and carena did not write it. Move it, or write to "
            "another folder."
        )
    remember(folder, ours | wanted)


def remember(folder: Path, paths: Iterable[Path]) -> None:
    with replacing(folder / _LIST) as aside:
        aside.write_text(json.dumps(sorted(path.name for path in paths)), encoding="ascii")
