"""The files that the workbench may touch: the project's records, and those that are dropped in."""

import re
import secrets
import shutil
from collections.abc import AsyncIterator
from dataclasses import dataclass
from pathlib import Path

from carena.errors import CarenaError
from carena.ingest.files import limits, path_inside
from carena.ingest.files.images import SUFFIXES
from carena.project import Project
from carena.report.export.package import file_name

MOST_UPLOAD_BYTES = 400 * limits.MEGABYTE


@dataclass(frozen=True)
class Desk:
    """A dropped file waits in `uploads` until it is saved as a record."""

    project: Project
    uploads: Path

    def record(self, record_id: str) -> Path:
        if record_id not in self.project.record_ids():
            raise CarenaError(f"There is no record {record_id!r}. Go back to the first page.")
        folder = self.project.raw / record_id
        if not folder.resolve().is_relative_to(self.project.root.resolve()):
            raise CarenaError(f"{record_id} is a link out of the project. Copy it into data/raw.")
        return folder

    def file(self, record_id: str, name: str) -> Path:
        """One that need not exist yet."""
        folder = self.record(record_id)
        path = folder / name
        return (
            path_inside(folder, name)
            if path.is_symlink() or path.parent != folder or path.exists()
            else path
        )

    def scans(self, record_id: str) -> list[str]:
        names = (path.name for path in self.record(record_id).iterdir())
        return sorted(name for name in names if name.lower().endswith(SUFFIXES))

    def upload(self, token: str) -> Path:
        found = [*(self.uploads / token).glob("*")] if token.isalnum() else []
        if not found:
            raise CarenaError("That file is no longer here. Drop it in again.")
        return found[0]

    async def receive(self, name: str, chunks: AsyncIterator[bytes]) -> str:
        """Keep a file under a name that is safe on any system. Returns its token."""
        stem, _, suffix = re.sub(r"[^\w. -]", "_", name).strip(". ")[-100:].rpartition(".")
        folder = self.uploads / secrets.token_hex(8)
        folder.mkdir(parents=True)
        try:
            with (folder / file_name(stem or suffix or "table", suffix if stem else "txt")).open(
                "wb"
            ) as file:
                async for chunk in chunks:
                    file.write(chunk)
                    if file.tell() > MOST_UPLOAD_BYTES:
                        most = MOST_UPLOAD_BYTES // limits.MEGABYTE
                        raise CarenaError(f"The file has over {most} MB. Use `carena add` for it.")
        except BaseException:
            shutil.rmtree(folder)
            raise
        return folder.name
