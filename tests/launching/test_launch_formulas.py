import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.methods.hull.fairing import fair
from carena.methods.hull.offsets import Offsets
from carena.methods.launching.body import body_of_boxes, body_of_hull
from carena.methods.launching.speed import sliding_speed
from carena.methods.launching.statics import Launch, LaunchError

BARGE = body_of_boxes(
    aft=np.array([0.0]),
    fore=np.array([60.0]),
    bottom=np.array([0.0]),
    top=np.array([8.0]),
    breadth=np.array([10.0]),
)


def barge(*, draft=1.0, lcg=30.0, slope=0.05, body=BARGE):
    return Launch(body, 1000 * 600 * draft, lcg, 60, slope, 1000)


@given(st.floats(0.2, 1), st.floats(0.04, 0.1))
def test_a_barge_pivots_on_a_wedge_of_water(draft, slope):
    # A wedge l long displaces slope l² / 2 a metre of beam, at l / 3 from the stern.
    roots = np.roots([-slope / 6, slope * 30, 0, -60 * draft * 30])
    wet = roots[(roots.real > 0) & (roots.real < 60)].real.item()
    launch = barge(draft=draft, slope=slope)

    pivoting = launch.pivoting

    assert pivoting.draft == pytest.approx(slope * (wet - 60), abs=1e-4)
    assert launch.load_on_ways(pivoting) == pytest.approx(
        launch.mass - 1e4 * slope * wet**2 / 2, rel=1e-3
    )


@given(st.floats(25, 35))
def test_a_barge_floats_at_the_trim_of_her_centre_of_gravity(lcg):
    trim = 12 * (30 - lcg) / 60**2

    assert barge(lcg=lcg).afloat == pytest.approx((1 - 30 * trim, trim), abs=1e-5)


def test_offsets_of_a_box_launch_as_the_box_does():
    table = Offsets.from_grid(np.array([0.0, 60]), np.array([0.0, 4, 8]), np.full((2, 3), 5.0))

    assert barge(body=body_of_hull(fair(table))).pivoting == pytest.approx(barge().pivoting)


@pytest.mark.parametrize(
    ("launch", "cause"),
    [
        (barge(draft=9), "cannot float"),
        (barge(lcg=61), "not between the stern and the fore poppet"),
        (barge(lcg=22, slope=0.01), "bow would lift first"),
    ],
)
def test_an_impossible_launch_is_refused(launch, cause):
    with pytest.raises(LaunchError, match=cause):
        _ = launch.afloat


@given(st.floats(1, 100), st.floats(0.01, 10))
def test_speed_under_a_steady_force_and_drag(force, drag):
    travel = np.linspace(0, 50, 6)

    speed = sliding_speed(
        travel=travel, driving_force=np.full(6, force), drag_factor=np.full(6, drag), mass=100
    )

    assert speed**2 == pytest.approx(force / drag * -np.expm1(-2 * drag * travel / 100))
