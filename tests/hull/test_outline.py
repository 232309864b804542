"""The outline: inferred from a grid, stated by the record, and what is read off it."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from carena.methods.hull.fairing import fair
from carena.methods.hull.form import end_forms
from carena.methods.hull.upright import immerse, upright
from hull.forms import FORMS, random_form
from hull.shapes import level, points
from projects import box_record
from tables import table_entry

forms = st.integers(0, 10_000).map(lambda seed: random_form(np.random.default_rng(seed)))
DESIGN = "FROM hydrostatics WHERE at_design_draft AND method = 'modern'"
SHIP = '[[ships]]\nid = "boat"\ndraft = "1 m"\n'
VEE = "x,y,z\n" + "".join(f"{x},0,0\n{x},1,0.2\n{x},1.2,2\n" for x in (0, 5, 10))


@pytest.mark.parametrize("under", [np.nan, 0])
@pytest.mark.parametrize("name", FORMS)
def test_a_grid_of_21_by_13_gives_the_volume_and_the_waterline(name, under):
    form = FORMS[name]
    true, found = form.hydrostatics(), level(form.grid(21, 13, under), form.draft)

    assert found.volume == pytest.approx(true["volume"], rel=0.04)
    assert found.forward_end - found.aft_end == pytest.approx(true["length"], rel=0.03)


@pytest.mark.parametrize("stations", [21, 31])
def test_a_raked_transom_is_found_from_its_top_edge_alone(stations):
    form = FORMS["destroyer"]
    edge = replace(form, keel=lambda x: max(form.keel(x), 6.45 - 3 * x))

    hull, draft = fair(edge.points(stations, 12)), np.array([form.draft])
    found = upright(hull, draft)

    # The transom's foot is 1.1 m from her stern, and the waterline crosses it at 0.9 m.
    y, z = form.sections([1.2], np.linspace(0, 1, 200), form.draft)
    transom = end_forms(hull, immerse(hull, draft), found, 0).transom_area
    assert found.aft_end == pytest.approx(0.9, abs=0.5)
    assert transom == pytest.approx(2 * np.trapezoid(y, z).item(), rel=0.35)


@settings(max_examples=25)
@given(forms, st.sampled_from([np.nan, 0]))
def test_no_draft_is_deeper_than_the_hull(form, under):
    found = level(form.grid(11, 7, under), form.draft)

    assert max(found.draft_aft, found.draft_forward, found.mean_draft) <= form.draft + 1e-9


def read_off(table, form):
    hull, draft = fair(table), np.array([form.draft])
    found = upright(hull, draft)
    ends = end_forms(hull, immerse(hull, draft), found, 0)
    length = (found.forward_end - found.aft_end).item() / form.length
    depths = np.array([found.draft_aft[0], found.draft_forward[0], hull.deepest_draft]) / form.draft
    return [length, *depths, ends.entrance_angle, ends.transom_area / found.largest_section[0]]


@settings(max_examples=25)
@given(forms, st.integers(0, 99))
def test_a_change_that_hardly_moves_the_hull_hardly_moves_what_is_read_off_her(form, seed):
    table = form.points(21, 12)
    shaken = table.y * (1 + np.random.default_rng(seed).uniform(-1e-3, 1e-3, len(table.y)))

    found = read_off(replace(table, y=shaken), form)

    assert found == pytest.approx(read_off(table, form), abs=0.02)


def test_a_stated_stem_overrules_the_grid_and_gives_the_lateral_area(project):
    stem = "".join(
        f'[[outline_points]]\nline = "stem"\nx = "{x} m"\nz = "{z} m"\n'
        for x, z in ((8.5, 0), (9.5, 2))
    )
    rows = "".join(
        f"{x},{y},{y},{y}\n" for x, y in ((0, 1), (2, 1), (4, 1), (6, 0.8), (8, 0.3), (10, 0))
    )
    more = 'length_between_perpendiculars = "8 m"\n' + stem
    project.record("boat", box_record("boat", more), {"offsets.csv": ",0,1,2\n" + rows}).run()

    found = project.frame(DESIGN).iloc[0]
    assert found["waterline_length_m"] == pytest.approx(9, abs=0.01)
    assert found["lateral_area_m2"] == pytest.approx(8.75, rel=0.01)
    assert found["block_coefficient_pp"] == pytest.approx(found["volume_m3"] / (8 * 2 * 1))
    assert project.value("SELECT bool_or(inferred) FROM hull_outlines") is False


def test_what_was_inferred_is_marked_and_said(project):
    x, z, y = FORMS["cog"].cells(21, 13)
    cells = np.where(np.isnan(y) | (y < 0), "", y.astype(str))
    rows = [["", *z], *([at, *row] for at, row in zip(x, cells, strict=True))]
    text = "".join(",".join(map(str, row)) + "\n" for row in rows)
    project.record("boat", box_record("boat"), {"offsets.csv": text}).run()

    sheer = project.frame("FROM hull_outlines WHERE line = 'sheer' AND inferred")
    assert len(sheer) > 15
    assert list(sheer["z_m"]) == pytest.approx(list(map(FORMS["cog"].sheer, sheer["x_m"])), abs=0.2)
    assert project.value("SELECT count(*) FROM assumptions WHERE note LIKE '%outline_points%'") >= 2


@pytest.mark.parametrize(("keys", "asked"), [({}, 1), ({"chines": True}, 0)])
def test_three_points_a_station_are_a_chine_boats(project, keys, asked):
    table = table_entry(kind="offsets", file="o.csv", layout="points", unit="m", **keys)
    project.record("boat", SHIP + table, {"o.csv": VEE}).run()

    volume = project.value(f"SELECT volume_m3 {DESIGN}")
    assert volume == pytest.approx(10 * (0.2 + 0.8 * (2 + 0.8 / 9)))
    assert project.value("SELECT count(*) FROM problems WHERE message LIKE '%chines%'") == asked


def test_a_stated_stem_and_post_are_carried_down_to_a_keel_under_the_table(bundled):
    query = "SELECT x_m, z_m FROM hull_outlines WHERE line = ? AND ship_id = 'juan_60_gun'"
    juan = bundled("juan-1771")

    post, stem = (np.array(sorted(juan.rows(query, line))) for line in ("post", "stem"))

    assert (post[0, 1], np.ptp(post[:, 0])) == (0, 0)
    # From the keel it only grows steeper, with no step under the last frame.
    rise = np.diff(stem[:, 1]) / np.diff(stem[:, 0])
    assert stem[0, 1] == 0
    assert (np.diff(rise) > -1e-9).all()


@pytest.mark.parametrize("over_the_keel", [1e-16, 1e-4])
def test_an_offset_all_but_on_the_keel_does_not_swell_the_section(over_the_keel):
    vee = [(0, 0.1), (0.01, 0.1 + over_the_keel), (1, 1.1), (2, 2.1), (3, 3.1)]

    assert level(points({0: vee, 10: vee}), 1.1).volume == pytest.approx(10, rel=0.1)


def test_a_stated_sheer_holds_at_an_end_station_that_has_no_breadth(project):
    grid = ",0,1,2,sheer height\n0,0,0,0,3\n5,1,2,2,2.5\n10,1,2,2,2.4\n15,1,2,2,2.5\n20,0,0,0,3\n"
    project.box(files={"offsets.csv": grid}).run("publish")

    sheer = project.rows("SELECT z_m FROM hull_outlines WHERE line = 'sheer' ORDER BY x_m")
    assert np.ravel(sheer) == pytest.approx([3, 2.5, 2.4, 2.5, 3])
