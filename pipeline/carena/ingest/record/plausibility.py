"""Doubting a hull that is no ship, which is what a table read the wrong way usually makes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.ingest.reading import MOST_PROBLEMS_A_FILE, Doubt, Reading
from carena.ingest.settings import OffsetsSettings
from carena.ingest.vocabulary import BACKBONE
from carena.methods.arrays import Flags, Floats, Integers, ratio
from carena_schemas.offsets import Offsets, OutlinePoints
from carena_schemas.records import Ships

# From a coracle to a racing shell, and from a raft to a plank-on-edge cutter.
LENGTH_OVER_BEAM = (0.9, 35)
DEPTH_OVER_BEAM = (1 / 30, 4)
# A section's centre is at half its height if it is a box, and at a third if it is a V upside down.
_LOWEST_CENTRE = 0.44
# Of the half-beam: an end that is wider than the first is blunt, narrower than the second sharp.
_BLUNT, _SHARP = 0.4, 0.1
_FEWEST_STATIONS = 5
_CONFIRM = "If she is so, say so: unusual = true"


@dataclass(frozen=True)
class _Hulls:
    """A record's points in order, with the first point of each section and section of each ship."""

    x: Floats
    y: Floats
    z: Floats
    sections: Integers
    ships: Integers

    @classmethod
    def of(cls, points: pa.Table) -> "_Hulls":
        x, y, z = (points[name].to_numpy() for name in ("x_m", "y_m", "z_m"))
        sections = np.flatnonzero(points["point"].to_numpy() == 0)
        return cls(x, y, z, sections, np.flatnonzero(points["station"].to_numpy()[sections] == 0))

    def by_section(self, reduction: np.ufunc, values: np.ndarray) -> np.ndarray:
        return reduction.reduceat(values, self.sections)

    def by_ship(self, reduction: np.ufunc, of_sections: np.ndarray) -> np.ndarray:
        return reduction.reduceat(of_sections, self.ships)

    def for_sections(self, of_ships: np.ndarray) -> np.ndarray:
        return np.repeat(of_ships, self.stations)

    @cached_property
    def stations(self) -> Integers:
        return np.diff(self.ships, append=len(self.sections))

    @cached_property
    def widths(self) -> Floats:
        """Each section's greatest half-breadth."""
        return self.by_section(np.fmax, self.y)

    @cached_property
    def half_beam(self) -> Floats:
        return self.by_ship(np.fmax, self.widths)

    @cached_property
    def ends(self) -> tuple[Floats, Floats]:
        """The greatest half-breadths of the aftermost and of the foremost section."""
        return self.widths[self.ships], self.widths[self.ships + self.stations - 1]

    @cached_property
    def length(self) -> Floats:
        positions = self.x[self.sections]
        return positions[self.ships + self.stations - 1] - positions[self.ships]

    @cached_property
    def bottom(self) -> Floats:
        return self.by_ship(np.fmin, self.by_section(np.fmin, self.z))

    @cached_property
    def depth(self) -> Floats:
        return self.by_ship(np.fmax, self.by_section(np.fmax, self.z)) - self.bottom


def doubt_hulls(reading: Reading) -> None:
    """Warn of each hull of a table that is not shaped like a ship, unless it is `unusual`."""
    points = reading.table(Offsets)
    if not len(points) or reading.failed:
        return
    hulls = _Hulls.of(points)
    firsts = points.select(["ship_id", "entry", "line"]).take(hulls.sections[hulls.ships])
    for doubt, flags in _doubts(reading, hulls, firsts):
        for ship in np.flatnonzero(flags)[: MOST_PROBLEMS_A_FILE + 1]:
            name, entry = firsts["ship_id"][ship].as_py(), firsts["entry"][ship].as_py()
            settings = reading.hull_entries.get(entry)
            if settings is None or (settings.unusual and doubt is not Doubt.MULTIHULL):
                continue
            if doubt is Doubt.CUT_BOTTOM:
                message = _cut_bottom(reading, entry, hulls.bottom[ship])
            else:
                message = _message(doubt, hulls, int(ship))
            reading.doubts.add(doubt)
            severity = "error" if doubt is Doubt.MULTIHULL else "warning"
            reading.complain_of_key(f"{name} {message}", reading.entry_paths[entry], severity)


def _doubts(reading: Reading, hulls: _Hulls, firsts: pa.Table) -> Iterator[tuple[Doubt, Flags]]:
    """Each doubt, and the ships of which it holds."""
    whole = (hulls.stations > 1) & (hulls.half_beam > 0) & (hulls.depth > 0)
    slenderness, deepness = (
        ratio(each, 2 * hulls.half_beam) for each in (hulls.length, hulls.depth)
    )
    shapely = (slenderness >= LENGTH_OVER_BEAM[0]) & (slenderness <= LENGTH_OVER_BEAM[1])
    shapely &= (deepness >= DEPTH_OVER_BEAM[0]) & (deepness <= DEPTH_OVER_BEAM[1])
    aft, forward = (ratio(end, hulls.half_beam) for end in hulls.ends)
    twin = _has_twin_hulls(hulls)
    yield Doubt.MULTIHULL, twin
    yield Doubt.PROPORTIONS, whole & ~shapely
    yield Doubt.UPSIDE_DOWN, whole & ~twin & (_centre_height(hulls) < _LOWEST_CENTRE)
    yield (
        Doubt.BACKWARDS,
        (hulls.stations >= _FEWEST_STATIONS) & (forward > _BLUNT) & (aft < _SHARP),
    )
    yield Doubt.OFF_CENTRE, whole & _closes_off_the_centreline(hulls)
    yield Doubt.CUT_BOTTOM, whole & _is_cut_off_below(reading, hulls, firsts)


def _has_twin_hulls(hulls: _Hulls) -> Flags:
    """Most sections are rings or troughs that never reach the centreline."""
    first, last = hulls.sections, np.append(hulls.sections[1:], len(hulls.y)) - 1
    low, high = (hulls.by_section(extreme, hulls.z) for extreme in (np.fmin, np.fmax))
    ring = (hulls.y[first] == hulls.y[last]) & (hulls.z[first] == hulls.z[last])
    trough = np.minimum(hulls.z[first], hulls.z[last]) > (low + high) / 2
    apart = hulls.by_section(np.fmin, hulls.y) > 0.02 * hulls.widths
    return (
        2 * hulls.by_ship(np.add, ((ring | trough) & apart & (high > low)).astype(int))
        > hulls.stations
    )


def _centre_height(hulls: _Hulls) -> Floats:
    """The mean height of the sections' centres of area, each as a fraction of its own depth."""
    y, z = hulls.y, hulls.z
    strips = np.append((y[1:] + y[:-1]) * np.diff(z), 0)
    strips[hulls.sections[1:] - 1] = 0
    # What stands on a level deck is no part of the hull's side.
    steps = np.cumsum(np.append((np.diff(z) == 0) & (np.diff(y) < 0), False))
    strips[steps > np.repeat(steps[hulls.sections], np.diff(hulls.sections, append=len(y)))] = 0
    upper = np.append(z[1:], 0)
    low = hulls.by_section(np.fmin, np.where(strips > 0, z, np.nan))
    high = hulls.by_section(np.fmax, np.where(strips > 0, upper, np.nan))
    area, moment = (hulls.by_section(np.add, each) for each in (strips, strips * (z + upper) / 2))
    weighted = np.nan_to_num(ratio(moment - area * low, high - low))
    return ratio(hulls.by_ship(np.add, weighted), hulls.by_ship(np.add, area))


def _closes_off_the_centreline(hulls: _Hulls) -> Flags:
    """Keel, stem and post lie in one plane, and it is well to one side."""
    inner = hulls.by_section(np.fmin, hulls.y)
    plane = hulls.by_ship(np.fmin, inner)
    slack = 0.01 * hulls.half_beam
    in_plane = np.maximum(hulls.by_ship(np.fmax, inner), np.minimum(*hulls.ends)) - plane < slack
    aside = (plane > 0.2 * hulls.half_beam) & (plane < 0.9 * hulls.half_beam)
    return in_plane & aside & (hulls.stations >= _FEWEST_STATIONS)


def _is_cut_off_below(reading: Reading, hulls: _Hulls, firsts: pa.Table) -> Flags:
    """The lowest offsets lie level above the base, and nothing says what is under them."""
    raised = hulls.bottom > 0.01 * hulls.depth
    if not raised.any():
        return raised
    lowest = hulls.z[hulls.sections] == hulls.for_sections(hulls.bottom)
    broad = hulls.by_ship(np.add, (lowest & (hulls.y[hulls.sections] > 0)).astype(int))
    ships, outline = reading.table(Ships), reading.table(OutlinePoints)
    keeled = {
        *ships.filter(ships["keel_half_breadth_m"].is_valid())["ship_id"].to_pylist(),
        *outline.filter(pc.equal(outline["line"], "keel"))["ship_id"].to_pylist(),
    }
    for index in np.flatnonzero(raised):
        ship, entry, line = (column[index].as_py() for column in firsts.columns)
        settings = reading.hull_entries.get(entry)
        numbered = settings is not None and _counts_from_nothing(settings)
        open_below = broad[index] > 1 or (numbered and settings and settings.layout == "grid")
        raised[index] = open_below and ship not in keeled and not BACKBONE.is_part_of(line or "")
    return raised


def _counts_from_nothing(settings: OffsetsSettings) -> bool:
    """Whether the waterlines are numbered upward, and the record does not say which is the base."""
    unsaid = settings.base_waterline is None and settings.measured_down_from is None
    return unsaid and settings.waterline_spacing is not None


def _cut_bottom(reading: Reading, entry: int, bottom: float) -> str:
    path = reading.entry_paths[entry]
    flat, lower = (
        reading.manifest.addition(path, "values", "keel_height", f"{z:.6g} m") for z in (bottom, 0)
    )
    numbered = _counts_from_nothing(reading.hull_entries[entry])
    counting = "If waterline 1 is the base, say so: base_waterline = 1 " if numbered else ""
    return (
        f"has offsets that begin at z = {bottom:g} m, above the base, and is taken to end there. "
        f"{counting}If she does end there, {flat} If she goes down to the base, {lower}"
    )


def _message(doubt: Doubt, hulls: _Hulls, ship: int) -> str:
    length, beam, depth = hulls.length[ship], 2 * hulls.half_beam[ship], hulls.depth[ship]
    return {
        Doubt.MULTIHULL: (
            "has sections that do not reach the centreline, as a multihull has. That is not "
            "supported. Give one hull, with its half-breadths from its own centreline."
        ),
        Doubt.PROPORTIONS: (
            f"is {length:.4g} m long, {beam:.4g} m broad and {depth:.4g} m deep, which is unlike a "
            "ship. Check the units, and set `station_spacing` or `waterline_spacing` if the labels "
            f"are numbers. {_CONFIRM}"
        ),
        Doubt.UPSIDE_DOWN: (
            "is broader below than above. If her heights are measured downward, give the z that "
            f"they start from as `measured_down_from`. {_CONFIRM}"
        ),
        Doubt.BACKWARDS: (
            "has a blunt bow and a sharp stern. If her stations run the other way, set or remove "
            f"`measured_aft_from`. {_CONFIRM}"
        ),
        Doubt.OFF_CENTRE: (
            "has her keel and stem well off the centreline, and is taken as solid between them. "
            f"Measure her half-breadths from her own centreline. {_CONFIRM}"
        ),
    }[doubt]
