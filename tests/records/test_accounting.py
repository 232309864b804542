"""Every cell has a role, nothing changes a result in silence, and a remedy can be pasted."""

import re
import tomllib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.ingest.record.entries import read_record
from projects import Scratch
from tables import Read, table_entry

GRID = """\
Station,WL 0,WL 0.5,WL 1.0,WL 1.5,WL 2.0
St 0.0,0.00,0.10,0.35,0.80,1.20
St 2.5,0.05,0.95,1.45,1.75,1.90
St 5.0,0.10,1.55,2.00,2.20,2.25
St 7.5,0.10,1.60,2.05,2.25,2.30
St 10.0,0.05,1.05,1.55,1.85,2.00
St 12.5,0.00,0.05,0.10,0.15,0.25
"""
LINES = """\
Station,0,5,10,15
Heights,,,,
Sheer,3.0,2.8,2.9,3.2
Buttock 1 m,1.5,0.4,0.5,x
Keel,0.2,0,0,0.3
Half-breadths,,,,
Sheer,2.0,2.8,2.7,0.2
WL 2 m,1.9,2.7,2.6,0.15
WL 1 m,0.6,2.5,2.3,0.1
"""
WEIGHTS = "item,mass [t],z [m]\nhull,100,2\nengine,23,1\ncoal,37,1.5\nrig,6,9\n"
TABLES = {
    "grid": (GRID, {"unit": "m"}, ("x_m", "y_m", "z_m")),
    "lines": (LINES, {"unit": "m", "layout": "lines"}, ("x_m", "y_m", "z_m")),
    "weights": (WEIGHTS, {"kind": "weights"}, ("mass_t", "z_m")),
}
GIBBERISH = st.text("qwzxkj", min_size=3, max_size=8)


def cells_of(table):
    return [line.split(",") for line in table.splitlines()]


def is_the_same_or_loud(name, rows):
    table, keys, columns = TABLES[name]
    read = Read("\n".join(map(",".join, rows)), **keys)
    loud = read.messages("error") or read.messages("warning")
    return loud or read.rows(*columns) == Read(table, **keys).rows(*columns)


@pytest.mark.parametrize("name", TABLES)
def test_a_clean_table_gets_no_message_and_leaves_no_cell_unused(name):
    reading = Read(TABLES[name][0], **TABLES[name][1]).reading

    roles = {str(role) for batch in reading.cells() for role in batch["role"]}
    assert reading.problems == []
    assert {"value", "label", "heading"} <= roles <= {"value", "label", "heading", "no_value"}


@given(st.sampled_from(list(TABLES)), GIBBERISH, st.data())
def test_any_label_may_be_renamed(name, word, data):
    rows = cells_of(TABLES[name][0])
    labels = [(0, at) for at in range(len(rows[0]))] + [(at, 0) for at in range(len(rows))]
    row, column = data.draw(st.sampled_from(labels))
    rows[row][column] = word

    assert is_the_same_or_loud(name, rows)


@given(st.sampled_from(["grid", "lines"]), GIBBERISH | st.just(""), st.booleans(), st.data())
def test_any_row_or_column_may_be_put_into_a_hull(name, word, across, data):
    rows = np.array(cells_of(TABLES[name][0]), object)
    rows = rows if across else rows.T
    figure = st.decimals("0.1", "9", places=2).map(str) | st.just("")
    more = [word, *(data.draw(figure) for _ in rows[0][1:])]
    rows = np.insert(rows, data.draw(st.integers(0, len(rows))), more, axis=0)

    assert is_the_same_or_loud(name, rows if across else rows.T)


@given(GIBBERISH, st.integers(3, 5), st.sampled_from([np.sum, np.mean]))
def test_a_total_may_be_called_anything(word, at, summary):
    rows = cells_of(WEIGHTS)
    masses, heights = np.array([row[1:] for row in rows[1:at]], float).T
    height = np.average(heights, weights=masses if summary is np.sum else None)
    rows.insert(at, [word, f"{summary(masses):.2f}", f"{height:.2f}"])

    assert is_the_same_or_loud("weights", rows)


def remedies(message):
    """The lines of TOML that a message offers."""
    for offer in re.split(
        r"(?:say so|add|write|that|it is one|it is a total|numbers|out): ", message
    )[1:]:
        ends = [at for at in range(len(offer), 0, -1) if offer[at : at + 1] in ("", " ")]
        yield next(line for at in ends if is_toml(line := offer[:at]))


def is_toml(text):
    try:
        return bool(tomllib.loads(text))
    except tomllib.TOMLDecodeError:
        return False


def with_column(table, heading, cells):
    rows = zip(table.splitlines(), [heading, *cells.split()], strict=True)
    return "".join(f"{row},{cell}\n" for row, cell in rows)


METRES, BOAT = {"unit": "m"}, {"unit": "m", "layout": "lines"}


@pytest.mark.parametrize(
    ("table", "keys"),
    [
        (with_column(GRID, "Weight", "10 40 50 50 40 10"), METRES),
        (with_column(GRID, "Deck", "1.3 2 2.3 2.4 2.1 0.3"), METRES),
        (GRID.replace("WL 2.0", 'Top "A"'), METRES),
        (GRID.replace("WL 2.0", "Wale 2.0"), METRES),
        (GRID + "Areas,10,20,30,40,50\n", METRES),
        (GRID.replace("WL 0,", "WL 0.25,"), METRES),
        (GRID.replace("St 12.5", "St 400"), METRES),
        (",1,2,3\n0,1,1,1\n10,1,1,1\n", METRES | {"waterline_spacing": "0.5 m"}),
        (LINES + 'WL + 6",1.9,2.7,2.6,0.15\n', BOAT),
        (LINES + "Wale,1.95,2.75,2.65,0.18\n", BOAT),
        (LINES + "Wale,1.95,2.75,2.65,0.18\n", BOAT | {"lines": {"Keel": {"knuckle": True}}}),
        (WEIGHTS + "all told,166,2\n", {"kind": "weights"}),
        (with_column(WEIGHTS, "price", "1 2 3 5"), {"kind": "weights"}),
        ("x,y,z\n0,-1,1\n0,0,0\n0,1,1\n9,-1,1\n9,0,0\n9,1,1\n", METRES | {"layout": "points"}),
    ],
)
def test_a_remedy_works_when_it_is_pasted(tmp_path, table, keys):
    entry = table_entry(**{"kind": "offsets", "file": "t.csv"} | keys)

    def problems(toml):
        project = Scratch(tmp_path).record("boat", toml, {"t.csv": table})
        return read_record(project.raw / "boat").problems

    message = problems(entry)[0]["message"]
    offers = list(remedies(message))
    assert offers
    for offer in offers:
        kept = re.sub(rf"(?m)^{re.escape(offer.split(' = ')[0])} = .*\n", "", entry)
        left = problems(f"{kept}{offer}\n")
        assert message not in [problem["message"] for problem in left]
        assert "error" not in [problem["severity"] for problem in left]


def turned(table):
    """The grid with its rows of figures in the opposite order."""
    head, *rows = cells_of(table)
    pairs = zip(rows, rows[::-1], strict=True)
    return "\n".join(map(",".join, [head, *([own[0], *other[1:]] for own, other in pairs)]))


@pytest.mark.parametrize(
    ("table", "keys", "words"),
    [
        (GRID, {"fields": {"x": {"unit": "mm"}}}, "which is unlike a ship"),
        (GRID, {"fields": {"z": {"unit": "mm"}}}, "which is unlike a ship"),
        (GRID, {"measured_down_from": "2 m"}, "broader below than above"),
        (turned(GRID.replace("0.25\n", "0.20\n")), {}, "a blunt bow and a sharp stern"),
        (",0,1\n0,2,2\n5,2,3\n10,2,4\n15,2,3\n20,2,2\n", {}, "well off the centreline"),
    ],
)
def test_a_hull_that_is_no_ship_is_doubted_unless_she_is_unusual(table, keys, words):
    (warning,) = Read(table, unit="m", **keys).messages("warning")

    assert words in warning
    assert Read(table, unit="m", unusual=True, **keys).messages("warning") == []
