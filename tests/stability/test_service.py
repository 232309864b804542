"""Boxes in service, against printed examples and closed forms."""

import math

import numpy as np
import pytest

from projects import Scratch, shared
from tables import entry

G = 9.80665


def add_box(project, name, size, *entries, **ship):
    length, beam, depth = size
    side = f",{beam / 2}" * 3
    grid = f",0,{depth / 2},{depth}\n0{side}\n{length}{side}\n"
    offsets = entry("tables", kind="offsets", file="o.csv", unit="m", unusual=True)
    project.record(
        name, entry("ships", id=name, **ship) + offsets + "".join(entries), {"o.csv": grid}
    )


def readings(*deflections, **drafts):
    shifts = ("1.5 m", "-1.5 m", "1.5 m")
    same = {"mass": "1 t", "pendulum": "2 m", **(drafts or {"draft": "1 m"})}
    pairs = zip(shifts, deflections, strict=True)
    return [entry("inclinings", shift=shift, deflection=f"{d} m", **same) for shift, d in pairs]


def add_cylinder(project):
    """Of radius 1 m and half immersed, with G 0.3 m under its axis."""
    turns = np.linspace(0, np.pi, 61)
    rows = "".join(f"{x},{np.sin(t):.6f},{1 - np.cos(t):.6f}\n" for x in (0, 10) for t in turns)
    toml = entry("ships", id="cylinder", draft="1 m", kg="0.7 m", flooding_angle="70 deg")
    toml += entry("tables", kind="offsets", file="o.csv", unit="m", layout="points")
    toml += entry("sails", sail="main", area="20 m2", z="5.5 m")
    project.record("cylinder", toml, {"o.csv": "x,y,z\n" + rows})


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("service"))
    logged = entry("loadings", draft_aft="4.859 m", draft_forward="5.305 m")
    add_box(project, "trimmed", (64, 10, 6), logged)
    small = (10, 4, 2)
    add_box(project, "unsigned", small, *readings(0.146, 0.146, 0.146))
    add_box(project, "miscopied", small, *readings(0.146, -0.146, 0.746))
    add_box(
        project,
        "by_the_stern",
        small,
        *readings(0.146, -0.146, 0.146, draft_aft="1.1 m", draft_forward="0.9 m"),
    )
    loaded = {"draft": "1 m", "kg": "1 m"}
    add_box(project, "ported", small, entry("openings", name="port", x="5 m", z="1.5 m"), **loaded)
    add_box(project, "open", small, entry("openings", name="rail", gunwale=True), **loaded)
    add_box(project, "plain", small, **loaded)
    add_box(project, "asking", (10, 2, 4), limiting_kg=True, draft="2 m")
    tank = entry("tanks", length="14.4 m", breadth="10 m", density="1000 kg/m3")
    load = entry("loadings", displacement="6000 t", kg="4.2 m")
    add_box(project, "slack", (100, 12, 12), load, tank, water_density="1000 kg/m3")
    bilged = entry("floodings", aft_end="15 m", forward_end="25 m")
    add_box(project, "bilged", (40, 6, 4), bilged, draft="2 m", kg="1.9 m")
    flat = entry(
        "floodings", aft_end="87.56 m", forward_end="107.56 m", top="4 m", permeability="25%"
    )
    add_box(project, "under_a_flat", (195.12, 10, 9), flat, draft="6 m", kg="3 m")
    add_box(
        project, "foundering", small, entry("floodings", aft_end="0 m", forward_end="6 m"), **loaded
    )
    even = entry("weights", item="all", mass="10250 t", z="4 m", aft_end="0 m", forward_end="100 m")
    section = entry("girder_sections", inertia="40 m4", to_deck="6 m", to_keel="4 m")
    add_box(project, "girder", (100, 20, 10), even, section)
    add_cylinder(project)
    assert project.run("report").errors == []
    return project


def row(fleet, table, ship, where="true"):
    (found,) = fleet.frame(f"FROM {table} WHERE ship_id = ? AND {where}", ship).itertuples()
    return found


def test_derretts_box_from_its_two_drafts(fleet):
    found = row(fleet, "loading_conditions", "trimmed")

    assert found.displacement_t == pytest.approx(3333.8, abs=0.05)
    assert found.lcg_m - 32 == pytest.approx(0.468, abs=0.0005)
    assert (found.draft_aft_m, found.draft_forward_m) == pytest.approx((4.859, 5.305))


@pytest.mark.parametrize(
    ("ship", "words"),
    [("unsigned", "Reading 2 of the inclining heels against"), ("miscopied", "Reading 3")],
)
def test_a_reading_that_disagrees_is_named_and_left_out(fleet, ship, words):
    assert row(fleet, "inclining_results", ship).gm_m == pytest.approx(1.5 / 41 / 0.073)
    assert words in row(fleet, "problems", ship, "severity = 'warning'").message


def test_an_inclining_from_two_drafts(fleet):
    found = row(fleet, "loading_conditions", "by_the_stern")

    assert (found.draft_aft_m, found.gm_m) == pytest.approx((1.1, 1.5 / 41 / 0.073), rel=1e-3)


@pytest.mark.parametrize(("ship", "freeboard"), [("ported", 0.5), ("open", 1)])
def test_an_opening_ends_the_curve(fleet, ship, freeboard):
    heel = math.atan(freeboard / 2)
    summary = row(fleet, "stability_summaries", ship)
    marked = "SELECT min(heel_deg) FROM righting_arms WHERE ship_id = ? AND beyond_flooding"
    area = (1 - math.cos(heel)) * 5 / 6 + (1 / math.cos(heel) + math.cos(heel) - 2) * 2 / 3

    assert summary.flooding_angle_deg == pytest.approx(math.degrees(heel), abs=0.01)
    assert summary.area_to_30_m_rad == pytest.approx(area, rel=1e-3)
    assert fleet.value(marked, ship) == 5 * math.ceil(math.degrees(heel) / 5)
    assert not row(fleet, "stability_criteria", ship, "criterion = 'arm_from_30'").met


def test_a_slack_tank_as_printed(fleet):
    found = row(fleet, "loading_conditions", "slack")
    arm, heel = row(fleet, "righting_arms", "slack", "heel_deg = 10").gz_m, math.radians(10)

    assert found.gm_m - found.fluid_gm_m == pytest.approx(0.2)
    assert arm == pytest.approx(math.sin(heel) * (0.7 - 0.2 + 1.2 * math.tan(heel) ** 2))


def test_the_limiting_kg_of_a_wall_sided_box(fleet):
    heel = math.radians(30)
    gm = (0.055 - (1 / math.cos(heel) + math.cos(heel) - 2) / 12) / (1 - math.cos(heel))
    found = row(fleet, "limiting_kg", "asking", "draft_m = 2")

    assert (found.kg_m, found.criterion) == (pytest.approx(7 / 6 - gm, abs=1e-3), "area_to_30")


def test_a_ship_that_asks_for_nothing_gets_nothing_more(fleet):
    for table in ("limiting_kg", "wind_heels", "wave_loads", "flooded_conditions", "problems"):
        assert fleet.rows(f"FROM {table} WHERE ship_id = 'plain'") == []


def test_derretts_bilged_boxes(fleet):
    found = row(fleet, "flooded_conditions", "bilged")

    assert (found.draft_m, found.floats) == (pytest.approx(2.67, abs=0.005), True)
    # He prints 0.559, from a draft and a KB that are rounded to the centimetre.
    assert found.gm_m == pytest.approx(4 / 3 + 36 / 32 - 1.9, abs=1e-4)
    assert row(fleet, "flooded_conditions", "under_a_flat").draft_m == pytest.approx(
        6.1025, abs=5e-5
    )
    assert not row(fleet, "flooded_conditions", "foundering").floats


@pytest.mark.parametrize(("wave", "sign"), [("hogging", 1), ("sagging", -1)])
def test_a_box_on_a_cosine_wave(fleet, wave, sign):
    moment = sign * 1025 * G * 20 * 5 * 100**2 / (4 * math.pi**2)
    found = row(fleet, "girder_stresses", "girder", f"wave = '{wave}'")

    assert (found.x_m, found.bending_moment_n_m) == pytest.approx((50, moment), rel=0.001)
    assert found.deck_stress_mpa == pytest.approx(moment * 6 / 40 / 1e6, rel=0.001)


def test_a_cylinder_under_sail(fleet):
    limits, heel = row(fleet, "wind_limits", "cylinder"), math.radians(70)
    per_square_speed = 1.22 * (1.75 * 20 * 5 + 10 * 1) / (2 * G * 1025 * 5 * math.pi)
    floods = math.sqrt(0.3 * math.sin(heel) / math.cos(heel) ** 1.3 / per_square_speed)
    heels = np.linspace(0, heel, 1000)
    gust = 0.3 * (1 - math.cos(heel)) / np.trapezoid(np.cos(heels) ** 1.3, heels)

    assert limits.mca_steady_heel_deg == pytest.approx(44.00, abs=0.02)
    assert limits.flooding_wind_kn * 1852 / 3600 == pytest.approx(floods, rel=0.002)
    assert limits.flooding_gust_kn * 1852 / 3600 == pytest.approx(
        math.sqrt(gust / per_square_speed), rel=0.002
    )
    assert "Heel under sail" in (fleet.processed / "reports/ships/cylinder.html").read_text("utf-8")


def test_the_published_arms_of_dtmb_5415(project):
    published = [0.171, 0.339, 0.505, 0.674, 0.848, 0.993, 1.069, 1.077, 1.025, 0.924, 0.789, 0.625]
    toml = entry("tables", kind="offsets", file="h.stl", unit="m")
    toml += entry("loadings", displacement="8635 t", lcg="71.67 m", kg="7.555 m")
    project.record(
        "dtmb", toml, {"h.stl": shared("reference/offsets/dtmb5415.stl").read_bytes()}
    ).run()

    arms = project.rows("SELECT gz_m FROM righting_arms WHERE heel_deg BETWEEN 5 AND 60")

    assert [arm for (arm,) in arms] == pytest.approx(published, abs=0.03)
