"""Hulls whose outline is easily taken wrongly. A folder that ends in _ctl is a control."""

import shutil
from pathlib import Path

import numpy as np
import pytest

from projects import Scratch

MODERN = "at_design_draft AND method = 'modern'"
CASES = Path(__file__).with_name("cases")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("outlines"))
    shutil.copytree(CASES, project.raw, dirs_exist_ok=True)
    project.run()
    return project


def figures(built, ship, columns, table="hydrostatics", where=MODERN):
    (row,) = built.rows(f"SELECT {columns} FROM {table} WHERE ship_id = ? AND {where}", ship)
    return row


def design(built, ship, columns):
    table = "stability_summaries JOIN loading_conditions USING (ship_id, condition)"
    return figures(built, ship, columns, table, "condition = 'design'")


def ends(built, ship, column):
    return figures(built, ship, column, "hulls", "true")[0]


def errors(built, ship):
    query = "SELECT message FROM problems WHERE record_id = ? AND severity = 'error'"
    return " ".join(message for (message,) in built.rows(query, ship))


@pytest.mark.parametrize("ship", ["deck_camber", "deck_camber_ctl", "deck_trunk"])
def test_camber_and_a_trunk_are_over_the_sheer(built, ship):
    found = design(built, ship, "deck_edge_angle_deg, freeboard_m")

    assert found == pytest.approx((np.degrees(np.arctan(0.5 / 2)), 0.5), rel=0.005)


@pytest.mark.parametrize("ship", ["deck_camber", "deck_trunk"])
def test_a_load_that_sinks_the_sheer_is_refused_whatever_stands_on_deck(built, ship):
    assert "awash" in errors(built, ship)


def test_a_fin_tilts_no_draft(built):
    aft, forward = figures(built, "fin_keel_drafts", "draft_aft_m, draft_forward_m")

    assert aft == pytest.approx(forward, abs=0.02)
    assert max(aft, forward) <= 1.6


@pytest.mark.parametrize("ship", ["grid_drag_blank", "grid_drag_zero"])
def test_drag_with_blanks_or_zeros_under_the_keel(built, ship):
    found = figures(built, ship, "draft_aft_m, draft_forward_m, block_coefficient")

    assert found == pytest.approx((1.5, 0.5, 12.833 / (10 * 3.2 * 1)), abs=0.04)


def test_overhangs_end_the_waterline_between_stations(built):
    found = figures(
        built, "grid_overhang", "waterline_length_m, wetted_surface_m2, block_coefficient"
    )

    assert found == pytest.approx((52.95, 730, 0.519), rel=0.025)


@pytest.mark.parametrize("ship", ["grid_sheer_blank", "grid_sheer_zero", "grid_sheer_ctl"])
def test_a_sheer_with_blanks_or_zeros_over_it(built, ship):
    found = design(built, ship, "freeboard_m, largest_gz_m, vanishing_angle_deg")

    assert found == pytest.approx((0.5, 0.053, 45.9), rel=0.02)


def test_a_skeg_is_not_the_bottom(built):
    found = figures(built, "grid_skeg_blank", "volume_m3, mean_draft_m")

    assert found == pytest.approx((80.5, 1), rel=0.01)


def test_a_keel_at_other_stations_is_not_read_as_whole_sections(built):
    assert "between" in errors(built, "keel_as_second_table")


def test_the_margin_of_a_lone_end_bay_admits_a_rounded_end(built):
    table, where = "hydrostatic_uncertainties", "quantity = 'volume_m3'"
    volume, margin = figures(built, "parallel_body", "value, uncertainty", table, where)

    assert abs(1.68 * (15.75 + 2 * 2.625 * 2 / 3) - volume) < margin


@pytest.mark.parametrize(
    ("ship", "column", "expected"),
    [
        ("raked_transom", "transom_area_m2", 0.76),
        ("ram_bow", "half_entrance_angle_deg", 20.3),
        ("stem_head", "half_entrance_angle_deg", 20.7),
    ],
)
def test_one_station_decides_neither_an_end_nor_the_resistance(built, ship, column, expected):
    query = """SELECT max(total_resistance_n) FROM resistance
        WHERE ship_id = ? AND method = 'holtrop_1984'"""

    assert ends(built, ship, column) == pytest.approx(expected, rel=0.05)
    assert built.value(query, ship) == pytest.approx(built.value(query, f"{ship}_ctl"), rel=0.03)
