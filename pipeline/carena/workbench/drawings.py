"""Tracing a drawing: its tiles, the curves that the clicks give, and the hull drawn back on it."""

import io
from pathlib import Path

import numpy as np
from pydantic import BaseModel

from carena.editing.preview import Preview
from carena.editing.tracing import save_tracing, start_tracing, traced_in
from carena.editing.versions import content_of, version_of
from carena.errors import CarenaError
from carena.ingest.files.images import read_scan
from carena.ingest.files.manifest import Manifest
from carena.ingest.record.checks import validate
from carena.ingest.record.entries import read_record
from carena.ingest.tables.offsets.tracing.clicks import MOST_CLICKS, MOST_LINES, Traced, View
from carena.ingest.tables.offsets.tracing.drawing import LEAST_ON_INK, curve_of
from carena.methods.arrays import Floats
from carena.methods.tracing.calibration import Calibration
from carena.project import RECORD_FILE
from carena.report.lofting.offsets import stated_places
from carena.workbench.desk import Desk
from carena.workbench.showing import Json, shown_hull, shown_problems

TILE = 1024
_MOST_REDUCTION = 1024


class StartRequest(BaseModel):
    upload: str
    record: str
    unit: str


class TracingRequest(BaseModel):
    """With `traced`, that is saved first. `waterlines` and `buttocks` are those to draw back."""

    record: str
    index: int = 0
    traced: list[Traced] | None = None
    version: str = ""
    waterlines: str = ""
    buttocks: str = ""


def start(desk: Desk, request: StartRequest) -> Json:
    start_tracing(desk.project, desk.upload(request.upload), request.record, request.unit)
    return {"record": request.record}


def tracing(desk: Desk, request: TracingRequest) -> Json:
    manifest_path = desk.file(request.record, RECORD_FILE)
    manifest = Manifest.read(manifest_path).content
    try:
        settings = manifest["tables"][request.index]
        path, scan = (desk.file(request.record, settings[key]) for key in ("file", "image"))
    except (LookupError, TypeError) as error:
        raise CarenaError("That table is no tracing. Go back to the first page.") from error
    size = read_scan(scan).shape[::-1]
    version = version_of(content_of(path))
    if request.traced is not None:
        _check(request.traced, size)
        version = save_tracing(path, request.version, request.traced)
    traced = traced_in(path)
    validate([reading := read_record(desk.record(request.record))])
    preview = Preview.of(reading, settings.get("ship"))
    views, problems = reading.drawings.get(request.index + 1, {}), shown_problems(preview)
    try:
        faired = _drawn_back(preview, views, traced, request)
    except CarenaError as error:
        faired = []
        problems.insert(0, {"severity": "error", "place": "", "message": str(error)})
    ships = manifest.get("ships", [])
    return {
        "image": settings["image"],
        "size": size,
        "unit": settings.get("unit"),
        "ship": {key: str(value) for key, value in ships[0].items()} if len(ships) == 1 else {},
        "manifest_version": version_of(content_of(manifest_path)),
        "version": version,
        "traced": [vars(each) for each in traced],
        "curves": {each.title: _curve(scan, each, size) for each in traced if each.is_curve},
        "calibrated": list(views),
        "faired": faired,
        "hull": shown_hull(preview),
        "problems": problems,
    }


def _check(traced: list[Traced], size: tuple[int, ...]) -> None:
    """Nothing is saved that could not be opened again."""
    if len(traced) > MOST_LINES or sum(len(each.clicks) + 1 for each in traced) > MOST_CLICKS:
        raise CarenaError(f"A tracing may have {MOST_LINES} lines and {MOST_CLICKS:,} clicks.")
    for each in traced:
        each.check()
        if not each.is_within(size):
            raise CarenaError("That click is outside the drawing.")


def _curve(scan: Path, traced: Traced, size: tuple[int, ...]) -> Json | None:
    if not traced.is_within(size):
        return None
    curve = curve_of(scan, traced.clicks)
    points = curve.points.round(1)
    off = np.split(np.arange(len(points)), np.flatnonzero(np.diff(curve.on_ink)) + 1)
    return {
        "points": [*points[:: len(points) // 400 + 1].tolist(), points[-1].tolist()],
        "off_ink": [points[run].tolist() for run in off if not curve.on_ink[run[0]]],
        "share_on_ink": curve.share_on_ink,
        "lost": curve.share_on_ink < LEAST_ON_INK,
    }


def _drawn_back(
    preview: Preview, views: dict[View, Calibration], traced: list[Traced], request: TracingRequest
) -> list[list[list[float]]]:
    """The faired hull's lines in each calibrated view, in pixels."""
    if (plan := preview.plan) is None:
        return []
    shape, hull, units = plan.shape, plan.shape.hull, preview.units
    heights, breadths = shape.waterline_heights, shape.buttock_breadths
    if request.waterlines:
        heights = stated_places(request.waterlines, [hull.z.min(), hull.z.max()], units)
    if request.buttocks:
        breadths = stated_places(request.buttocks, [0, hull.y.max()], units)
    sections = (each for each in traced if each.line == "section" and "body" in views)
    sides = {each.name: np.sign(views["body"].places(each.pixels)[:, 0].sum()) for each in sections}
    lines: dict[View, list[Floats]] = {
        "body": [
            np.array([sides.get(units.station(x) or "", 1) * hull.y[at], hull.z[at]])
            for x, at in shape.stations.items()
        ],
        "sheer": [*shape.profile, *(line for y in breadths if y > 0 for line in shape.buttock(y))],
        "half-breadth": [
            np.array([hull.x, hull.deck]),
            *(
                line
                for z in heights
                if hull.z.min() < z < hull.z.max()
                for line in shape.waterline(z)
            ),
        ],
    }
    return [
        view.pixels(line.T).round(1).tolist()
        for name, view in views.items()
        for line in lines[name]
    ]


def tile(scan: Path, reduction: int, column: int, row: int) -> bytes:
    """A square of the scan as PNG, of which each pixel is `reduction` of the scan's each way."""
    from PIL import Image

    side = TILE * reduction
    part = read_scan(scan)[row * side : (row + 1) * side, column * side : (column + 1) * side]
    if not (part.size and 0 < reduction <= _MOST_REDUCTION):
        raise CarenaError("The scan has no such part.")
    Image.fromarray(part).reduce(reduction).save(file := io.BytesIO(), "PNG", compress_level=1)
    return file.getvalue()
