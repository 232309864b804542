"""Whatever a file holds, reading gives a result or a problem, and never an exception."""

import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from carena.editing.adding import add_table
from carena.editing.adding.draft import Draft
from carena.errors import CarenaError
from carena.project import Project
from carena_schemas.offsets import Offsets
from projects import BOX_GRID, HEAD, box_record
from samples import FREESHIP, GHS, LINES, ROWS, parquet, xlsx
from tables import Read

SAMPLES = [
    (BOX_GRID, {"unit": "m"}),
    ("st 0 1 2\nI 1.5 1 x\nII 1 1 1\n", {"unit": "m", "station_spacing": "1 m", "widest": "II"}),
    ("| | 0 | 1 |\n|-|-|-|\n| 0 | 1 | 1 |\n| 5 | 1 | 1 |\n", {"unit": "m", "stations": "columns"}),
    ("ship;x;y;z\na;0;1;0\na;0;1;1\na;5;1;0\na;5;1;1\n", {"unit": "m", "layout": "points"}),
    ("id,draft [m],speeds [kn]\na,1,6 8\nb,2,\n", {"kind": "ships"}),
    ("a,b (m)\n1,x\n2,3\n", {"kind": "table"}),
    (LINES, {"unit": "ft", "layout": "lines", "notation": "feet-inches-eighths"}),
    (GHS, {}),
    (FREESHIP, {}),
    (xlsx(a=ROWS), {"unit": "m"}),
    (parquet(x=[0, 5], y=[1.5, 1.0], z=[0, 1]), {"unit": "m", "layout": "points"}),
]
PIECES = st.one_of(
    st.binary(max_size=4),
    st.text(max_size=3).map(lambda text: text.encode(errors="ignore")),
    st.sampled_from(
        [*",;\t\n \"'|#-./*x»0½[]=", "\n\n", ",,", "1e999", "9" * 400, "nan", "-1", "٣", "²"]
    ).map(str.encode),
)


@st.composite
def damaged(draw, content):
    data = content.encode() if isinstance(content, str) else content
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(PIECES) + data[start + draw(st.sampled_from([0, 1, 3, 9, 99])) :]
    return data


def check(read):
    for problem in read.reading.problems:
        assert problem["message"].endswith((".", "?")) or " = " in problem["message"]
        assert problem["file"]


@given(st.binary(max_size=200), st.sampled_from(SAMPLES))
def test_any_bytes(content, sample):
    check(Read(content, **sample[1]))


@settings(max_examples=150)
@given(st.data(), st.sampled_from(SAMPLES))
def test_a_damaged_table(data, sample):
    check(Read(data.draw(damaged(sample[0])), "table.txt", **sample[1]))


@given(damaged(HEAD + box_record(more='speeds = ["6 kn"]')))
def test_a_damaged_manifest(content):
    check(Read(BOX_GRID, "offsets.csv", files={"record.toml": content}))


@given(damaged("file,row,column,printed,corrected,reason\ntable.csv,2,B,1,2,Blot\n"))
def test_damaged_corrections(content):
    check(Read(BOX_GRID, files={"corrections.csv": content}, unit="m"))


@settings(max_examples=20)
@given(st.sampled_from(SAMPLES).flatmap(lambda sample: damaged(sample[0])))
def test_adding_a_damaged_table_makes_a_record_or_nothing(content):
    with tempfile.TemporaryDirectory() as folder:
        project, source = Project(Path(folder)), Path(folder) / "table.csv"
        project.raw.mkdir(parents=True)
        source.write_bytes(content)
        added = None
        with suppress(CarenaError):
            added = add_table(project, source, "boat", Draft(lambda *_: None, {"unit": "ft"}))

        assert list(project.raw.iterdir()) == ([added.folder] if added and added.folder else [])


# From benchmarks/fuzzing.py: a search whose cost grows as the square takes minutes on these.
@pytest.mark.parametrize(
    "content",
    [
        pytest.param(",0,1,2" + "\n" * 200_000 + "0,1,1,1\n10,1,1,1\n", id="empty lines"),
        pytest.param("x" * 100_000 + BOX_GRID, id="a long corner"),
        pytest.param("(" * 100_000 + BOX_GRID, id="brackets"),
        pytest.param("m/" * 50_000 + BOX_GRID, id="a long unit"),
        pytest.param("*" * 100_000 + "a" + BOX_GRID, id="footnote marks"),
    ],
)
def test_a_box_is_added_whatever_is_repeated_beside_her_offsets(content, project):
    (source := project.root / "table.csv").write_text(content)
    draft = Draft(lambda *_: None, {"unit": "m", "stations": "rows"})

    added = add_table(Project(project.root), source, "box", draft)

    assert added.reading.table(Offsets)["y_m"].to_pylist() == [1] * 6
