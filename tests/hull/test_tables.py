"""The hydrostatic tables, as a record gives them."""

import numpy as np
import pytest

from carena.methods.constants import FOOT
from projects import BOX_GRID, Scratch, box_record

DESIGN = "FROM hydrostatics WHERE at_design_draft AND method = 'modern' AND ship_id = ?"
POINTS = 'layout = "points"'


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """A box for each thing that a record can say or get wrong, built once."""
    project = Scratch(tmp_path_factory.mktemp("fleet"))

    def add(name, table=BOX_GRID, draft='draft = "1 m"', more="", layout=""):
        toml = box_record(name, more).replace('draft = "1 m"', draft) + layout
        project.record(name, toml, {"offsets.csv": table})

    add("box", more='displacement = "20.5 t"')
    add("between", draft='draft = "1.03 m"', more='water_density = "1000 kg/m3"')
    add("bow_first", ",2,1,0\n10,1,1,1\n0,1,1,1\n")
    add("low_origin", ",-1,1\n0,1,1\n10,1,1\n", 'draft = "0.5 m"')
    add("no_bottom", ",0.5,1,2\n0,1,1,1\n10,1,1,1\n")
    add("drag", "x,y,z\n0,1,-1\n0,1,2\n10,1,0\n10,1,2\n", layout=POINTS)
    add("no_draft", draft="")
    add("too_deep", draft='draft = "2.5 m"')
    add("built_up", draft='draft = "2.5 m"', more='topsides_height = "3 m"')
    add("kilograms", more='displacement = "20.5 kg"')
    add("planked", more='planking_thickness = "100 mm"\nappendage_volume = "1 m3"')
    add("rounded", ",0,1,2\n0,1.00,1.00,1.00\n10,1.00,1.00,1.00\n")
    add("vee", ",0,1,2\n0,0,2,2.3\n10,0,2,2.3\n")
    add("barge", ",0,2\n0,0,0\n3,1.5,1.5\n6,3,3\n34,3,3\n37,1.5,1.5\n40,0,0\n")
    add("keel_unused", more='keel_half_breadth = "0.1 m"')
    for name, foot in (("twin", "2.2,0"), ("upright_twin", "2,0")):
        twin = "".join(f"{x},{yz}\n" for x in (0, 9) for yz in ("0,1", "2,1", foot, "3,0", "3,2"))
        add(name, "x,y,z\n" + twin, layout=POINTS)
    project.run()
    return project


def said(fleet, ship):
    query = "SELECT severity, message FROM problems WHERE ship_id = ? AND stage = 'hydrostatics'"
    return fleet.rows(query, ship)


@pytest.mark.parametrize("ship", ["box", "bow_first"])
def test_every_column_of_the_box(fleet, ship):
    found = fleet.frame(DESIGN, ship).iloc[0]

    expected = {
        "displacement_t": 20.5,
        "lcb_m": 5,
        "kmt_m": 5 / 6,
        "kml_m": 53 / 6,
        "wetted_surface_m2": 44,
        "waterline_length_m": 10,
        "waterline_beam_m": 2,
        "midship_area_m2": 2,
        "immersion_t_cm": 0.205,
        "moment_to_trim_t_m_cm": 20.5 * 25 / 3 / 1000,
    } | {name: 1 for name in found.index if name.endswith("coefficient") or "draft_" in name}
    assert found[list(expected)].to_dict() == pytest.approx(expected)
    assert np.isnan(found["extreme_volume_m3"])
    assert said(fleet, ship) == []


@pytest.mark.parametrize(
    ("ship", "counts"),
    [("box", (20, 1)), ("between", (21, 1)), ("no_draft", (20, 0)), ("too_deep", (20, 0))],
)
def test_twenty_drafts_and_the_design_draft(fleet, ship, counts):
    query = "SELECT count(*), count_if(at_design_draft) FROM hydrostatics WHERE ship_id = ?"

    assert fleet.rows(query + " AND method = 'modern'", ship) == [counts]


def test_block_coefficient_is_on_the_depth_of_the_keel(fleet):
    found = fleet.rows(f"SELECT volume_m3, block_coefficient {DESIGN}", "low_origin")

    assert found == [pytest.approx((30, 1))]


def test_drafts_at_the_ends_of_a_keel_with_drag(fleet):
    assert fleet.rows(f"SELECT draft_aft_m, draft_forward_m {DESIGN}", "drag") == [
        pytest.approx((2, 1))
    ]


def test_assumed_bottom_and_density_are_stated(fleet):
    query = (
        "SELECT quantity, value FROM assumptions WHERE table_name = 'hydrostatics' AND ship_id = ?"
    )

    assert {("flat bottom", 0.5), ("water density", 1025)} <= set(fleet.rows(query, "no_bottom"))
    assert "water density" not in dict(fleet.rows(query, "between"))


@pytest.mark.parametrize(
    ("ship", "severity", "words"),
    [
        ("too_deep", "error", "2.5 m, is above the top of the offsets, 2 m"),
        ("kilograms", "warning", "is a factor of 1000 from the 20.5 t computed"),
        ("twin", "error", "multihull"),
        ("upright_twin", "error", "multihull"),
        ("keel_unused", "warning", "keel_half_breadth of keel_unused has no effect"),
    ],
)
def test_what_is_wrong_is_said(fleet, ship, severity, words):
    ((found, message),) = said(fleet, ship)

    assert found == severity
    assert words in message


def test_stated_topsides_carry_the_hull_up(fleet):
    assert fleet.value(f"SELECT volume_m3 {DESIGN}", "built_up") == pytest.approx(50)


def test_planking_and_appendages_are_kept_apart_from_moulded_values(fleet):
    found = fleet.rows(f"SELECT volume_m3, extreme_volume_m3 {DESIGN}", "planked")

    assert found == [pytest.approx((20, 10.2 * 2.2 * 1.1 + 1))]


def test_bonjean_curve(fleet):
    curve = fleet.frame("FROM sectional_areas WHERE ship_id = 'box' AND x_m = 10 ORDER BY draft_m")

    assert curve["area_m2"].tolist() == pytest.approx(0.4 * np.arange(1, 11))
    assert curve["centre_height_m"].tolist() == pytest.approx(0.1 * np.arange(1, 11))


def test_uncertainty_of_a_box_is_that_of_its_rounding(fleet):
    query = "FROM hydrostatic_uncertainties WHERE ship_id = 'rounded' AND quantity = 'volume_m3'"

    # Every half-breadth might be 1.005, which is 0.1 m3 more.
    assert 0.1 <= fleet.value(f"SELECT uncertainty {query}") <= 0.125


def test_a_table_too_coarse_to_trust_is_noted_and_a_plain_barge_is_not(fleet):
    query = "SELECT ship_id FROM problems WHERE message LIKE '%volume is uncertain by%'"

    assert fleet.rows(query + " AND ship_id IN ('vee', 'barge', 'box')") == [("vee",)]


def test_the_sixty_gun_ship_of_1771(bundled):
    query = "FROM hydrostatics WHERE method = 'modern' AND at_design_draft"

    found = bundled("juan-1771").frame(query).iloc[0]

    assert 63_500 <= found["volume_m3"] / FOOT**3 <= 63_650
    assert found["kb_m"] / FOOT == pytest.approx(10.65, abs=0.005)
    assert found["bmt_m"] / FOOT == pytest.approx(10.44, abs=0.02)


def test_her_stated_topsides_give_her_righting_arms(bundled):
    query = "FROM righting_arms JOIN loading_conditions USING (ship_id, condition)"

    arms = bundled("juan-1771").rows(f"SELECT gz_m / gm_m {query} WHERE righting_arms.heel_deg = 5")

    assert np.ravel(arms) == pytest.approx([np.sin(np.radians(5))] * 2, rel=0.03)


def test_stl_holds_the_hull(fleet, tmp_path):
    path = tmp_path / "box.stl"

    assert fleet.cli("stl", "box", "--afloat", "--out", path).returncode == 0

    corners = np.frombuffer(path.read_bytes(), "(4,3)<f4,<u2", offset=84)["f0"][:, 1:]
    assert np.linalg.det(corners.astype(float)).sum() / 6 == pytest.approx(40)
    assert (corners[..., 2].min(), corners[..., 2].max()) == pytest.approx((-1, 1))


def test_stl_of_an_unknown_ship(fleet):
    done = fleet.cli("stl", "bxo")

    assert (done.returncode, "Did you mean 'box'?" in done.stderr) == (1, True)
