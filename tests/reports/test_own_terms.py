"""Pages and commands in a ship's own units, and what is exported for her builder."""

import csv
import re
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

import carena
from carena.cli import app
from carena.notation.numbers import Style, read_number
from carena.notation.writing import in_eighths, in_inches
from carena.report.own_units import chosen_units
from carena.report.site.typesetting import typeset
from pages import Page, as_csv, wigley_cells
from projects import REPOSITORY, Scratch
from tables import entry

# 20 by 6 by 3 ft: at a draft of 1 ft she displaces 120 ft3, and her BM is 3 ft.
BARGE = "Station,0,1,2,3\n" + "".join(f"{x},3 0,3 0,3 0,3 0\n" for x in "ABC")
POUNDS = 120 * 0.3048**3 * 1000 / 0.45359237


@pytest.fixture(scope="module")
def yard(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("yard"))
    ship = entry("ships", id="barge", draft="1 ft", kg="2 ft", water_density="1000 kg/m3")
    keys = {"unit": "ft", "notation": "feet-inches", "station_positions": [0, 10, 20]}
    table = entry("tables", kind="offsets", file="o.csv", **keys)
    project.record("barge", ship + table, {"o.csv": BARGE})
    toml = entry("ships", id="wigley", draft="2 m", kg="1 m")
    toml += entry("tables", kind="offsets", file="o.csv", unit="m", decimal_mark=".")
    guess = "file,row,column,printed,corrected,reason\no.csv,8,8,3.00,3.00,Guessed: a blot.\n"
    project.record("wigley", toml, {"o.csv": as_csv(wigley_cells()), "corrections.csv": guess})
    toml = entry("ships", id="dinghy", draft="10 in")
    keys = {"layout": "lines", "unit": "ft", "notation": "feet-inches-eighths"}
    toml += entry("tables", kind="offsets", file="d.csv", **keys)
    dinghy = (REPOSITORY / "docs/examples/dinghy.csv").read_text().replace("3-3-6", "2-3-6")
    assert project.record("dinghy", toml, {"d.csv": dinghy}).run("report").ok
    return project


def page(project, name):
    return Page(project.processed / "reports" / name)


def command(project, *arguments):
    return CliRunner().invoke(
        app, ["-C", *map(str, (project.root, *arguments))], catch_exceptions=False
    )


def test_her_page_is_in_feet_and_pounds_and_its_twin_in_si(yard):
    own, si = page(yard, "ships/barge.html"), page(yard, "ships/barge.si.html")

    assert "Greatest beam 6′ 0″" in own.text
    assert f"Moulded displacement {POUNDS:,.0f} lb" in own.text
    assert "GM, design 1′ 6″" in own.text
    assert not re.search(r"\[(m|m²|t|kN)\]", own.text)
    assert "../ships/barge.si.html" in own.each("href")
    assert "Moulded displacement 3,398 kg" in si.text
    assert "[ft" not in si.text
    assert not (yard.processed / "reports/ships/wigley.si.html").exists()


def test_period_methods_are_folded_away_unless_she_is_of_their_time(yard, bundled):
    leading, _, folded = page(yard, "ships/barge.html").text.partition("What the rules of other")

    assert "juan_1771" not in leading
    assert "juan_1771" in folded
    juans = page(bundled(), "ships/juan_60_gun.html")
    assert "period-beside-modern" in juans.each("id")
    head = re.search(r"GM, design (\d+′ [\d.]+″)", juans.text)[1]
    assert head in juans.text.partition("Loading conditions")[2]


def test_what_rests_on_a_guess_is_marked_wherever_it_is_shown(yard, bundled):
    assert re.search(r"Moulded displacement [\d.]+ † t", page(yard, "ships/wigley.html").text)
    assert "†" not in page(yard, "ships/barge.html").text
    assert "This rests on a guess" in command(yard, "explain", "wigley", "hulls.beam_m").stdout
    for name in ("index.html", "ships/aledo_us_1.html"):
        text = page(bundled(), name).text
        assert text.count("1.058") == text.count("1.058 †") > 0


def test_explain_names_her_stations(yard):
    shown = command(yard, "explain", "barge", "sectional_areas.area_m2").stdout

    assert re.search(r"station +draft \[ft, in\] +at_design_draft +area \[ft²\] +area_m2", shown)
    assert re.search(r"\n +B +1′ 0″ +true +6.0000 ", shown)


def test_a_table_as_printed_shows_each_cells_role(yard):
    roles = page(yard, "sources/barge.html").each("class", "td")

    assert [roles.count(f"as-{role}") for role in ("heading", "label", "value")] == [1, 7, 12]


def test_the_index_has_a_body_plan_a_hull_and_the_useful_tables_first(yard):
    index = page(yard, "index.html")

    assert index.each("aria-hidden", "svg") == ["true"] * 3
    assert "Start here ship_summary · hydrostatics" in index.text


def test_compare_at_their_own_size_and_to_one_length(yard, tmp_path):
    out = tmp_path / "both.html"
    own = command(yard, "compare", "wigley", "barge", "--out", out).stdout
    scaled = command(yard, "compare", "wigley", "barge", "--one-length", "--out", out).stdout

    assert re.search(r"Greatest beam +m +6.000.† +1.829 +−69.5", own)
    assert re.search(r"Greatest beam +m +6.000.† +9.000 +\+50.0", scaled)
    assert "barge at 4.921 times her size" in Page(out).text


def test_faired_offsets_lie_on_the_formula(yard, tmp_path):
    out = tmp_path / "o.csv"
    places = "--stations", "4; 11.5", "--waterlines", "every 75 cm", "--out", out
    command(yard, "offsets", "wigley", *places)

    rows = {row[0]: row[1:] for row in csv.reader(out.read_text("utf-8-sig").splitlines())}
    exact = 3 * (1 - (np.array([4, 11.5]) / 15 - 1) ** 2) * (1 - (0.75 / 2 - 1) ** 2)
    # Her table is rounded to the centimetre.
    assert list(map(float, rows["WL 0.750"])) == pytest.approx(exact, abs=0.006)


def test_faired_offsets_are_read_back_as_the_same_boat(yard, tmp_path):
    out = tmp_path / "again.csv"
    command(
        yard,
        "offsets",
        "dinghy",
        "--stations",
        "every 1 ft",
        "--waterlines",
        "every 0-3-0",
        "--out",
        out,
    )

    assert "WL 1-0-0,0-0-6," in out.read_text("utf-8")
    again = carena.read_hull(out, unit="ft").hydrostatics("10 in")
    volume = yard.value("SELECT volume_m3 FROM ship_summary WHERE ship_id = 'dinghy'")
    # Heights are rounded by up to 1/16 in, and her mean depth is 6 in.
    assert again["volume_m3"].item() == pytest.approx(volume, rel=0.01)


def test_lines_are_drawn_to_the_stated_scale(yard, tmp_path):
    command(yard, "lines", "barge", "--out", tmp_path / "b.dxf")
    command(yard, "lines", "wigley", "--scale", "1:50", "--out", tmp_path / "w.svg")

    drawing = ezdxf.readfile(tmp_path / "b.dxf")
    profile = drawing.modelspace().query("LWPOLYLINE[layer=='OUTLINE']")[0].get_points("xy")
    assert (drawing.units, *np.ptp(profile, axis=0)) == pytest.approx((1, 240, 36))
    svg = ElementTree.parse(tmp_path / "w.svg").getroot()
    assert svg.get("width") == svg.get("viewBox").split()[2] + "mm"
    path = svg.find("{*}g[@id='OUTLINE']/{*}path").get("d")
    points = np.array([point.split(",") for point in path[1:].split()], float)
    assert np.ptp(points, axis=0) == pytest.approx((600, 60), abs=0.05)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("offsets", "barge", "--stations", "21"), "21′ 0″ is off the hull"),
        (("offsets", "barge", "--waterlines", "every 0"), "under 2 lines, or over 1,000"),
        (("offsets", "barge", "--out", "NOTES"), "carena did not write it"),
        (("compare", "barge", "dinghy", "--out", "NOTES"), "carena did not write it"),
        (("compare", "barge", "wiggly"), "Did you mean 'wigley'"),
    ],
)
def test_bad_requests_are_refused(yard, tmp_path, arguments, words):
    (notes := tmp_path / "notes").write_text("mine")

    with pytest.raises(carena.CarenaError, match=words):
        command(yard, *(notes if each == "NOTES" else each for each in arguments))
    assert notes.read_text() == "mine"


@given(st.floats(-300, 300), st.sampled_from([11, 12, 16]))
def test_what_is_written_in_feet_reads_back_within_its_rounding(feet, parts):
    eighths = read_number(in_eighths(feet, parts), Style("feet-inches-eighths", parts=parts))
    inches = read_number(in_inches(feet, parts), Style("feet-inches", ".", parts))

    assert abs(eighths.value - feet) <= 1.001 / (16 * parts)
    assert abs(inches.value - feet) <= 1.001 / (20 * parts)


def test_a_message_is_reworded_but_for_what_it_quotes():
    units = chosen_units(["paris_foot", "french_ton"], tonnes=500)
    message = "Her keel is at 3.24839 m, and she has 97.9012 t. Set x = \"2 m\", not '3 m'."

    assert units.reworded(message) == (
        "Her keel is at 10 paris foot, and she has 100 french ton. Set x = \"2 m\", not '3 m'."
    )


@given(st.text(r"$\{}^_<>&/ frac1sup", max_size=30))
def test_typesetting_lets_no_tag_of_the_users_through(text):
    ours = r'</?(su[bp]|span)>|<span class="fraction">'

    assert not set("<>") & set(re.sub(ours, "", str(typeset(text))))


def test_pieds_pouces_and_lignes_are_read_and_exported_and_read_back(project, tmp_path):
    rows = ["Couple;0;10;20", *(f"{n}e ligne d'eau;4 3 10;4 3 10;4 3 10" for n in range(3))]
    (table := tmp_path / "devis.csv").write_text("\n".join(rows))
    options = (
        "--unit",
        "paris_foot",
        "--waterline-spacing",
        "1 paris_foot",
        "--stations",
        "columns",
    )
    command(project, "add", table, *options, "--draft", "1 paris_foot")
    project.run()
    command(project, "offsets", "devis", "--out", again := tmp_path / "again.csv")

    volume = 20 * 2 * (4 + 3 / 12 + 10 / 144) * 0.324839**3
    assert project.value("SELECT volume_m3 FROM ship_summary") == pytest.approx(volume, rel=1e-5)
    read_back = carena.read_hull(again).hydrostatics("1 paris_foot")
    assert read_back["volume_m3"].item() == pytest.approx(volume, rel=1e-5)
