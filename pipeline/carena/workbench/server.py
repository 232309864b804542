"""Serving the workbench on this machine alone, until it is stopped."""

import mimetypes
import secrets
import shutil
import socket
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import uvicorn

from carena.errors import CarenaError, debugging
from carena.project import Project
from carena.workbench.app import workbench
from carena.workbench.desk import Desk

_LOOPBACK = "127.0.0.1"
_UPLOADS = ".uploads-"
# What a workbench that was killed has left is cleared after so long, since another may be running.
_ABANDONED_SECONDS = 7 * 24 * 3600


def serve(project: Project, port: int, ready: Callable[[str], None]) -> None:
    """`ready` gets the address, once a browser can be sent there. Port 0 is any free one."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise CarenaError(
            f"Port {port} cannot be used. Give another, or leave --port out."
        ) from error
    # Windows takes these from its registry, where they are often wrong.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    project.reports.mkdir(parents=True, exist_ok=True)
    for left in project.processed.glob(f"{_UPLOADS}*"):
        if time.time() - left.stat().st_mtime > _ABANDONED_SECONDS:
            shutil.rmtree(left, ignore_errors=True)
    uploads = tempfile.TemporaryDirectory(
        prefix=_UPLOADS, dir=project.processed, ignore_cleanup_errors=True
    )
    with listener, uploads:
        key, port = secrets.token_urlsafe(18), listener.getsockname()[1]
        config = uvicorn.Config(
            workbench(Desk(project, Path(uploads.name).absolute()), key, port),
            log_level="error" if debugging() else "critical",
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        ready(f"http://{_LOOPBACK}:{port}/{key}/")
        uvicorn.Server(config).run([listener])
