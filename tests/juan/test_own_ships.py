"""Juan's rules on ships that are not his, from record to database."""

import math

import pytest

from carena.methods.constants import FOOT, GRAVITY, KNOT
from projects import BOX_GRID, Scratch, box_record

# A triangular prism 10 m long, 4 m broad at z = 2, on uneven stations and waterlines.
WEDGE = ",0,0.3,0.5,0.9,1.2,2\n" + "".join(
    f"{x},0,0.3,0.5,0.9,1.2,2\n" for x in (100, 101, 107, 110)
)
WEDGE_POINTS = "x,y,z\n0,0,0\n0,2,2\n4,0,0\n4,0.7,0.7\n4,2,2\n10,0,0\n10,1.9,1.9\n10,2,2\n"
PANELS = (
    "bay,layer,lateral [m2],ahead [m2],heel_lift [m3],trim_lift [m3],arm [m]\n"
    "fore,1,4,1,0,0,2.5\naft,1,6,1,0,0,-2.5\n"
)


def wedge_record(ship, more=""):
    return box_record(ship).replace('"1 m"', '"1.5 m"') + more


def particulars(ship, lines):
    return f'[[juan_particulars]]\nship = "{ship}"\n{lines}\n'


def similar(ship, parent, beam, volume):
    return (
        f'[[juan_similar_ships]]\nship = "{ship}"\nparent = "{parent}"\n'
        f'beam = "{beam} m"\nvolume = "{volume} m3"\n[[ships]]\nid = "{ship}"\n'
    )


def weight(ship, condition, mass, z):
    return (
        f'[[weights]]\nship = "{ship}"\ncondition = "{condition}"\nitem = "all"\n'
        f'mass = "{mass} t"\nz = "{z} m"\n'
    )


@pytest.fixture(scope="module")
def yard(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("yard"))

    def box(ship, stated="", more="", files=None):
        toml = box_record(ship, stated) + f'ship = "{ship}"\n' + more
        project.record(ship, toml, {"offsets.csv": BOX_GRID, **(files or {})})

    inclining = (
        '[[juan_inclining_weights]]\nship = "box"\nitem = "pigs"\nmass = "205 kg"\n'
        'shift = "1 m"\nuncovered = "0.025 m"\n'
    )
    box(
        "box",
        'kg = "0.5 m"\nspeeds = ["2 kn", "12 kn"]',
        inclining + similar("twice", "box", 4, 160),
    )
    box("laden", more=weight("laden", "full", 22.55, 0.4) + weight("laden", "light", 10, 0.9))
    box("planked", 'planking_thickness = "0.01 m"\nappendage_volume = "0.3 m3"')
    table = '[[tables]]\nkind = "juan_panels"\nfile = "panels.csv"\n'
    box("measured", more=table, files={"panels.csv": PANELS})
    box("gap", more=table, files={"panels.csv": PANELS.replace("aft,1", "aft,3")})
    box("spaced", more=particulars("spaced", 'frame_spacing = "10 ft"'))
    box("sunk", more=particulars("sunk", 'sinkage = "0.5 m"'))
    box("swollen", more=particulars("swollen", 'service_volume = "700 m3"'))
    box("elder", more=similar("orphan", "nobody", 2, 20) + similar("unlike", "elder", 2, 60))
    project.record("wedge", wedge_record("wedge"), {"offsets.csv": WEDGE})
    project.record(
        "points", wedge_record("points", 'layout = "points"'), {"offsets.csv": WEDGE_POINTS}
    )
    project.record(
        "awash", box_record("awash").replace('"1 m"', '"3 m"'), {"offsets.csv": BOX_GRID}
    )
    project.record("bare", '[[ships]]\nid = "bare"\n' + particulars("bare", 'trim = "1 ft"'))
    project.run()
    return project


def row(project, table, ship, more="true"):
    (found,) = project.frame(f"FROM {table} WHERE ship_id = ? AND {more}", ship).to_dict("records")
    return found


def picked(found, *names):
    return [found[name] for name in names]


def test_the_box_has_its_exact_hydrostatics(yard):
    found = row(yard, "hydrostatics", "box", "method = 'juan_1771'")

    assert picked(found, "volume_m3", "kb_m", "lcb_m", "bmt_m", "bml_m") == pytest.approx(
        [20, 0.5, 5, 1 / 3, 25 / 3]
    )
    assert row(yard, "juan_stability", "box")["gm_m"] == pytest.approx(1 / 3)


@pytest.mark.parametrize(("ship", "lcb"), [("wedge", 105), ("points", 5)])
def test_a_wedge_is_exact_however_it_is_tabulated(yard, ship, lcb):
    found = row(yard, "hydrostatics", ship, "method = 'juan_1771'")

    assert picked(found, "volume_m3", "kb_m", "lcb_m", "bmt_m") == pytest.approx([22.5, 1, lcb, 1])


def test_waterlines_that_the_table_lacks_are_counted_as_an_assumption(yard):
    counts = yard.rows(
        "SELECT ship_id, value FROM assumptions WHERE quantity = 'interpolated waterlines' "
        "AND ship_id IN ('box', 'wedge', 'points') ORDER BY 1"
    )

    assert counts == [("box", 4), ("points", 5), ("wedge", 1)]


def test_the_box_meets_the_water_as_its_faces_do(yard):
    found = row(yard, "juan_coefficients", "box")

    # Half the integral of the root of the depth in feet, over one face.
    per_metre = 1 / 3 / math.sqrt(FOOT)
    assert found["ahead_resistance_m2_s"] == pytest.approx(2 * per_metre, rel=0.01)
    assert found["lateral_resistance_m2_s"] == pytest.approx(10 * per_metre, rel=0.01)
    assert found["lateral_centre_m"] == pytest.approx(0, abs=1e-9)
    # The sides turn about their middle, and each half of the bottom about the centreline.
    sides = 10 / 2 * (1 / 6 - 2 / 5 + 2 / 7) / math.sqrt(FOOT)
    bottom = 10 / 2 / 3 / math.sqrt(FOOT)
    assert found["roll_damping_m4_s"] == pytest.approx(sides + bottom, rel=0.01)


def test_resistance_is_two_thirds_of_his_force_and_never_in_range(yard):
    slow, fast = yard.frame(
        "FROM resistance WHERE ship_id = 'box' AND method = 'juan_1771' ORDER BY speed_kn"
    ).to_dict("records")

    weight_of_water, speed = 1025 * GRAVITY, 2 * KNOT
    linear = weight_of_water * speed * 2 / 3 / math.sqrt(FOOT)
    wave = weight_of_water * FOOT**3 * (speed / FOOT) ** 4 * (4 / FOOT) / (6 * 64**2)
    assert slow["wave_resistance_n"] == pytest.approx(2 / 3 * wave)
    assert slow["total_resistance_n"] == pytest.approx(2 / 3 * (linear + wave), rel=0.01)
    assert (slow["in_range"], fast["in_range"]) == (False, False)
    assert "no longer accepted" in slow["range_note"]


def test_a_ship_twice_the_size_scales_by_its_powers(yard):
    box, twice = (row(yard, "juan_coefficients", ship) for ship in ("box", "twice"))

    powers = {
        "gm_m": 1,
        "lateral_resistance_m2_s": 2.5,
        "heel_moment_m3_s": 3.5,
        "roll_damping_m4_s": 4.5,
    }
    assert picked(twice, *powers) == pytest.approx([box[name] * 2**p for name, p in powers.items()])


def test_a_loading_sinks_the_ship_and_one_far_from_the_draft_is_flagged(yard):
    full = row(yard, "juan_stability", "laden", "condition = 'full'")
    coefficients = row(yard, "juan_coefficients", "laden")

    assert full["draft_m"] == pytest.approx(1.1)
    # He neglects the square of the sinkage, 0.005 m here.
    assert full["gm_m"] == pytest.approx(0.55 + 1 / 3.3 - 0.4, abs=0.005)
    assert not row(yard, "juan_stability", "laden", "condition = 'light'")["in_range"]
    assert coefficients["condition"] == "full"
    at_design = row(yard, "juan_coefficients", "box")["lateral_resistance_m2_s"]
    assert coefficients["lateral_resistance_m2_s"] == pytest.approx(at_design * 1.1**1.5)


def test_planking_and_appendages_of_the_ship_are_added(yard):
    found = row(yard, "juan_flotation", "planked")

    assert found["volume_m3"] == pytest.approx(10 * 2.02 * 1.01 + 0.3)
    assert found["bmt_m"] == pytest.approx(10 * 2.02**3 / 12 / found["volume_m3"])


def test_measured_panels_take_the_place_of_the_offsets(yard):
    found = row(yard, "juan_coefficients", "measured")

    assert found["panels"] == "table"
    assert found["lateral_resistance_m2_s"] == pytest.approx(10 / 2 * math.sqrt(0.5 / FOOT))
    assert found["lateral_centre_m"] == pytest.approx(0.5)


def test_an_inclining_gives_gm_and_the_heel_to_expect(yard):
    found = row(yard, "juan_inclinings", "box")

    assert picked(found, "gm_m", "kg_m") == pytest.approx([0.4, 0.5 + 1 / 3 - 0.4])
    assert math.sin(math.radians(found["expected_heel_deg"])) == pytest.approx(0.03)


def test_hogging_goes_by_her_own_proportions(yard):
    found = row(yard, "juan_hogging", "box")

    assert found["after_moment_n_m"] == pytest.approx(20_500 * GRAVITY / 2 * 5 * 3 / 16)


def test_particulars_of_a_ship_with_no_offsets_are_not_dropped_in_silence(yard):
    assert "own offsets and draft" in row(yard, "problems", "bare")["message"]


@pytest.mark.parametrize(
    ("ship", "cause"),
    [
        ("gap", "lacks a layer"),
        ("spaced", "frame_spacing is not the distance"),
        ("sunk", "more than an eighth of the depth"),
        ("swollen", "more than an eighth of the depth"),
        ("orphan", "parent is not a ship"),
        ("unlike", "would not float nearly as her parent"),
        ("awash", "above the top of the offsets"),
    ],
)
def test_what_the_rules_cannot_take_gets_an_error_and_no_row(yard, ship, cause):
    errors = yard.rows(
        "SELECT message FROM problems WHERE ship_id = ? AND severity = 'error'", ship
    )

    assert [cause in message for (message,) in errors] == [True]
    assert not yard.rows("FROM juan_coefficients WHERE ship_id = ?", ship)
