"""Writing only the pages whose facts have changed, or whose files are no longer as written."""

import hashlib
import json
import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from carena.freshness import code_fingerprint, signatures
from carena.project import Project
from carena.store.atomic import replacing


@dataclass(frozen=True)
class _Entry:
    """What a page was drawn from, and its files' signatures."""

    digest: str
    files: dict[str, list[int]]


class Ledger:
    """The pages on disk, by kind and then by the id of their ship or record."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._path = project.processed / "stamps" / "pages.json"
        self._current: dict[str, dict[str, _Entry]] = {}
        try:
            self._last = {
                kind: {owner: _Entry(**entry) for owner, entry in entries.items()}
                for kind, entries in json.loads(self._path.read_bytes()).items()
            }
        except (OSError, ValueError, TypeError, AttributeError):
            self._last = {}

    def owners(self, kind: str) -> list[str]:
        """Those that had a page last time."""
        return list(self._last.get(kind, ()))

    def keep(
        self, kind: str, owner: str, facts: object, draw: Callable[[], dict[str, str]]
    ) -> None:
        """Bring one page up to date. `draw` gives each file's text, from `facts` alone."""
        digest = hashlib.sha256(pickle.dumps((code_fingerprint(), facts))).hexdigest()[:32]
        entry = self._last.get(kind, {}).get(owner)
        if not (entry and entry.digest == digest and self._intact(entry)):
            paths = [_write(self._project.reports / name, text) for name, text in draw().items()]
            entry = _Entry(digest, signatures(self._project, paths))
        self._current.setdefault(kind, {})[owner] = entry

    def close(self) -> list[Path]:
        """Remove our pages that were not kept, and return the files of those that were."""
        kept = self._files(self._current)
        for path in set(self._files(self._last)) - set(kept):
            if path.is_relative_to(self._project.reports) and ".." not in path.parts[-5:]:
                path.unlink(missing_ok=True)
                with suppress(OSError):
                    path.parent.rmdir()
        with replacing(self._path) as aside:
            aside.write_text(json.dumps(self._current, default=asdict), encoding="ascii")
        return kept

    def _files(self, pages: dict[str, dict[str, _Entry]]) -> list[Path]:
        entries = (entry for of_kind in pages.values() for entry in of_kind.values())
        return [self._project.processed / name for entry in entries for name in entry.files]

    def _intact(self, entry: _Entry) -> bool:
        try:
            paths = (self._project.processed / name for name in entry.files)
            return signatures(self._project, paths) == entry.files
        except OSError:
            return False


def _write(path: Path, text: str) -> Path:
    with replacing(path) as aside:
        aside.write_bytes(text.encode())
    return path
