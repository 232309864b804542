"""One table, saved in every way: each gives the same points, at the cells a spreadsheet shows."""

import datetime
import io
from pathlib import Path

import openpyxl
import pytest

from carena.ingest.files import limits
from carena.ingest.record.entries import read_record
from projects import HEAD, box_record
from samples import CLEAN, POINTS, ROWS, ods, parquet, xlsx
from tables import Read

CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")
MARKDOWN = """# Offsets

| | 0 | 1 | 2.5 |
|:--|--:|--:|--:|
| **0** | $0.5$ | 1¼ | 1.5 |
| **10** | 0.25 | 1 | 1.125 |

Measured inside the planking.
"""
HTML = """Offsets

<table><tr><th rowspan="2">Station</th><th colspan=3>Waterlines</th></tr>
<tr><td>0</td><td>1</td><td>2.5</td></tr>
<tr><td><b>0</b></td><td>0.5</td><td>1&frac14;</td><td>1.5</td></tr>
<tr><td>10</td><td>0.25</td><td>1</td><td>1.125</td></tr></table>
"""
ALIGNED = """Table 3. Offsets of a boat

Station     0     1    2.5
--------------------------
      0   0.5  1.25    1.5
     10  0.25     1  1.125
"""


SAVED = {
    "bom.csv": (CLEAN.encode("utf-8-sig"), 2, 2),
    "utf16.txt": (CLEAN.replace(",", "\t").encode("utf-16"), 2, 2),
    "utf16-unmarked.csv": (CLEAN.encode("utf-16-be"), 2, 2),
    "windows.csv": (("Semimangas, según él\n" + CONTINENTAL).encode("cp1252"), 3, 2),
    "crlf.csv": (CLEAN.replace("\n", "\r\n") + "\x1a", 2, 2),
    "cr.csv": (CLEAN.replace("\n", "\r"), 2, 2),
    "semicolons.csv": (CONTINENTAL, 2, 2),
    "separator-line.csv": ("sep=;\n" + CONTINENTAL, 2, 2),
    "spaces.csv": (CLEAN.replace(",", " ,\xa0 "), 2, 2),
    "margins.csv": (f"Offsets,,,\n\n{CLEAN}\nSource: Chapelle, 1951\nDrawn by eye\n", 4, 2),
    "comments.csv": (f"# a, b, c, d, e\n# f\n{CLEAN}# g, h\n", 4, 2),
    "empty-lines.csv": (",," + CLEAN.replace("\n", ",,\n\n,,"), 3, 4),
    "pages.csv": (CLEAN.replace("10,", ",0,1,2.5\n10,"), 2, 2),
    "pasted.csv": (f"```csv\n{CLEAN}Total,0.75,2.25,2.625\n```\n", 3, 2),
    "dos.csv": (("Cañonero Él\n" + CLEAN).encode("cp850"), 3, 2),
    "wordy.csv": (f"A cutter, 1790, in metres\nStation,Waterlines\n{CLEAN}End\n", 4, 2),
    "html.md": (HTML, 3, 2),
    "ocr.md": (MARKDOWN, 5, 2),
    "aligned.txt": (ALIGNED, 5, 2),
    "single-spaces.txt": (CLEAN.replace(",", " ").replace(".", ",").lstrip(), 2, 2),
    "book.xlsx": (xlsx(notes=[["Read me"]], offsets=[[], *([None, *row] for row in ROWS)]), 3, 3),
    "misnamed.xls": (xlsx(offsets=ROWS), 2, 2),
    "book.xls": ((Path(__file__).parent / "offsets.xls").read_bytes(), 2, 2),
    "book.ods": (ods(ROWS), 2, 2),
}


@pytest.mark.parametrize("file", SAVED)
def test_every_way_of_saving_gives_the_same_points(file):
    content, *first_cell = SAVED[file]
    read = Read(content, file, unit="m")

    assert read.points == POINTS
    assert read.rows("file_row", "file_column")[0] == tuple(first_cell)


def test_aligned_text_keeps_feet_with_their_inches_and_a_blank_in_its_column():
    text = "       0      2\n 0            3 6\n10     1 6    2 0\n20     1 0    1 6\n"

    read = Read(text, "table.txt", unit="ft", notation="feet-inches")

    assert [y / 0.3048 for y in read.rows("y_m")] == pytest.approx([0, 3.5, 1.5, 2, 1, 1.5])


def test_text_that_does_not_show_which_cell_is_missing_is_refused():
    text = "x 0 1 2\n0 0.5 1.25 1.5\n5 1.125 2\n10 0.25 1 1.125\n"

    assert Read(text, "table.txt", unit="m").error.startswith("3,None: This line has 3 cells")
    assert Read(text, "table.txt", unit="m", separator=" ").points[3] == (5, 1.125, 0)


def test_a_bare_quotation_mark_is_a_ditto_and_a_quoted_comma_is_a_comma():
    dittos = Read(',0,1,2\n0,1,2,3\n10,",",3\n', unit="m")
    commas = Read('a,b,c\nx,",",y\n', kind="table")

    assert dittos.rows("y_m") == [1, 2, 3, 1, 2, 3]
    assert commas.rows("b") == [","]
    assert Read('a,b\n1,"2\n3,4\n', kind="table").error.startswith("2,2: A quotation mark opens")


def test_a_code_page_is_named_and_can_be_stated():
    content = "ship,name\na,Gdańsk\n".encode("cp1250")

    assert "read as cp1252" in Read(content, kind="ships").messages("note")[0]
    assert Read(content, kind="ships", encoding="cp1250").rows("name") == ["Gdańsk"]


def test_a_number_that_a_file_holds_as_one_needs_no_decimal_mark():
    book = xlsx(ships=[["ship", "displacement [t]"], ["a", 33.201], ["b", "9.220"]])
    columns = parquet(**{"ship": ["a", "b"], "displacement [t]": [33.201, None]})

    stated = Read(book, "a.xlsx", "ships", decimal_mark=",")
    assert stated.rows("displacement_t") == [33.201, 9220]
    assert Read(columns, "a.parquet", "ships").rows("displacement_t", "file_row") == [
        (33.201, 2),
        (None, 3),
    ]


@pytest.mark.parametrize("cell", [datetime.datetime(2004, 2, 3), 38020])
def test_an_offset_that_a_spreadsheet_made_a_date_is_named(cell):
    book = xlsx(offsets=[[None, 0, "1-0-0"], [0, "1-0-0", cell], ["9-0-0", "1-0-0", "1-0-0"]])

    error = Read(book, "a.xlsx", unit="ft", notation="feet-inches-eighths").error

    assert error.startswith("2,3: ")
    assert "a date" in error
    assert "Format the cells as text" in error


def test_names_are_the_same_however_their_accents_were_stored():
    mixed = "ship\nPeñón\n".encode() + "Cádiz\n".encode("cp1252") + "Leo\u0301n\n".encode()

    assert Read(mixed, kind="ships").rows("ship_id") == ["Peñón", "Cádiz", "León"]


def test_one_of_several_sheets_is_chosen_and_corrected_by_name():
    book = xlsx(fore=ROWS, aft=ROWS)
    mend = "file,row,column,printed,corrected,reason\na.xlsx#aft,2,B,0.5,0.75,Blot\n"

    assert "Set `sheet` to one of: 'fore', 'aft'" in Read(book, "a.xlsx", unit="m").error
    read = Read(book, "a.xlsx", files={"corrections.csv": mend}, unit="m", sheet="aft")
    assert read.points[0] == (0, 0.75, 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_long_file_keeps_its_rows_among_a_title_empty_lines_and_notes(encoding):
    rows = [f" ship {number} ;{number},5" for number in range(15_000)]
    lines = ["A fleet", "", "ship;displacement [t]", *rows[:9], "", *rows[9:], "", "Source: none"]

    read = Read("\r\n".join(lines).encode(encoding), kind="ships")

    found = read.rows("ship_id", "displacement_t", "file_row")
    assert (found[0], found[-1]) == (("ship 0", 0.5, 4), ("ship 14999", 14999.5, 15_004))
    assert len(found) == 15_000


def test_a_figure_beyond_the_headings_is_an_error():
    read = Read("ship,draft [m]\na,2\nb,2,5\n", kind="ships")

    assert read.error.startswith("3,3: This row has a figure beyond the last heading")


def test_files_beyond_the_limits_are_refused(monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save(stray := io.BytesIO())
    repeated = (
        '<table:table-row table:number-rows-repeated="900000"><table:table-cell office:value="1" '
        'table:number-columns-repeated="900" office:value-type="float"/></table:table-row>'
    )

    assert "Remove any stray cell" in Read(stray.getvalue(), "a.xlsx", unit="m").error
    assert "reaches AHP900003" in Read(ods(ROWS, repeated), "a.ods", unit="m").error
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 1000)
    assert "Unpacked, the workbook is" in Read(xlsx(a=ROWS), "a.xlsx", unit="m").error
    monkeypatch.setattr(limits, "MOST_FILE_BYTES", 10)
    assert "The file is" in Read(CLEAN, unit="m").error


def test_a_link_out_of_the_record_is_not_followed(project, tmp_path):
    project.record("box", box_record())
    (tmp_path / "elsewhere.csv").write_text(CLEAN)
    (project.raw / "box" / "offsets.csv").symlink_to(tmp_path / "elsewhere.csv")

    assert "outside the record's folder" in read_record(project.raw / "box").problems[0]["message"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_record_toml_as_notepad_saves_it(project, encoding):
    toml = (HEAD + box_record(more='name = "Señora"')).replace("\n", "\r\n")
    project.box(files={"record.toml": toml.encode(encoding)})

    reading = read_record(project.raw / "box")

    notes = [problem["message"][:46] for problem in reading.problems]
    assert notes == ["The file is not in UTF-8, and was read as cp12"] * (encoding == "cp1252")
    assert "Señora" in reading.stated_cells.values()


def test_record_toml_with_curly_quotes_or_a_hidden_extension_is_explained(project):
    folder = project.record("box", "[[ships]]\nid = “box”").raw / "box"
    assert "Use straight quotes" in read_record(folder).problems[0]["message"]

    (folder / "record.toml").rename(folder / "record.toml.txt")
    assert "there is record.toml.txt. Rename it" in read_record(folder).problems[0]["message"]
