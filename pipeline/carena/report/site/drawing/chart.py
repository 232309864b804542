"""Curves and points against two axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from carena.methods.arrays import Flags, Floats, floats
from carena.methods.hull.curves import fair_curves
from carena.report.own_units import OwnUnits
from carena.report.site.drawing.axes import (
    Key,
    Scale,
    draw_grid,
    draw_legend,
    draw_x_axis,
    draw_y_axis,
    titled,
)
from carena.report.site.drawing.svg import GREY, INK, Labels, Pen, Sheet, text_width

SMALL, MEDIUM, WIDE = (350, 280), (520, 330), (1080, 400)
_TOP, _RIGHT, _BOTTOM = 12, 20, 46
_BESIDE = ((8, 0, "start"), (0, -12, "middle"), (-8, 0, "end"), (0, 13, "middle"))
_OUT_OF_RANGE = "outside the method's range"


@dataclass(frozen=True)
class Series:
    """One curve or one set of points. It is in the legend if it has a label."""

    label: str
    x: Floats
    y: Floats
    pen: Pen
    in_range: Flags
    joined: bool
    names: Sequence[str] = ()
    sets_scale: bool = True


@dataclass
class Chart:
    """Axis titles end in the unit of the values, and are drawn in `units`.

    The axes reach to `x_include` and `y_include` at least.
    They do not stretch for a point beyond `x_limit` or `y_limit`. `levels` are ruled across.
    """

    x_title: str
    y_title: str
    size: tuple[int, int] = MEDIUM
    x_include: Sequence[float] = ()
    y_include: Sequence[float] = ()
    degrees: bool = False
    x_limit: float = np.inf
    y_limit: float = np.inf
    levels: Sequence[tuple[float, Pen]] = ()
    series: list[Series] = field(default_factory=list)
    units: OwnUnits = field(default_factory=OwnUnits)

    def curve(
        self,
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        pen: Pen,
        in_range: ArrayLike = True,
        *,
        sets_scale: bool = True,
    ) -> None:
        """Join the points, but for missing ones. A single point is drawn as a point."""
        self._add(label, x, y, pen, in_range, True, (), sets_scale)

    def faired(self, label: str, x: Floats, y: Floats, pen: Pen) -> None:
        """A fair curve through a few points in order of x, with a dot at each."""
        fine, fair = x, y
        if len(x) > 2 and np.isfinite(y).all() and (np.diff(x) > 0).all():
            fine = np.union1d(x, np.linspace(x[0], x[-1], 91))
            fair = fair_curves(x, y[:, None]).at(fine)[:, 0]
        self.curve(label, fine, fair, pen)
        self.points("", x, y, replace(pen, mark="dot"))

    def points(
        self,
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        pen: Pen,
        in_range: ArrayLike = True,
        *,
        names: Sequence[str] = (),
    ) -> None:
        """Mark the points. A name is written beside its point where there is room."""
        self._add(label, x, y, pen, in_range, False, names, True)

    def _add(
        self,
        label: str,
        x: ArrayLike,
        y: ArrayLike,
        pen: Pen,
        in_range: ArrayLike,
        joined: bool,
        names: Sequence[str],
        sets_scale: bool,
    ) -> None:
        across, up, within = np.broadcast_arrays(np.atleast_1d(floats(x)), floats(y), in_range)
        if known := int(np.isfinite(across + up).sum()):
            joined = joined and known > 1
            self.series.append(
                Series(label, across, up, pen, within.astype(bool), joined, names, sets_scale)
            )

    @property
    def is_cut(self) -> bool:
        """Whether something runs off the scale."""
        x, y = self._scales()
        return any(
            (np.fmax(x(series.x) - x.end, y.end - y(series.y)) > 1).any()
            for series in self.series
            if series.sets_scale
        )

    def draw(self) -> Sheet:
        sheet = Sheet(*self.size)
        x, y = self._scales()
        draw_grid(sheet, x, y)
        draw_x_axis(sheet, x, y.start, titled(self.x_title, self.units)[0])
        draw_y_axis(sheet, y, x.start, titled(self.y_title, self.units)[0])
        for level, pen in self.levels:
            sheet.line([x.start, x.end], y(level), pen)
        with sheet.clipped(x.start - 6, y.end - 6, x.end + 6, y.start + 6):
            for series in self.series:
                draw_series(sheet, series, x(series.x), y(series.y))
        self._write_names(sheet, x, y)
        seen = [series for series in self.series if (y(series.y) >= y.end - 6).any()]
        draw_legend(sheet, keys_of(seen), 24)
        return sheet

    def _scales(self) -> tuple[Scale, Scale]:
        width, height = self.size
        across, up = [floats(self.x_include)], [floats(self.y_include)]
        for series in [series for series in self.series if series.sets_scale] or self.series:
            known = np.isfinite(series.x + series.y)
            across.append(np.minimum(series.x[known], self.x_limit))
            up.append(np.minimum(series.y[known], self.y_limit))
        x_factor, y_factor = (titled(each, self.units)[1] for each in (self.x_title, self.y_title))
        y = Scale.covering(np.concatenate(up), height / 40, factor=y_factor)
        y = y.between(height - _BOTTOM, _TOP)
        left = 30 + max(map(text_width, y.labels))
        room = width - left - _RIGHT
        for most in range(int(room / 42), 0, -1):
            x = Scale.covering(np.concatenate(across), most, degrees=self.degrees, factor=x_factor)
            widest = max(map(text_width, x.labels))
            if (widest + 12) * (len(x.ticks) - 1) <= room:
                break
        return x.between(left, width - max(_RIGHT, widest / 2 + 2)), y

    def _write_names(self, sheet: Sheet, x: Scale, y: Scale) -> None:
        named = [
            (name, across, up)
            for series in self.series[::-1]
            for name, across, up in zip(series.names, x(series.x), y(series.y), strict=False)
            if y.end - 1 <= up <= y.start + 1
        ]
        labels = Labels(sheet, backed=True)
        for _, across, up in named:
            labels.keep_clear(across - 3, across + 3, up)
        for name, across, up in named:
            for right, down, anchor in _BESIDE:
                if labels.write(across + right, up + down, name, anchor, INK):
                    break


def draw_series(sheet: Sheet, series: Series, x: Floats, y: Floats) -> None:
    """Draw it at these pixels: pale or hollow where it is out of range."""
    within = series.in_range
    if series.joined:
        if not within.all():
            sheet.line(x, y, _pale(series.pen))
        sheet.line(np.where(within, x, np.nan), y, series.pen)
        return
    sheet.marks(x[~within], y[~within], _hollow(series.pen))
    sheet.marks(x[within], y[within], solid(series.pen))
    for name, across, up in zip(series.names, x, y, strict=False):
        with sheet.explained(name):
            sheet.marks(across, up, Pen("none"))


def keys_of(drawn: Sequence[Series]) -> list[Key]:
    keys = {
        series.label: Key(series.label, line=series.pen)
        if series.joined
        else Key(series.label, mark=solid(series.pen))
        for series in drawn
        if series.label
    }
    doubtful = {s.joined for s in drawn if (~s.in_range & np.isfinite(s.x + s.y)).any()}
    if doubtful:
        keys[_OUT_OF_RANGE] = Key(
            _OUT_OF_RANGE,
            line=_pale(Pen(GREY)) if True in doubtful else None,
            mark=_hollow(Pen(GREY)) if False in doubtful else None,
        )
    return list(keys.values())


def solid(pen: Pen) -> Pen:
    return replace(pen, dashes="", width=3.8 if pen.mark == "dot" else 1.1, fill=pen.colour)


def _hollow(pen: Pen) -> Pen:
    return replace(pen, dashes="", width=1, fill="#fff")


def _pale(pen: Pen) -> Pen:
    return replace(pen, width=1.1, opacity=0.6)
