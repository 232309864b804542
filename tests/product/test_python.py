"""`read_hull` and `Hull`, against closed forms and against the pipeline."""

import json
import warnings

import numpy as np
import pandas as pd
import pytest

import carena
from projects import REPOSITORY

EXAMPLES = REPOSITORY / "docs" / "examples"


@pytest.fixture(scope="module")
def box():
    return carena.Hull.from_arrays([0, 5, 10], [0, 1, 2], np.ones((3, 3)))


def test_a_box_has_its_closed_forms(box):
    level = box.hydrostatics([0.5, "100 cm"])
    arms = box.righting_arms(draft=1, kg=0.5, step=10, largest_heel=40)

    assert list(level["volume_m3"]) == pytest.approx([10, 20])
    assert list(level["bmt_m"]) == pytest.approx([2 / 3, 1 / 3])
    heel = np.radians([0, 10, 20, 30, 40])
    assert list(arms["gz_m"]) == pytest.approx(np.sin(heel) * (1 + np.tan(heel) ** 2 / 2) / 3)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda box: box.hydrostatics([1, 2.5]), "2.5 m is off the hull"),
        (lambda box: box.hydrostatics(float("nan")), "off the hull"),
        (lambda box: box.hydrostatics([]), "no draft"),
        (lambda box: box.hydrostatics("3 kg"), "measures something else"),
        (lambda box: box.righting_arms(draft=1), "need a `draft` and a `kg`"),
        (lambda box: box.righting_arms(draft=1, kg=1, step=0), "at least 0.5"),
        (lambda _: carena.Hull.from_arrays([0, 1], [0, 1, 2], np.ones((3, 2))), r"shape \(3, 2\)"),
        (lambda _: carena.read_hull("absent.csv"), "no file absent.csv"),
        (lambda _: carena.read_hull(EXAMPLES / "dinghy.csv"), "Whose feet.* Give `unit`"),
        (lambda _: carena.read_hull(EXAMPLES / "dinghy.csv", unit="ft", colour=1), "colour"),
    ],
)
def test_bad_input_is_an_error_with_its_remedy(box, call, words):
    with pytest.raises(carena.CarenaError, match=words):
        call(box)


def test_one_of_several_hulls_is_chosen_by_name(tmp_path):
    rows = (f"{n},{x},{y},{z}\n" for n, y in (("a", 1), ("b", 2)) for x in (0, 10) for z in (0, 2))
    (path := tmp_path / "two.csv").write_text("ship,x,y,z\n" + "".join(rows))

    with pytest.raises(carena.CarenaError, match="a, b"):
        carena.read_hull(path, unit="m")
    assert carena.read_hull(path, unit="m", ship="b").hydrostatics(1)[
        "volume_m3"
    ].item() == pytest.approx(40)


def test_a_projects_ship_gives_the_rows_of_its_database(bundled):
    project = bundled("juan-1771")
    hull = carena.Hull.from_project(project.root, "juan_60_gun")

    own = "WHERE ship_id = 'juan_60_gun' AND"
    stored = project.frame(f"FROM hydrostatics {own} method = 'modern'")
    pd.testing.assert_frame_equal(hull.hydrostatics(), stored, check_dtype=False)
    arms = project.frame(f"FROM righting_arms {own} condition = 'design'")
    pd.testing.assert_frame_equal(hull.righting_arms(), arms, check_dtype=False)


def test_the_example_notebook_runs_and_warns_of_the_miscopied_cell(monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    cells, names = (
        json.loads((EXAMPLES / "hull.ipynb").read_bytes())["cells"],
        {"__name__": "cells"},
    )

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for cell in cells:
            if cell["cell_type"] == "code":
                exec(compile("".join(cell["source"]), "the notebook", "exec"), names)

    (warning,) = (each for each in caught if each.category is carena.CarenaWarning)
    assert "row 11, column 6: reads '3-3-6', perhaps '2-3-6'" in str(warning.message)
    assert warning.filename == "the notebook"
    assert names["block"] == pytest.approx(4 / 9, rel=1e-4)
    assert names["dinghy"]._repr_html_().count("<svg xmlns") == 2
