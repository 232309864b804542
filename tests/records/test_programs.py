"""Hulls in other programs' formats, against solids whose volume is known."""

import io

import ezdxf
import numpy as np
import pytest
import trimesh

from tables import Read

# A Wigley hull 20 x 4 x 1.5, with upright sides 0.5 above that. To her deck she holds:
WIGLEY = 4 / 9 * 20 * 4 * 1.5 + 2 / 3 * 20 * 4 * 0.5


def half_breadth(x, z):
    return 2 * (1 - (x / 10) ** 2) * (1 - (1 - np.minimum(z, 1.5) / 1.5) ** 2)


def volume(read):
    x, y, z = np.array(read.points).T
    stations = np.unique(x)
    return np.trapezoid([2 * np.trapezoid(y[x == at], z[x == at]) for at in stations], stations)


def wigley_mesh(sides):
    x, z = np.meshgrid(np.linspace(-10, 10, 61), np.linspace(0, 2, 25), indexing="ij")
    index = np.arange(x.size).reshape(x.shape)
    corners = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], -1)
    faces = corners.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    points = (np.stack([x, side * half_breadth(x, z), z], -1).reshape(-1, 3) for side in sides)
    return trimesh.util.concatenate([trimesh.Trimesh(own, faces, process=False) for own in points])


@pytest.mark.parametrize(
    ("form", "sides", "axes", "up"),
    [
        ("stl", (1, -1), (1, 2, 3), None),
        ("stl_ascii", (1,), (1, 2, 3), None),
        ("obj", (-1,), (2, 1, 3), None),
        ("obj", (1, -1), (1, 3, 2), "y"),
        ("stl", (1,), (2, 3, 1), "y"),
        ("stl", (1, -1), (1, 2, -3), "-z"),
    ],
)
def test_a_mesh_whole_or_half_on_any_axes(form, sides, axes, up):
    mesh = wigley_mesh(sides)
    mesh.vertices = mesh.vertices[:, np.abs(axes) - 1] * np.sign(axes) + [30, 7, 5]

    read = Read(mesh.export(file_type=form), "hull.dat", unit="m")

    assert volume(read) == pytest.approx(WIGLEY, rel=3e-3)
    assert [guess.value for guess in read.reading.guesses] == [up] * bool(up)


def test_a_closed_box_is_her_own_volume_and_two_are_refused():
    box, other = (trimesh.creation.box((20, 4, 2)).apply_translation((0, y, 1)) for y in (0, 7))

    assert volume(Read(box.export(file_type="stl"), "a.stl", unit="m")) == pytest.approx(160, 1e-5)
    assert "multihull" in Read((box + other).export(file_type="stl"), "a.stl", unit="m").error
    assert "cannot be read" in Read("v 0 0 0\nv 1 0 0\nf 1 2 9\n", "a.obj", unit="m").error


STATIONS, HEIGHTS = np.linspace(-10, 10, 41), np.linspace(0, 2, 25)


def drawing(add):
    document = ezdxf.new(units=6)
    for x in np.roll(STATIONS, 3):
        add(document.modelspace(), x, half_breadth(x, HEIGHTS))
    document.write(text := io.StringIO())
    return text.getvalue()


@pytest.mark.parametrize(
    "add",
    [
        lambda space, x, y: space.add_lwpolyline(np.c_[y, HEIGHTS], dxfattribs={"elevation": x}),
        lambda space, x, y: space.add_polyline3d(np.column_stack([0 * y + x, -y, HEIGHTS])),
        lambda space, x, y: space.add_spline(np.column_stack([0 * y + x, y, HEIGHTS])),
    ],
)
def test_sections_in_a_drawing(add):
    assert volume(Read(drawing(add), "hull.dxf")) == pytest.approx(WIGLEY, rel=3e-3)


def test_a_flat_body_plan_is_refused():
    flat = drawing(lambda space, x, y: space.add_lwpolyline(np.column_stack([y, HEIGHTS])))

    assert "does not say where they lie" in Read(flat, "hull.dxf", unit="m").error


SECTIONS = {0: [(0, 0), (1, 0.5), (1, 2)], 5: [(0, 0), (2, 0.5), (2, 2)], 12: [(0, 0), (0.5, 2)]}
POINTS = [(x, y, z) for x, points in SECTIONS.items() for y, z in points]


def blocks(head, opening, point=None):
    lines = [head]
    for index, (x, points) in enumerate(SECTIONS.items(), 1):
        lines.append(opening.format(x=x, aft=-x, count=len(points), index=index))
        split = (" ".join(map(str, each)) for each in zip(*points, strict=True))
        lines += (point.format(*each) for each in points) if point else split
    return "\n".join(lines)


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(blocks("", "\n{x},{count},sec{index}", "{},{}"), id="SecLine"),
        pytest.param(blocks("3", "{x}\n{count}", "{} {} 1"), id="PIAS"),
        pytest.param(blocks("3 T 1.5", "{x} {count} 0"), id="PDStrip"),
        pytest.param(
            blocks("text\n" * 6 + "1025 9.81 12\n3", "{index} {count} {aft}", "{} {}"), id="ShipX"
        ),
        pytest.param(blocks("", "STATION {x}", "X {} {} KNUCKLE"), id="FREE!ship"),
    ],
)
def test_sections_in_blocks(content):
    for x in SECTIONS:
        head, title, rest = content.partition(f"STATION {x}\n")
        content = head + title + rest.replace("X ", f"{x} ", len(SECTIONS[x]))

    read = Read(content, "hull.dat", unit="m")

    assert read.points == POINTS
    assert read.messages("warning") == []


def test_a_list_of_points_whose_figures_could_be_counts_stays_a_list():
    table = "".join(f"{x} 2 {z}\n" for x in (0, 10, 20) for z in (0, 1, 3))

    assert len(Read(table, "a.txt", layout="points", header=False, unit="m").points) == 9


def test_points_all_round_give_one_side():
    ring = [(-1, 2), (-1, 0.5), (0, 0), (1, 0.5), (1, 2)]
    table = "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (0, 9) for y, z in ring)

    read = Read(table, layout="points", unit="m", both_sides=True)

    assert read.points == [(x, y, z) for x in (0, 9) for y, z in ring[2:]]
