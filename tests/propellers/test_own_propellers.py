"""A user's own screws, from the record to the tables."""

import numpy as np
import pytest

from carena.methods.constants import KNOT
from carena.methods.propellers.wageningen import b_series
from projects import Scratch

PROPELLERS = """\
propeller,diameter [m],blades,area_ratio,pitch [m]
series,2,4,0.55,2
coarse,2,4,0.55,3.2
tested,2,,,2.001
turning,2,,,
tenfold,2,,,2
miscopied,2,,,2
bare,2,,,2
"""
PROPULSION = """\
ship,propeller,shafts,wake_fraction,thrust_deduction,rotative_efficiency,shaft_efficiency
hull,series,2,0.2,0.15,1.02,0.97
hull,tested,2,0.2,0.15,1.02,0.97
hull,coarse,,,,,
hull,turning,,,,,
hull,bare,,,,,
hull,seires,,,,,
paper,series,,,,,
"""
REGIMES = """\
propeller,regime,speed [kn],thrust [kN],wake_fraction,max_revolutions [rpm]
turning,towing,8,20,0.2,170
series,towing,8,20,0.2,100
tested,bollard,0.1,20,0.2,
"""
# A Wigley hull of 40 by 6 m, drawing 2.5 m.
HEIGHTS = np.linspace(0, 3, 7)
OFFSETS = "x," + ",".join(map(str, HEIGHTS)) + "\n"
OFFSETS += "".join(
    f"{x},"
    + ",".join(f"{3 * (1 - (x / 20) ** 2) * (1 - min(z / 2.5 - 1, 0) ** 2):.4f}" for z in HEIGHTS)
    + "\n"
    for x in range(-20, 21, 4)
)
RECORD = """
[[ships]]
id = "hull"
draft = "2.5 m"
speeds = ["8 kn", "11 kn"]
[[ships]]
id = "paper"
[[tables]]
kind = "offsets"
file = "offsets.csv"
ship = "hull"
unit = "m"
"""


def series(pitch_ratio=1.0, **size):
    return b_series(blades=4, area_ratio=0.55, pitch_ratio=pitch_ratio, **size)


def tank_tests():
    lines = ["propeller,pitch_ratio,advance_coefficient,thrust_coefficient,torque_coefficient"]
    curves = [("tested", 1), ("turning", 0.8), ("turning", 1), ("tenfold", 1), ("miscopied", 1)]
    for name, pitch in curves:
        for advance in np.arange(1, 11 * pitch) / 10:
            thrust, torque = series(pitch).thrust_at(advance), series(pitch).torque_at(advance)
            thrust -= 0.05 * (name == "miscopied" and advance == 0.5)
            torque *= 10 if name == "tenfold" else 1
            lines.append(f"{name},{pitch},{advance},{thrust:.8f},{torque:.8f}")
    return "\n".join(lines)


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    tables = {
        "propellers": PROPELLERS,
        "open_water_tests": tank_tests(),
        "propulsion": PROPULSION,
        "regimes": REGIMES,
    }
    entries = "".join(
        f'[[tables]]\nkind = "{kind}"\nfile = "{kind}.csv"\ndecimal_mark = "."\n' for kind in tables
    )
    files = {f"{kind}.csv": text for kind, text in tables.items()} | {"offsets.csv": OFFSETS}
    project = Scratch(tmp_path_factory.mktemp("screws")).record("own", RECORD + entries, files)
    project.run()
    return project


def driven(project, propeller):
    rows = project.frame(
        "SELECT * FROM powering JOIN resistance USING (ship_id, method, speed_kn) "
        "WHERE propeller_id = ? AND method = 'holtrop_1984' ORDER BY speed_kn",
        propeller,
    )
    assert list(rows["speed_kn"]) == [8, 11]
    return rows


def test_at_the_revolutions_found_the_screws_balance_the_resistance(own):
    rows = driven(own, "series")
    turns = rows["revolutions_rpm"] / 60
    advance = rows["speed_kn"] * KNOT * 0.8 / (turns * 2)

    # The section at three quarters of the radius, with the series' chord.
    chord, speed = 2.073 * 0.55 * 2 / 4, turns * 2 * np.hypot(advance, 0.75 * np.pi)
    screw = series(reynolds_number=chord * speed / 1.189e-6)

    thrust = screw.thrust_at(advance) * 1025 * turns**2 * 2**4
    torque = screw.torque_at(advance) * 1025 * turns**2 * 2**5 / 1.02

    assert list(2 * thrust * 0.85) == pytest.approx(list(rows["total_resistance_n"]), rel=1e-4)
    power_kw = 2 * torque * 2 * np.pi * turns / 0.97 / 1000
    assert list(rows["shaft_power_kw"]) == pytest.approx(list(power_kw), rel=1e-4)


def test_tests_of_a_series_screw_give_its_power_but_for_the_gain_of_size(own):
    measured, expected = (driven(own, name)["shaft_power_kw"] for name in ("tested", "series"))

    assert list(measured) == pytest.approx(list(expected), rel=0.04)


def test_a_screw_outside_the_series_says_so_on_each_row(own):
    rows = driven(own, "coarse")

    assert not rows["in_range"].any()
    assert rows["range_note"].str.contains("outside the B-series").all()


def test_what_the_record_leaves_out_is_a_stated_assumption(own):
    assumed = own.rows("SELECT quantity, value FROM assumptions WHERE table_name = 'powering'")

    # These three vary from row to row, and are columns of powering.
    expected = {"shafts": 1, "wake fraction": None, "thrust deduction": None}
    expected |= {"rotative efficiency": None, "shaft efficiency": 1, "water density": 1025}
    assert dict(assumed) == expected


def test_the_best_pitch_is_sought_between_the_tested_ones(own):
    ((pitch, rpm, possible),) = own.rows(
        "SELECT pitch_ratio, revolutions_rpm, possible FROM operating_points "
        "WHERE propeller_id = 'turning'"
    )

    assert possible
    assert 0.8 <= pitch <= 1
    assert rpm <= 170


def test_a_fixed_screw_that_must_turn_too_fast_has_too_little_pitch(own):
    found = own.rows("SELECT region, diagnosis FROM operating_points WHERE propeller_id = 'series'")

    assert found == [(5, "pitch too small")]


@pytest.mark.parametrize(
    ("file", "row", "start"),
    [
        ("propellers.csv", 3, "Propeller 'coarse' lies outside the B-series"),
        ("propulsion.csv", 5, "Propeller 'turning' gives no shaft power. Give its pitch"),
        ("propulsion.csv", 6, "Propeller 'bare' gives no shaft power. Give its blades"),
        ("propulsion.csv", 7, "The record has no propeller 'seires'. Did you mean 'series'?"),
        ("propulsion.csv", 8, "No shaft power: the ship has no resistance"),
        ("regimes.csv", 4, "Propeller 'tested' gives the thrust of this regime nowhere"),
        ("open_water_tests.csv", 30, "Propeller 'tenfold' takes too much torque"),
        ("open_water_tests.csv", 44, "Propeller 'miscopied' has a test point over 3% off"),
    ],
)
def test_problems_are_named_at_their_row(own, file, row, start):
    message = own.value("SELECT message FROM problems WHERE file = ? AND file_row = ?", file, row)

    assert message.startswith(start)


def test_there_are_no_other_problems(own):
    assert own.value("SELECT count(*) FROM problems WHERE stage = 'propellers'") == 8


def test_a_record_with_no_propellers_is_told_so_once_for_each_table(project):
    toml = """
        [[propulsion]]
        ship = "launch"
        propeller = "lost"
        [[regimes]]
        propeller = "lost"
        regime = "free"
        speed = "6 kn"
        thrust = "5 kN"
        wake_fraction = 0.1
        [[blade_sections]]
        propeller = "lost"
        radius = "0.3 m"
        chord = "0.3 m"
        thickness = "30 mm"
    """
    errors = project.record("own", toml).run().errors

    messages = project.value("SELECT list(message) FROM problems WHERE severity = 'error'")
    assert len(errors) == 3
    assert all(message.startswith("The record has no propeller 'lost'.") for message in messages)
