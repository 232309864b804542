"""Hulls from a scan and its clicks, with no browser."""

import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from scipy.spatial import KDTree

import drawings
from carena.errors import BadInput
from carena.ingest.files import limits
from carena.ingest.files.images import read_scan
from carena.ingest.record.entries import read_record
from carena.methods.tracing.calibration import Calibration
from carena.methods.tracing.snapping import snapped
from carena_schemas.offsets import Offsets
from tables import entry

SCAN = drawings.scan()
GREY = np.asarray(Image.open(io.BytesIO(SCAN)))
FOOT = 0.3048


def write(project, tracing, scan=SCAN):
    toml = entry("ships", id="traced", draft="2 m") + drawings.TRACING
    project.record("traced", toml, {"plan.png": scan, "tracing.csv": tracing})
    return project.raw / "traced"


def test_six_scattered_clicks_a_section_give_her_volume_and_lead_back_to_the_drawing(project):
    write(project, drawings.traced())
    assert project.run().problems.keys() <= {"note"}

    query = (
        "SELECT value, from_rounding FROM hydrostatic_uncertainties WHERE quantity = 'volume_m3'"
    )
    ((volume, margin),) = project.rows(query)
    assert volume == pytest.approx(drawings.volume(2), rel=0.003)
    # A pixel is 9 mm, of a half-beam of 2.7 m and a draft of 2 m.
    assert 0.009 / 2 < margin / volume < 2 * 0.009 / 2
    explained = project.cli("explain", "traced", "hydrostatics.volume_m3").stdout
    assert "section 0: plan.png, from pixel (55" in explained

    (project.raw / "traced" / "plan.png").write_bytes(drawings.scan("JPEG"))
    assert project.run("ingest").built == ["ingest"]


@settings(max_examples=15)
@given(st.integers(0, 999), st.sampled_from([0, 20]), st.booleans())
def test_a_section_is_found_whichever_way_it_is_clicked(seed, station, backward):
    true = drawings.section(station)
    clicks = np.array(drawings.scattered_clicks(true, np.random.default_rng(seed)))

    curve = snapped(GREY, clicks[::-1] if backward else clicks, np.zeros(6, bool))

    # The half-beam is 330 pixels.
    assert KDTree(drawings.along(true, 3000)).query(curve.points[8:-8])[0].max() < 3.3
    assert curve.share_on_ink > 0.95


def test_a_corner_is_put_where_its_two_lines_meet():
    corners = drawings.in_sheer([0, 0, 3], [0, 3, 3])

    curve = snapped(
        GREY, np.add(corners, [[1, 0], [2, -2], [0, 1]]), np.array([False, True, False])
    )

    # The click was 2.8 pixels out.
    assert np.hypot(*(curve.points[curve.corners[0]] - corners[1])) < 1.4


@given(st.lists(st.floats(-25, 25), min_size=8, max_size=8))
def test_four_marks_take_out_any_skew_stretch_and_keystone(moves):
    pixels = np.array([[0, 200], [400, 200], [400, 0], [0, 0]]) + np.reshape(moves, (4, 2))
    view = Calibration.through(pixels, np.array([[0, 0], [8, 0], [8, 4], [0, 4.0]]))

    # In any photograph, the diagonals of a rectangle cross at its middle.
    first, second = pixels[2] - pixels[0], pixels[3] - pixels[1]
    share = np.linalg.solve(np.c_[first, -second], pixels[1] - pixels[0])[0]
    assert view.places(pixels[:1] + share * first)[0] == pytest.approx([4, 2])


@pytest.mark.parametrize(
    ("old", "new", "severity", "words"),
    [
        (",-3,", ",3,", "warning", "give those left of a centreline a minus sign"),
        ("3,3\n", "3,2\n", "warning", "is stretched"),
        (",,-3,0\n", ",,-3,\n", "warning", "needs 4 marks"),
        ("station,6,", "station,F,", "warning", "left out until their stations are placed: 6"),
        ("station,6,", "station,5,", "error", "two stations '5'"),
        (",,,20.0,", ",,,0,", "error", "at the same place"),
        (",,,20.0,", ",,,20 kg,", "error", "The x of this station"),
        ("body,section,6,", "body,section,6,9", "error", "outside plan.png"),
        ("body,section,6,", "body,section,6,x", "error", "Give the pixel's number"),
        ("body,section,6,", "body,frame,6,", "error", "has no line 'frame'"),
    ],
)
def test_a_fault_in_a_tracing_is_named_at_its_row(project, old, new, severity, words):
    reading = read_record(write(project, drawings.traced().replace(old, new)))

    (problem,) = (each for each in reading.problems if words in each["message"])
    assert (problem["severity"], problem["file"]) == (severity, "tracing.csv")
    assert problem["file_row"] > 1


def test_a_curve_that_leaves_the_ink_is_warned_of(project):
    astray = "sheer,station,9,,,25,,\nbody,section,9,560,380,,,\nbody,section,9,1000,150,,,\n"

    reading = read_record(write(project, drawings.traced() + astray))

    assert any("section 9 is off the ink" in each["message"] for each in reading.problems)
    assert reading.table(Offsets)["x_m"].to_numpy().max() == 25


@pytest.mark.parametrize(
    ("mode", "form"), [("1", "PNG"), ("RGB", "JPEG"), ("I;16", "TIFF"), ("RGBA", "PNG")]
)
def test_any_kind_of_scan_is_ink_on_paper(tmp_path, mode, form):
    grey = Image.fromarray(GREY)
    images = {
        "I;16": Image.fromarray(GREY.astype(np.uint16) * 257),
        "RGBA": Image.merge("LA", [grey.point(lambda _: 0), grey.point(lambda v: 255 - v)]),
        "1": grey.point(lambda value: 255 * (value > 128), "1"),
    }
    (images.get(mode) or grey.convert(mode)).save(path := tmp_path / "scan", form)

    assert np.mean((read_scan(path) < 128) == (GREY < 128)) > 0.995


def test_a_damaged_scan_and_a_huge_one_are_refused(tmp_path, monkeypatch):
    (path := tmp_path / "scan.png").write_bytes(SCAN[:2000])
    with pytest.raises(BadInput, match="no whole PNG"):
        read_scan(path)

    monkeypatch.setattr(limits, "MOST_PIXELS", 10**5)
    with pytest.raises(BadInput, match="megapixels"):
        read_scan(path)


def test_the_traced_ohio_has_the_length_and_the_beam_of_her_sheet(bundled):
    (found,) = bundled().rows("SELECT length_m, beam_m FROM hulls WHERE ship_id = 'ohio'")

    assert found == pytest.approx((107.75 * FOOT, 27 * FOOT), rel=0.01)
