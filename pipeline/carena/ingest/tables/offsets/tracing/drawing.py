"""A scan with what is traced on it: its calibrated views, its curves and its stations."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.images import read_scan
from carena.ingest.tables.offsets.tracing.clicks import AXES, Click, Traced, View
from carena.methods.tracing.calibration import MARKS, Calibration, CalibrationError
from carena.methods.tracing.snapping import Curve, snapped

# Paper and cameras stretch a view by less than this share.
MOST_DISTORTION = 0.06
# A curve with less of its length on ink has lost its line somewhere.
LEAST_ON_INK = 0.95


@dataclass
class Drawing:
    """`length` takes a stated position to metres, and `doubt` gets a warning about a line."""

    path: Path
    traced: list[Traced]
    length: Callable[[str], float]
    doubt: Callable[[str, Traced], None]
    views: dict[View, Calibration] = field(default_factory=dict)

    def __post_init__(self) -> None:
        height, width = read_scan(self.path).shape
        for each in self.traced:
            if not each.is_within((width, height)):
                raise BadInput(
                    f"The {each.title} has a click outside {self.path.name}, which is {width} by "
                    f"{height} pixels. Name the image that was traced.",
                    each.rows[0],
                )
        for view in AXES:
            self._calibrate(view)

    def of(self, line: str) -> list[Traced]:
        return [each for each in self.traced if each.line == line]

    def _calibrate(self, view: View) -> None:
        own = [each for each in self.traced if each.view == view]
        marks = [each for each in own if each.line == "mark" and set(AXES[view]) <= each.at.keys()]
        if len(marks) != MARKS:
            if clicked := [each for each in own if each.clicks]:
                self.doubt(
                    f"The {view} plan is not used: it needs {MARKS} marks, each with its "
                    f"{' and '.join(AXES[view])}, and has {len(marks)}.",
                    clicked[0],
                )
            return
        pixels = np.concatenate([mark.pixels for mark in marks])
        places = np.array([[self._stated(mark, axis) for axis in AXES[view]] for mark in marks])
        try:
            self.views[view] = found = Calibration.through(pixels, places)
        except CalibrationError as error:
            self.doubt(f"The {view} plan is not used. {error}", marks[0])
            return
        if found.distortion > MOST_DISTORTION:
            message = f"By its marks, the {view} plan is stretched {found.distortion:.0%} one way."
            self.doubt(f"{message} Check their positions.", marks[0])

    def _stated(self, traced: Traced, axis: str) -> float:
        try:
            return self.length(traced.at[axis])
        except BadInput as error:
            raise BadInput(f"The {axis} of this {traced.line}: {error}", traced.rows[0]) from error

    def curve(self, traced: Traced) -> Curve:
        found = curve_of(self.path, traced.clicks)
        if found.share_on_ink < LEAST_ON_INK:
            self.doubt(
                f"The {traced.title} is off the ink for {1 - found.share_on_ink:.0%} of its "
                "length. Add a click there, unless the drawing's own line is broken.",
                traced,
            )
        return found

    def stations(self) -> dict[str, float]:
        """The x of each that is stated, or is clicked in a calibrated view."""
        found = {}
        for station in self.of("station"):
            if station.name in found:
                raise BadInput(
                    f"There are two stations {station.name!r}. Keep one.", station.rows[0]
                )
            if "x" in station.at:
                found[station.name] = self._stated(station, "x")
            elif station.view in self.views:
                found[station.name] = float(self.views[station.view].places(station.pixels)[0, 0])
        return found


def curve_of(scan: Path, clicks: list[Click]) -> Curve:
    """The workbench reads a tracing again at every click, so the curves are remembered."""
    status = scan.stat()
    return _curve(scan, (status.st_size, status.st_mtime_ns, status.st_ctime_ns), tuple(clicks))


@lru_cache(maxsize=512)
def _curve(scan: Path, version: tuple[int, ...], clicks: tuple[Click, ...]) -> Curve:
    line = Traced("body", "section", clicks=list(clicks))
    return snapped(read_scan(scan), line.pixels, line.corners)
