"""Cells on which a pattern once took quadratic time. Each is now read or refused like any other."""

import pytest

LONG = {"spaces": "1" + " " * 40_000 + "x", "digits": "1" * 40_000 + "x"}
GRIDS = {
    "value": ",0,1,2\n0,1,1,1\n5,1,{},1\n10,1,1,1\n",
    "heading": ",0,{},2\n0,1,1,1\n5,1,1,1\n10,1,1,1\n",
    "label": ",0,1,2\n0,1,1,1\n{},1,1,1\n10,1,1,1\n",
}


@pytest.mark.parametrize("place", GRIDS)
@pytest.mark.parametrize("kind", LONG)
def test_a_long_cell_among_offsets_is_named_as_a_problem(project, kind, place):
    project.box(files={"offsets.csv": GRIDS[place].format(LONG[kind])}).run()

    query = "SELECT count(*) FROM problems WHERE file = 'offsets.csv' AND severity <> 'note'"
    assert project.value(query) > 0
