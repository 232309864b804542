"""Small files that are easily misread. Each folder of cases/ stands for its whole kind."""

import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from carena.cli import app
from carena.errors import CarenaError
from projects import Scratch

CASES = Path(__file__).with_name("cases")
FT3 = 0.3048**3
VOLUME = "SELECT volume_m3 FROM hydrostatics WHERE at_design_draft AND method = 'modern'"
SCREW = "--set 'propellers.diameter=3 m' --set propellers.pitch_ratio=1"
LOADS = "--set propellers.blades=4 --set 'propellers.revolutions=90 rpm'"
WEIGHTS = "--kind weights --set header=false --set fields.mass.at=1 --unit mass=t"

# What is added, by the name of its record.
ADDED = {
    "whole": "add-drops-waterline/whole.csv --unit m --draft '1.5 m'",
    "base": "add-drops-waterline/base.csv --unit m --draft '1.5 m'",
    "deck": "add-drops-waterline/deck.csv --unit m --draft '1.5 m'",
    "blade": f"blade-ratios/t.csv {SCREW} {LOADS} --set 'propellers.density=8400 kg/m3'",
    "delftship": "delftship-export/t.txt --unit m",
    "upright": "grid-taken-transposed/t.csv --unit m --station-spacing '10 m'",
    "down": "heights-down/t.csv --unit m --station-spacing '1 m' --draft '0.2 m' "
    "--set 'measured_down_from=0.8 m'",
    "wigley_60": "numbered-stations-as-metres/t.csv --unit m --draft '3 m' "
    "--station-spacing '3 m' --waterline-spacing '0.5 m'",
    "wigley_50": "numbered-waterlines-as-metres/t.csv --unit m --draft '3 m' "
    "--station-spacing '5 m' --waterline-spacing '0.75 m'",
    "extra_row": "one-extra-row/t.csv --unit m",
    "open_water": f"open-water-headings/t.csv {SCREW}",
    "keel_and_deck": "own-option-unknown/t.csv --unit mm --station-spacing '5 m'",
    "parallel": "parallel-body-label/t.csv --unit m --station-spacing '5 m'",
    "blocks": "section-blocks/t.txt --unit m --draft '1 m'",
    "in_order": "separator-advice/t.txt --set 'separator= '",
    "pasted": """separator-advice/t.txt --set 'separator = " "'""",
    "some_rows": "separator-advice/t.txt --set rows=3-",
    "strakes": "strakes-named-line1/t.csv --unit m",
    "no_base": "table-starts-above-base/t.csv --unit m --draft '6.5 m'",
    "rabbet": "waterline-below-rabbet/t.csv --unit m --draft '0 m'",
    "from_1": "waterlines-numbered-from-1/t.csv --unit m --station-spacing '10 m' "
    "--waterline-spacing '0.5 m' --draft '3 m'",
    "nameless": f"weights-no-names/t.csv {WEIGHTS}",
    "plus_minus": "wl-plus-minus/t.csv --unit ft --station-spacing '1 ft' --draft '0 ft'",
    "suffix": "wl-suffix-rows-dropped/t.csv --unit mm --draft '2 m'",
    "spaced": "wl-suffix-rows-dropped/control.csv --unit mm --draft '2 m'",
    "two_rows": "x-row-and-number-row/t.csv --unit m",
}


def add(project, arguments, name="boat"):
    file, *options = shlex.split(arguments)
    command = ["-C", str(project.root), "add", str(CASES / file), *options, "--id", name]
    return CliRunner().invoke(app, command)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("cases"))
    for record in CASES.glob("*/record.toml"):
        shutil.copytree(record.parent, project.raw / record.parent.name)
    for name, arguments in ADDED.items():
        assert add(project, arguments, name).exit_code == 0, name
    project.run()
    return project


def volume(built, record):
    return built.value(f"{VOLUME} AND record_id = ?", record)


@pytest.mark.parametrize(
    ("record", "expected"),
    [
        ("freeship-chines", 15),
        ("freeship-chines-same-x", 15),
        ("freeship-waterlines", 20),
        ("ghs-effectiveness", 8_000 * FT3),
        ("ghs-freeship-metric", 90),
        ("ghs-moonpool", 9_000 * FT3),
        ("ghs-section-from-deck", 10_000 * FT3),
        ("ghs-shape-used-twice", 10_000 * FT3),
        ("ghs-side-1", 10_000 * FT3),
        ("ghs-side-1-shifted", 10_000 * FT3),
        ("ghs-tank-first", 10_000 * FT3),
        ("ghs-two-bodies", 10_000 * FT3),
        ("xlsx-merged-offsets", 40),
        ("down", 0.72),
        ("wigley_60", 4 / 9 * 60 * 10 * 3),
        ("wigley_50", 4 / 9 * 50 * 10 * 3),
    ],
)
def test_the_volume_is_that_of_the_solid(built, record, expected):
    assert volume(built, record) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("record", "control"), [("base", "whole"), ("suffix", "spaced")])
def test_another_spelling_is_the_same_hull(built, record, control):
    assert volume(built, record) == pytest.approx(volume(built, control))


FAILED = "its formula failed"


@pytest.mark.parametrize(
    ("record", "severity", "words"),
    [
        ("comment-row-read", "warning", "'# coal' is taken for a note"),
        ("corrections-extra-column", "warning", "'checked_by' is unknown"),
        ("deck", "warning", "but not its heights"),
        ("extra_row", "warning", "The row 'angle' is not read"),
        ("from_1", "warning", "base_waterline = 1"),
        ("ghs-effectiveness", "warning", "its stability and its wetted surface are not"),
        ("ghs-freeship-metric", "warning", "is read in metres"),
        ("ghs-trimaran-one-shape", "error", "multihull"),
        ("no_base", "warning", "begin at z = 0.5 m, above the base"),
        ("ods-error", "error", FAILED),
        ("ship-name-spaces", "warning", "differ only in spaces"),
        ("toml-codepage-no-note", "note", "not in UTF-8"),
        ("tons-as-volume", "error", "'toneladas' is ambiguous"),
        ("venetian-dita", "warning", "venetian_galley_foot"),
        ("xls-error", "error", FAILED),
        ("xlsx-error-attribute-order", "error", FAILED),
        ("xlsx-error-prefixed", "error", FAILED),
        ("xlsx-placeholder-zero", "error", "no stored result"),
        ("xlsx-shared-formula", "error", "no stored result"),
    ],
)
def test_what_cannot_be_read_right_is_said(built, record, severity, words):
    query = "SELECT string_agg(message) FROM problems WHERE record_id = ? AND severity = ?"

    assert words in built.value(query, record, severity)


@pytest.mark.parametrize(
    ("record", "query", "expected"),
    [
        ("comment-row-read", "sum(mass_t) FROM weights", 120),
        ("weights-total-counted", "sum(mass_t) FROM weights", 150),
        ("nameless", "sum(mass_t) FROM weights", 241.25),
        ("xlsx-merged-labels", "sum(mass_t) FILTER (condition = 'light') FROM weights", 15),
        ("xlsx-percent", "max(wake_fraction) FROM propulsion", 0.25),
        ("xlsx-percent-lcb", "lcb_percent FROM resistance_particulars", -4.5),
        ("xlsx-stray-other-sheet", "count(*) FROM offsets", 9),
        ("corrections-commented-row", "count(*) FROM corrections", 1),
        ("corrections-extra-column", "count(*) FROM corrections", 1),
        ("corrections-resaved", "count_if(y_m = 1.1) FROM offsets", 1),
        ("cp1252-dashes", "name FROM ships", "Niña"),
        ("blade", "max(thickness_ratio) FROM blade_sections", 0.2),
        ("open_water", "max(torque_coefficient) FROM open_water_tests", 0.056),
        ("delftship", "draft_m FROM ships", 1.5),
        ("upright", "[max(x_m), max(y_m)] FROM offsets", [100, 8.2]),
        ("keel_and_deck", "[max(y_m), max(z_m)] FROM offsets", [2, 3.2]),
        ("parallel", "count(DISTINCT x_m) FROM offsets", 7),
        ("blocks", "[max(x_m), max(y_m), max(z_m)] FROM offsets", [10, 2, 2]),
        ("strakes", "count(DISTINCT line) FROM offsets", 4),
        (
            "rabbet",
            "list(y_m ORDER BY point) FILTER (x_m = 0) FROM offsets",
            [0.05, 0.1, 0.15, 0.8, 1.4, 1.5],
        ),
        ("plus_minus", "[min(z_m), median(z_m)] FROM offsets", [-0.1524, 0.0762]),
        ("two_rows", "[max(x_m), max(z_m)] FROM offsets", [30, 2]),
    ],
)
def test_what_is_stored(built, record, query, expected):
    assert built.value(f"SELECT {query} WHERE record_id = ?", record) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("add-drops-waterline/ocr.csv --unit m", "'l.0' is no waterline's position"),
        ("blade-ratios/t.csv", "Give --set 'propellers.diameter=...'"),
        ("ghs-catamaran-filled/cat.gf", "multihull"),
        ("points-catamaran-filled/cat.csv --unit m", "multihull"),
        ("heights-down/t.csv --unit m --station-spacing '1 m'", "measured_down_from"),
        ("json-accepted-as-table/t.json", "JSON, which is not read"),
        ("numbered-stations-as-metres/t.csv --unit m", "Give --station-spacing"),
        ("numbered-waterlines-as-metres/t.csv --unit m", "Give --waterline-spacing"),
        ("stl/t.stl --unit m", "The STL mesh is flat"),
        (f"open-water-headings/t.csv {SCREW} --draft '1 m'", "--draft is of no use"),
        ("open-water-headings/t.csv --station-spacing '1 m'", "No table of offsets"),
    ],
)
def test_add_asks_or_refuses(project, arguments, words):
    done = add(project, arguments)

    assert done.exit_code != 0
    assert words in (
        str(done.exception) if isinstance(done.exception, CarenaError) else done.output
    )
    assert "record.toml" not in done.output or (project.raw / "boat").exists()
