import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.methods.hull.fairing import fair
from carena.methods.hull.offsets import Offsets
from carena.methods.hull.surface import Hull
from carena.methods.plating.curvature import curvature
from carena.methods.plating.plates import cut_plates, forming_stretch


@given(st.floats(-3, 3), st.floats(-2, 2))
def test_a_torus_on_a_skew_net(angle, skew):
    step = np.array([-1e-3, 0, 1e-3])
    tube = angle + step[:, None] + np.zeros(3)
    ring = step + skew * step[:, None]
    radius = 5 + 2 * np.cos(tube)
    points = np.stack([radius * np.cos(ring), radius * np.sin(ring), 2 * np.sin(tube)], axis=-1)

    found = [field[1, 1] for field in curvature(points, along=step, across=step)]

    round_ring = np.cos(angle) / (5 + 2 * np.cos(angle))
    assert found == pytest.approx([0.5, round_ring, round_ring / 2], abs=1e-4)


def test_stretch_is_the_shortening_of_the_edges_of_a_belt_on_a_sphere():
    stretch = forming_stretch(gaussian=np.array(1 / 20**2), width=np.array(2.0))

    assert stretch == pytest.approx(1 - np.cos(1 / 20), rel=1e-3)


def test_every_plate_of_a_cone_can_be_rolled():
    x, turn = np.meshgrid(np.linspace(0, 20, 11), np.linspace(0, np.pi / 2, 13), indexing="ij")
    radius, plain = 2 + 0.15 * x, np.zeros(x.size, dtype=bool)
    y, z = radius * np.sin(turn), 5 - radius * np.cos(turn)

    hull = fair(Offsets(x.ravel(), y.ravel(), z.ravel(), plain, plain))
    plates = cut_plates(hull, length=4, width=1.5)

    assert plates.stretch.max() < 1e-9
    assert plates.greatest == pytest.approx(1 / (2 + 0.15 * plates.x) / np.hypot(1, 0.15), rel=0.01)


def test_a_chine_is_a_seam_between_flat_plates():
    table = Offsets.from_grid(
        np.array([0.0, 5, 10]), np.arange(4.0), np.array([[0.0, 1, 1, 1]] * 3)
    )
    table.knuckle[1::4] = True

    plates = cut_plates(fair(table), length=5, width=5)

    assert plates.area == pytest.approx([5 * np.sqrt(2)] * 2 + [10] * 2)
    assert np.abs([plates.greatest, plates.least]).max() < 1e-6


def test_a_flat_bottom_is_plated_too():
    box = fair(Offsets.from_grid(np.array([0.0, 10]), np.arange(3.0), np.ones((2, 3))))

    plates = cut_plates(box, length=10, width=1)

    assert plates.strake.tolist() == [1, 2, 3]
    assert plates.y == pytest.approx([0.5, 1, 1])
    assert plates.z == pytest.approx([0, 0.5, 1.5])


def test_an_ellipsoid_from_a_coarse_table():
    x, z = np.linspace(-40, 40, 21), np.linspace(-3, 0, 7)
    table = Offsets.from_grid(x, z, 8 * np.sqrt(1 - (x[:, None] / 50) ** 2 - (z / 6) ** 2))

    plates = cut_plates(fair(table), length=4, width=1)

    spread = plates.x**2 / 50**4 + plates.y**2 / 8**4 + plates.z**2 / 6**4
    error = plates.gaussian * (50 * 8 * 6 * spread) ** 2 - 1
    assert np.median(np.abs(error[plates.z > -2.9])) < 0.01


def test_a_plate_over_a_crease_is_not_resolved():
    x, z = np.linspace(0, 12, 49), np.linspace(0, 2, 49)
    # A smooth side, but for the point of a pyramid in the third plate.
    peak = np.maximum(0.1 - 0.4 * (np.abs(x[:, None] - 10) + np.abs(z - 1)), 0)
    hull = Hull(x, 3 + peak, np.tile(z, (49, 1)), slice(None))

    plates = cut_plates(hull, length=4, width=4)

    assert plates.resolved[plates.strake == 2].tolist() == [True, True, False]
