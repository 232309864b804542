"""Changing a user's file only if it is still as it was when it was shown."""

import hashlib
from pathlib import Path

from carena.errors import CarenaError
from carena.store.atomic import replacing


class ChangedMeanwhile(CarenaError):
    """Another program, or another page, has written the file."""


def content_of(path: Path) -> bytes:
    return path.read_bytes() if path.exists() else b""


def version_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def unchanged_content(path: Path, version: str) -> bytes:
    """The file's bytes, if they are of that version. An absent file has none."""
    if version_of(content := content_of(path)) != version:
        raise ChangedMeanwhile(
            f"{path.name} has been changed since this page read it, and was left as it is. "
            "Load the page again to go on from what it holds now."
        )
    return content


def write_if_unchanged(path: Path, version: str, content: bytes) -> str:
    """Returns the new version. With no content, the file is removed."""
    if not content:
        unchanged_content(path, version)
        path.unlink(missing_ok=True)
    else:
        with replacing(path) as aside:
            aside.write_bytes(content)
            unchanged_content(path, version)
    return version_of(content)
