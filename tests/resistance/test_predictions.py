from dataclasses import fields

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from carena.methods.constants import GRAVITY
from carena.methods.hull.fairing import fair
from carena.methods.resistance import holtrop, michell
from hull.formulas import WIGLEY, FormulaHull
from projects import Scratch, shared
from resistance.cases import (
    HOLTROP_1982,
    HOLTROP_1984,
    grid,
    write_delft_model,
    write_hull,
    write_wigley,
)
from tables import table_entry

# 1000 Cw by Froude number. Doctors and Beck (1987) for 0.35; Peri (2026) for the others.
WIGLEY_WAVES = {
    0.25: 1.064, 0.267: 0.976, 0.289: 1.987, 0.316: 1.831,
    0.35: 1.2486, 0.354: 1.284, 0.408: 3.030, 0.45: 4.154,
}  # fmt: skip
WIGLEY_SPEEDS = np.array(list(WIGLEY_WAVES)) * np.sqrt(GRAVITY * 100)

SPARSE = """
[[ships]]
id = "weighed"
draft = "5 m"
displacement = "5125 t"

[[ships]]
id = "unknown"

[[resistance_particulars]]
ship = "weighed"
length = "100 m"
beam = "15 m"
midship_coefficient = 0.95
waterplane_coefficient = 0.8

[[resistance_particulars]]
ship = "unknown"
length = "100 m"
beam = "15 m"
bulb_area = "4 m2"
"""
MISTAKEN = """\
ship,length [m],beam [m],draft [m],volume [m3],wetted_surface [m2],transom_area [m2]
square_feet,100,15,5,5000,20000,
cubic_feet,100,15,5,17000,,
broad_stern,100,15,5,5000,,90
"""


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("fleet"))
    project.record("examples", HOLTROP_1982 + HOLTROP_1984).record("sparse", SPARSE).box()
    write_wigley(project, WIGLEY_SPEEDS)
    stated = '[[resistance_particulars]]\nship = "stated"\nentrance_angle = "20 deg"\n'
    stated += 'water_temperature = "41 degF"'
    transom = FormulaHull(waterline="transom", length=60, beam=11, turn=4.5, depth=6)
    write_hull(project, "stated", grid(*transom.grid(21, 13)), 4.5, tables=stated)
    draftless = '[[tables]]\nkind = "offsets"\nfile = "o.csv"\nunit = "m"\nship = "draftless"'
    project.record("draftless", draftless, {"o.csv": grid(*transom.grid(5, 4))})
    redrawn = '[[resistance_particulars]]\nship = "redrawn"\ndraft = "3 m"'
    write_hull(project, "redrawn", grid(*transom.grid(5, 4)), 4.5, tables=redrawn)
    coefficients = {"midship_coefficient": 0.95, "waterplane_coefficient": 0.8}
    entry = table_entry(kind="resistance_particulars", file="p.csv", values=coefficients)
    project.record("mistaken", entry, {"p.csv": MISTAKEN})
    assert project.run().errors == []
    return project


def components(fleet, edition):
    return fleet.frame(
        "FROM resistance JOIN holtrop_components USING (ship_id, method, speed_kn, "
        "wave_resistance_n) WHERE ship_id = ? AND method = ? ORDER BY speed_kn",
        f"example_{edition}",
        f"holtrop_{edition}",
    )


def test_holtrop_1982_meets_the_papers_example_part_by_part(fleet):
    (row,) = components(fleet, 1982).to_dict("records")
    row |= fleet.frame("FROM resistance_hulls WHERE ship_id = 'example_1982'").iloc[0].to_dict()
    printed = {
        "froude_number": 0.2868,
        "prismatic_coefficient": 0.5833,
        "wetted_surface_m2": 7381.45,
        "entrance_angle_deg": 12.08,
        "form_factor": 1.156,
        "plate_friction_n": 869_630,
        "appendage_resistance_n": 8830,
        "wave_resistance_n": 557_110,
        "transom_resistance_n": 0,
        "correlation_resistance_n": 221_980,
        "total_resistance_n": 1_793_260,
        "effective_power_kw": 23_063,
    }

    assert {name: row[name] for name in printed} == pytest.approx(printed, rel=0.001)
    assert row["bulb_resistance_n"] == pytest.approx(49, abs=0.5)
    assert row["in_range"]


def test_holtrop_1984_meets_the_papers_example_within_a_kilonewton(fleet):
    rows = components(fleet, 1984)
    printed = {
        "wave_resistance_n": [475, 512, 539, 564, 590, 618],
        "appendage_resistance_n": [21, 24, 28, 31, 35, 39],
        "transom_resistance_n": [25, 16, 2, 0, 0, 0],
        "total_resistance_n": [662, 715, 756, 807, 864, 925],
    }

    for name, kilonewtons in printed.items():
        assert rows[name].to_numpy() / 1000 == pytest.approx(kilonewtons, abs=1)
    assert rows.form_factor.to_numpy() == pytest.approx(1.297, abs=0.0005)
    assert rows.in_range.all()


@st.composite
def usual_hulls(draw):
    length = draw(st.floats(30, 350))
    beam = length / draw(st.floats(*holtrop.LENGTH_BEAM_RATIOS))
    draft = beam / draw(st.floats(*holtrop.BEAM_DRAFT_RATIOS))
    volume = draw(st.floats(*holtrop.PRISMATIC_COEFFICIENTS)) * 0.95 * length * beam * draft
    figures = dict.fromkeys((field.name for field in fields(holtrop.Hull)), 0) | {
        "length": length,
        "beam": beam,
        "draft": draft,
        "forward_draft": draft,
        "volume": volume,
        "lcb": draw(st.floats(-4, 3)),
        "midship_coefficient": 0.95,
        "waterplane_coefficient": 0.8,
        "wetted_surface": 2.6 * np.sqrt(volume * length),
        "entrance_angle": draw(st.floats(5, 50)),
    }
    return holtrop.Hull(**{name: np.array(value, float) for name, value in figures.items()})


@given(usual_hulls(), st.sampled_from([1982, 1984]))
def test_holtrop_is_finite_and_unbroken_throughout_its_range(hull, edition):
    froude = np.array([0.05, 0.24, 0.4 - 1e-9, 0.4 + 1e-9, 0.55 - 1e-9, 0.55 + 1e-9])
    water = {"density": np.array(1025.0), "viscosity": np.array(1.19e-6)}
    speed = froude * np.sqrt(GRAVITY * hull.length)

    total = holtrop.resistance(hull, speed=speed, edition=edition, **water).total

    assert 0 < total[0] < total[1] < total[2]
    assert total[[2, 4]] == pytest.approx(total[[3, 5]])


def test_michell_from_21_by_17_offsets_meets_the_published_wigley_values(fleet):
    rows = fleet.frame("FROM resistance WHERE ship_id = 'wigley' AND method = 'michell'")
    rows = rows.sort_values("speed_kn")
    force = 1025 * WIGLEY_SPEEDS**2 / 2 * 1487.91
    plate = 0.075 / (np.log10(WIGLEY_SPEEDS * 100 / 1.188e-6) - 2) ** 2

    waves = 1000 * rows.wave_resistance_n.to_numpy() / force
    assert waves == pytest.approx(list(WIGLEY_WAVES.values()), rel=0.003)
    rest = (rows.total_resistance_n - rows.wave_resistance_n).to_numpy()
    assert rest == pytest.approx(plate * force, rel=0.002)
    assert rows.in_range.all()


@pytest.mark.parametrize("froude", [0.2, 0.5, 1.0])
def test_michell_meets_the_closed_amplitude_of_a_blunt_wedge_with_a_transom(froude):
    length, draft, bow, stern = 10, 1, 0.05, 0.5
    speed = froude * np.sqrt(GRAVITY * length)
    wavenumber = GRAVITY / speed**2

    def energy(tangent):
        secant = np.hypot(1, tangent)
        along, down = wavenumber * secant, wavenumber * secant**2
        sides = (stern - bow) * (np.exp(1j * along * length) - 1) / (1j * along * length)
        return abs((bow + sides) * (1 - np.exp(-down * draft)) / down) ** 2 * secant

    exact = 4000 * GRAVITY * wavenumber / np.pi * quad(energy, 0, 300, limit=2000)[0]
    body = michell.Body(length, np.array([0.0, draft]), np.linspace([stern], [bow], 11))

    assert michell.wave_resistance(body, speed=np.array([speed]), density=1000) == pytest.approx(
        exact, rel=0.005
    )


@given(st.floats(0.01, 5), st.floats(0.2, 3), st.floats(0.15, 1))
def test_michell_goes_as_size_cubed_and_breadth_squared(size, breadth, froude):
    def waves(size, breadth):
        form = FormulaHull(
            length=100 * size, beam=10 * size * breadth, turn=6.25 * size, depth=6.25 * size
        )
        body = michell.Body.of(fair(form.offsets(11, 5)), form.depth)
        speed = np.array([froude * np.sqrt(GRAVITY * form.length)])
        return michell.wave_resistance(body, speed=speed, density=1025)

    assert waves(size, breadth) == pytest.approx(waves(1, 1) * size**3 * breadth**2, rel=1e-3)


def test_figures_come_from_the_faired_hull_unless_the_record_states_them(fleet):
    wigley, stated = fleet.frame(
        "FROM resistance_hulls WHERE ship_id IN ('wigley', 'stated') ORDER BY ship_id DESC"
    ).itertuples()

    assert (wigley.length_m, wigley.beam_m, wigley.draft_m) == pytest.approx(
        (100, 10, WIGLEY.depth)
    )
    coefficients = wigley.prismatic_coefficient, wigley.midship_coefficient
    assert coefficients == pytest.approx((2 / 3, 2 / 3), rel=0.001)
    assert (wigley.lcb_percent, wigley.transom_area_m2) == pytest.approx((0, 0), abs=1e-6)
    assert wigley.entrance_angle_deg == pytest.approx(np.degrees(np.arctan(0.19)), rel=0.001)
    assert stated.entrance_angle_deg == 20
    assert stated.transom_area_m2 == pytest.approx(0.55 * 2 / 3 * 11 * 4.5, rel=0.001)
    assert stated.lcb_percent < 0
    # The ITTC's table for sea water at 5 C.
    assert stated.water_viscosity_m2_s == pytest.approx(1.5762e-6, rel=0.005)


def test_a_ship_without_offsets_uses_her_draft_and_displacement_and_states_the_rest(fleet):
    assumed = fleet.frame("FROM assumptions WHERE ship_id = 'weighed'").set_index("quantity")
    froude = fleet.frame(
        "FROM resistance WHERE ship_id = 'weighed' AND method = 'holtrop_1984' ORDER BY speed_kn"
    ).set_index("froude_number")

    assert fleet.value("SELECT volume_m3 FROM resistance_hulls WHERE ship_id = 'weighed'") == 5000
    assert {"lcb", "wetted surface", "entrance angle", "water density"} <= set(assumed.index)
    assert froude.index.to_numpy() == pytest.approx(np.arange(10, 50, 2) / 100)
    # Her prismatic coefficient is 0.70, a cargo liner's.
    assert (froude.in_range == (froude.index < 0.301)).all()


def test_a_ship_with_too_few_figures_or_impossible_ones_is_told_which(fleet):
    told = dict(fleet.rows("SELECT ship_id, message FROM problems WHERE stage = 'resistance'"))

    check = "Check the figures and their units."
    assert told == {
        "unknown": "No predicted resistance. Give draft, volume, midship_coefficient, "
        "waterplane_coefficient, bulb_height in resistance_particulars.",
        "draftless": "No resistance from the offsets. State the ship's draft.",
        "redrawn": "The offsets give a draft of 4.5 m, and her other figures still come from them. "
        "Check this draft; for another loading, change the ship's own draft.",
        "square_feet": f"No hull of this volume and length has this wetted surface. {check}",
        "cubic_feet": f"The volume is more than the length times the largest section. {check}",
        "broad_stern": f"The transom or the bulb is larger than the largest section. {check}",
    }
    assert (
        fleet.value("SELECT bool_or(in_range) FROM resistance WHERE record_id = 'mistaken'")
        is False
    )


def test_a_box_gets_no_number_from_holtrop_and_every_row_says_why(fleet):
    box = fleet.frame("FROM resistance WHERE ship_id = 'box' AND method <> 'juan_1771'")
    by_holtrop = box[box.method.str.startswith("holtrop")]

    assert len(by_holtrop) == 40
    assert not box.in_range.any()
    assert by_holtrop.total_resistance_n.isna().all()
    assert by_holtrop.range_note.str.contains("prismatic coefficient.*no value").all()
    assert box[box.method == "michell"].range_note.str.contains("entrance.*transom").all()


def test_a_predicted_curve_gets_the_hull_factor_of_the_bare_hull(fleet):
    # 23,063 kW less 8.83 kN of appendages at 25 kn, in CV; and 37,500 m3 of sea water.
    coefficient = 1000 * (23_063 - 113.6) / 0.7355 / 38_437.5 ** (2 / 3) / 25**3
    query = "SELECT hull_coefficient FROM hull_factors WHERE ship_id = ? AND method = ?"

    assert fleet.value(query, "example_1982", "holtrop_1982") == pytest.approx(coefficient, 0.001)


def test_the_delft_yacht_has_her_published_figures_and_her_own_method(project):
    write_delft_model(project, shared("reference"))
    project.run()

    hull = project.frame("FROM resistance_hulls").iloc[0]
    figures = hull[["length_m", "beam_m", "draft_m", "volume_m3"]]
    assert list(figures) == pytest.approx([1.6, 0.5072, 0.12704, 0.0376136], rel=0.02)
    # The surface through her offsets is 2% larger than the one that was published.
    assert hull["wetted_surface_m2"] / 0.642534 == pytest.approx(1.02, abs=0.005)
    assert hull.lcb_percent == pytest.approx(-2.29, abs=0.3)
    quoted = [method for (method,) in project.rows("SELECT method FROM best_resistance")]
    assert quoted[0] == "friction"
    assert set(quoted[2:]) == {"delft_2008"}
