"""Tables among the prose of a book, in each way that OCR programs write them."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from carena.ingest.files.books import find_tables, is_book
from projects import shared
from tables import Read

PARAGRAPH = "In 1790 the cutter was drawn 3 times, and her builder was content with the last.\n"
PROSE = f"{PARAGRAPH * 20}\n"
CONTENTS = "".join(f"Of the way to draw the lines of a ship ..... {page}\n" for page in (3, 9, 14))
ROWS = [["x", "0", "1", "2"], *([x, "0.5", "1.25", "1.5"] for x in ("0", "5", "10"))]


def set_as(row, cell, around=""):
    return around.join(row.format(cell.join(cells)) for cells in ROWS)


TABLES = {
    "tabs": set_as("{}\n", "\t"),
    "double-spaced tabs": set_as("{}\n", "\t ", "\n\t\n\n"),
    "spaces": set_as("{}\n", "     "),
    "single spaces": set_as("{}\n", " "),
    "markdown": set_as("| {} |\n", " | ").replace("\n", "\n|---|---|---|---|\n", 1),
    "html": "<table>\n" + set_as("<tr><td>{}</td></tr>\n", "</td><td>") + "</table>\n",
    "html in a line": "<table>" + set_as("<tr><td>{}</td></tr>", "</td><td>") + "</table>\n",
    "latex": "\\begin{tabular}{|l|r|r|r|}\n"
    + set_as("\\hline {} \\\\\n", " & ")
    + "\\hline\n\\end{tabular}\n",
}


def book(table):
    return f"{CONTENTS}\n{PROSE}TABLE IV.\n\nHalf-breadths in metres\n\n{table}\n{PROSE}"


@pytest.mark.parametrize("form", TABLES)
def test_a_table_is_found_with_its_caption_and_its_lines_read_as_one(form):
    lines = book(TABLES[form]).split("\n")

    (table,) = find_tables(lines)
    copy = "\n".join(lines[table.first - 1 : table.last])

    assert is_book(lines)
    assert (table.caption, table.rows) == ("TABLE IV. Half-breadths in metres", ROWS)
    assert Read(copy, f"a.{table.form}", unit="m").rows("y_m") == [0.5, 1.25, 1.5] * 3


@settings(derandomize=True, max_examples=30)
@given(st.lists(st.tuples(st.sampled_from(list(TABLES)), st.integers(1, 5)), max_size=5))
def test_each_table_of_a_book_is_found_once(parts):
    text = "".join(f"{PARAGRAPH * count}\n{TABLES[form]}\n" for form, count in parts)

    assert [table.rows for table in find_tables(text.split("\n"))] == [ROWS] * len(parts)


def test_particulars_with_leaders_and_headings_over_spaces():
    particulars = "Length on deck ...... 60 ft\nBreadth ...... 21 ft\nDepth in hold ...... 9 ft\n"
    trial = "Speed    Power\n-----    -----\n 10.5      410\n 12.0      650\n 13.1      905\n"

    first, second = find_tables(f"{PROSE}{particulars}\n{PROSE}{trial}".split("\n"))

    assert (first.first, first.last, second.rows[0]) == (22, 24, ["Speed", "Power"])


@pytest.mark.parametrize("row", ["{0},{1}", "{0};{1}", "{0}\t{1}", "# {1}\n{0} 1 2"])
def test_a_table_with_wordy_cells_or_comments_is_no_book(row):
    text = "\n".join(row.format(number, PARAGRAPH.strip()) for number in range(100))

    assert not is_book(text.split("\n"))


def test_add_lists_a_books_tables_and_copies_the_chosen_one(project, tmp_path):
    source = tmp_path / "cutter.txt"
    source.write_text(book(TABLES["tabs"]), encoding="utf-8")

    listed = project.cli("add", source)
    added = project.cli("add", source, "--table", "1", "--unit", "m", "--id", "cutter")

    assert (listed.returncode, added.returncode) == (2, 0)
    assert "1  26-33           4  TABLE IV. Half-breadths in metres" in listed.stdout
    (entry,) = tomllib.loads((project.raw / "cutter/record.toml").read_text("utf-8"))["tables"]
    assert entry["locator"] == "TABLE IV. Half-breadths in metres (lines 26-33 of cutter.txt)"
    assert (project.raw / "cutter" / entry["file"]).read_text("utf-8").endswith(TABLES["tabs"])
    assert "a number from 1 to 1" in project.cli("add", source, "--table", "2").stderr


def test_the_numbered_tables_of_a_magazine_of_1930():
    text = shared("sources/ingenieria-naval-1930-01.txt").read_text("utf-8")
    lines = text.split("\n")

    numbered = {number for number, line in enumerate(lines, 1) if line.startswith("CUADRO ")}

    assert len(numbered) > 10
    assert numbered <= {table.first for table in find_tables(lines)}
