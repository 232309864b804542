"""What each stage was last built from, so that a run can skip it. Quick to import, on purpose."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path

import carena_schemas
from carena.project import RECORD_FILE, Project
from carena.store.atomic import replacing
from carena.summary import Tally

# Scans kept beside a record's tables can be large, and are read only if one is traced.
_TRACEABLE = frozenset({".jpg", ".jpeg", ".png", ".tif", ".tiff"})
_NOT_READ = _TRACEABLE | {".pdf", ".djvu", ".pyc"}


def _files(folder: Path, skip: tuple[str, ...] = ()) -> Iterator[str]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if name not in skip)
        for name in sorted(names):
            suffix = name[name.rfind(".") :].lower()
            if suffix not in _NOT_READ or (suffix in _TRACEABLE and _has_tracing(folder)):
                yield f"{parent}{os.sep}{name}"


def _has_tracing(folder: Path) -> bool:
    try:
        return b"tracing" in (folder / RECORD_FILE).read_bytes().replace(b"\0", b"")
    except OSError:
        return False


def fingerprint(folder: Path, skip: tuple[str, ...] = ()) -> str:
    """A digest of the names and bytes of the files in a folder. Times can lie; bytes cannot."""
    digest, start = hashlib.sha256(), len(str(folder))
    for path in _files(folder, skip):
        digest.update(os.fsencode(path[start:].replace(os.sep, "/")) + b"\0")
        try:
            with open(path, "rb") as file:  # noqa: PTH123 - a Path each doubles an archive's time
                while block := file.read(1 << 20):
                    digest.update(block)
                digest.update(b"%d" % file.tell())
        except OSError:
            digest.update(b"unreadable")
    return digest.hexdigest()[:32]


@cache
def code_fingerprint() -> str:
    packages = (Path(__file__).parent, Path(carena_schemas.__file__).parent)
    return "".join(fingerprint(package, ("_raw", "__pycache__")) for package in packages)


@dataclass(frozen=True)
class Sources:
    """The fingerprints of all that a build comes from."""

    code: str
    records: dict[str, str]
    queries: str

    @classmethod
    def of(cls, project: Project) -> "Sources":
        records = {name: fingerprint(project.raw / name) for name in project.record_ids()}
        return cls(code_fingerprint(), records, fingerprint(project.queries))

    def key(self, stage: str) -> str:
        queries = self.queries if stage in ("publish", "report") else ""
        return hashlib.sha256(json.dumps([self.code, self.records, queries]).encode()).hexdigest()


@dataclass(frozen=True)
class Stamp:
    """How one stage was left: from what, with which files, and with what to say of it.

    `records` has the fingerprint of each record whose rows may be kept while it stays the same.
    """

    key: str = ""
    code: str = ""
    records: dict[str, str] = field(default_factory=dict)
    outputs: dict[str, list[int]] = field(default_factory=dict)
    tally: Tally = field(default_factory=Tally)

    @classmethod
    def load(cls, project: Project, stage: str) -> "Stamp":
        """The stage's stamp; an empty one if it or any of its files is missing or changed."""
        try:
            saved = json.loads(_stamp_path(project, stage).read_bytes())
            stamp = cls(**saved | {"tally": Tally(**saved["tally"])})
            paths = (project.processed / name for name in stamp.outputs)
            intact = (
                stamp.code == code_fingerprint() and signatures(project, paths) == stamp.outputs
            )
        except (OSError, ValueError, TypeError, KeyError):
            return cls()
        return stamp if intact else cls()

    @staticmethod
    def void(project: Project, stage: str) -> None:
        """Before a stage's files change: if it is cut short, nothing in them is trusted."""
        _stamp_path(project, stage).unlink(missing_ok=True)

    def save(self, project: Project, stage: str) -> None:
        with replacing(_stamp_path(project, stage)) as aside:
            aside.write_text(
                json.dumps(vars(self) | {"tally": asdict(self.tally)}), encoding="ascii"
            )


def is_stale(project: Project) -> bool:
    """Whether the database may be older than the records."""
    return Stamp.load(project, "publish").key != Sources.of(project).key("publish")


def _stamp_path(project: Project, stage: str) -> Path:
    return project.processed / "stamps" / f"{stage}.json"


def signatures(project: Project, paths: Iterable[Path]) -> dict[str, list[int]]:
    """Size and times of each file, and of the log that a client writing to a database leaves."""
    found = {}
    for path in paths:
        status, name = path.stat(), path.relative_to(project.processed).as_posix()
        logged = path.suffix == ".duckdb" and path.with_name(path.name + ".wal").exists()
        found[name] = [status.st_size, status.st_mtime_ns, status.st_ctime_ns, logged]
    return found
