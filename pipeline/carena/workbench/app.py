"""The addresses that the page uses, each under the key."""

import inspect
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

import carena.report.site
from carena.editing.versions import ChangedMeanwhile
from carena.errors import BadInput, CarenaError
from carena.ingest.files.images import read_scan
from carena.workbench import drawings, proofreading, tables
from carena.workbench.desk import Desk
from carena.workbench.guard import Guard
from carena.workbench.overview import Run, overview
from carena.workbench.showing import Json

MOST_REQUEST_BYTES = 2_000_000
_STATIC = Path(__file__).with_name("static")
_ROLES = Path(carena.report.site.__file__).with_name("templates") / "roles.css"
# Each takes the desk and a request, which is checked against the type of its parameter.
_ACTIONS: dict[str, Callable[[Desk, Any], Json]] = {
    "try-table": tables.try_table,
    "save-table": tables.save_table,
    "suspects": proofreading.list_suspects,
    "suspect": proofreading.show_suspect,
    "settle": proofreading.settle,
    "undo": proofreading.undo,
    "start-tracing": drawings.start,
    "tracing": drawings.tracing,
}


def workbench(desk: Desk, key: str, port: int) -> ASGIApp:
    run, one_at_a_time = Run(desk.project), threading.Lock()

    def alone(action: Callable[[Desk, Any], Json], checked: Any) -> Json:
        with one_at_a_time:
            return action(desk, checked)

    async def act(request: Request) -> Response:
        if (action := _ACTIONS.get(request.path_params["action"])) is None:
            return Response(status_code=404)
        kind = inspect.get_annotations(action)["request"]
        checked = kind.model_validate_json(await _body(request))
        return JSONResponse(await run_in_threadpool(alone, action, checked))

    async def upload(request: Request) -> Response:
        token = await desk.receive(request.query_params.get("name", ""), request.stream())
        return JSONResponse({"upload": token})

    def tile(request: Request) -> Response:
        scan = desk.file(*(request.query_params.get(name, "") for name in ("record", "file")))
        place = (request.path_params[name] for name in ("reduction", "column", "row"))
        return Response(drawings.tile(scan, *place), media_type="image/png")

    def scan_size(request: Request) -> Response:
        scan = desk.file(*(request.query_params.get(name, "") for name in ("record", "file")))
        return JSONResponse({"size": read_scan(scan).shape[::-1]})

    def running(request: Request) -> Response:
        return JSONResponse(run.start() if request.method == "POST" else run.state)

    routes = [
        Route("/api/overview", lambda _: JSONResponse(overview(desk))),
        Route("/api/run", running, methods=["GET", "POST"]),
        Route("/api/upload", upload, methods=["POST"]),
        Route("/api/scan", scan_size),
        Route("/api/tile/{reduction:int}/{column:int}/{row:int}", tile),
        Route("/api/{action}", act, methods=["POST"]),
        Route("/roles.css", lambda _: FileResponse(_ROLES)),
        Mount("/reports", StaticFiles(directory=desk.project.reports, check_dir=False)),
        Mount("/", StaticFiles(directory=_STATIC, html=True)),
    ]
    handlers: dict[Any, Any] = dict.fromkeys(
        (CarenaError, ValidationError, OSError, Exception), _refused
    )
    return Guard(
        Starlette(routes=[Mount(f"/{key}", routes=routes)], exception_handlers=handlers), key, port
    )


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        if len(body := body + chunk) > MOST_REQUEST_BYTES:
            raise CarenaError("That is more than the workbench takes at once.")
    return bytes(body)


def _refused(request: Request, error: Exception) -> Response:
    if isinstance(error, ValidationError):
        first = error.errors()[0]
        return JSONResponse({"error": f"{'.'.join(map(str, first['loc']))}: {first['msg']}."}, 400)
    if not isinstance(error, CarenaError | OSError):
        return JSONResponse(
            {"error": f"This is a fault in carena ({error!r}). Please report it."}, 500
        )
    place = f"Row {error.row}: " if isinstance(error, BadInput) and error.row else ""
    return JSONResponse(
        {"error": f"{place}{error}"}, 409 if isinstance(error, ChangedMeanwhile) else 400
    )
