"""What a workbook holds besides plain values: failed formulas, percentages and merged cells."""

import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils import get_column_letter

from carena.notation.cells import cell_name, cell_place
from projects import shared
from samples import POINTS, ROWS, ods, xlsx
from tables import Read

SHIPS = [["ship", "draft [m]"], ["a", 7], ["b", 1], ["c", 2]]


def edited(book, *, merge=(), formats=None, cells=None):
    """The workbook with these changes to its last sheet."""
    opened, stream = openpyxl.load_workbook(io.BytesIO(book)), io.BytesIO()
    sheet = opened.worksheets[-1]
    for area in merge:
        sheet.merge_cells(area)
    for name, code in (formats or {}).items():
        sheet[name].number_format = code
    for name, value in (cells or {}).items():
        sheet[name] = value
    opened.save(stream)
    return stream.getvalue()


def with_cell_written(book, xml):
    """The workbook with the cell that holds 7 spelled as another program would."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'<c r="B2" t="n"><v>7</v></c>', xml))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("xml", "shown"),
    [
        (b'<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>', "#DIV/0!"),
        (b"<c t='e' r='B2'><v>#REF!</v></c>", "#REF!"),
        (b'<x:c xmlns:x="urn:x" t="e"><x:v>#NAME?</x:v></x:c>', "#NAME?"),
        (b'<c r="B2"><f>1+1</f><v/></c>', "#UNCALCULATED"),
        (b'<c r="B2"><f t="shared" si="0"/></c>', "#UNCALCULATED"),
        (b'<c r="B2"><f>1+1</f><v>0</v></c>', "#UNCALCULATED"),
    ],
)
def test_a_formula_with_no_result_is_not_taken_for_an_empty_cell_or_a_zero(xml, shown):
    book = with_cell_written(xlsx(ships=SHIPS), xml)

    assert Read(book, "a.xlsx", "ships").error.startswith(f"2,2: '{shown}' is not a number")


def test_a_formula_with_a_result_is_read():
    book = with_cell_written(xlsx(ships=SHIPS), b'<c r="B2"><f>1+2</f><v>3</v></c>')

    assert Read(book, "a.xlsx", "ships").rows("draft_m") == [3, 1, 2]


@pytest.mark.parametrize(
    "attributes",
    ['office:value-type="string" calcext:value-type="error"', 'office:value-type="float"'],
)
def test_a_failed_formula_of_libreoffice_or_openoffice(attributes):
    failed = f'<table:table-cell {attributes} office:value="0"><text:p>#DIV/0!</text:p>'
    row = f"<table:table-row>{(failed + '</table:table-cell>') * 4}</table:table-row>"

    errors = Read(ods(ROWS, row), "a.ods", unit="m").messages()

    assert any(error.startswith("4,2: '#DIV/0!' is not a number") for error in errors)


def test_a_failed_formula_of_an_xls_file():
    read = Read(shared("cases/reading/xls-error/o.xls").read_bytes(), "a.xls", unit="m")

    assert [error[:14] for error in read.messages()] == [f"6,{n}: '#DIV/0!'" for n in (2, 3, 4)]


@pytest.mark.parametrize("shown", ["#DIV/0!", "#¡VALOR!", "#WERT!", "Err:502"])
def test_a_failed_formula_is_still_an_error_in_a_saved_csv(shown):
    read = Read(f",0,1\n0,1,1\n5,1,1\n{shown},{shown},{shown}\n", unit="m")

    assert "its formula failed" in read.error


@pytest.mark.parametrize("heading", ["wake fraction", "wake fraction [%]"])
def test_a_percentage_is_what_the_sheet_shows(heading):
    book = edited(xlsx(a=[["ship", heading], ["a", 0.255]]), formats={"B2": "0%"})

    read = Read(book, "a.xlsx", "propulsion", values={"propeller": "p", "thrust_deduction": 0.1})

    assert read.rows("wake_fraction") == [0.255]


def test_a_per_cent_sign_that_only_decorates_does_not_scale():
    rows = [["ship", "wake fraction [%]"], ["a", 25]]
    book = edited(xlsx(a=rows), formats={"B2": '0" %"'})

    read = Read(book, "a.xlsx", "propulsion", values={"propeller": "p", "thrust_deduction": 0.1})

    assert read.rows("wake_fraction") == [0.25]


WEIGHTS = [
    ["Weights"],
    ["condition", "item", "mass [t]"],
    ["light", "hull", 10],
    [None, "engine", 5],
    ["loaded", "ship", 18],
    [None, "cargo", 9],
]


def test_a_merged_label_holds_for_each_row_and_a_merged_title_is_one_cell():
    read = Read(edited(xlsx(a=WEIGHTS), merge=["A1:C1", "A3:A4", "A5:A6"]), "a.xlsx", "weights")

    assert read.rows("condition") == ["light", "light", "loaded", "loaded"]
    assert read.messages("warning") == []


def test_a_mass_merged_over_two_items_is_doubted():
    rows = [["item", "mass [t]", "z [m]"], ["hull", 10, 1], ["deck", None, 2], ["mast", 1, 6]]
    book = edited(xlsx(a=rows), merge=["B2:B3"])
    mend = "file,row,column,printed,corrected,reason\na.xlsx,3,2,10,0,Weighed with the hull\n"

    (warning,) = Read(book, "a.xlsx", "weights").messages("warning")
    mended = Read(book, "a.xlsx", "weights", {"corrections.csv": mend})

    assert warning.startswith("3,2: This mass is merged with the one at B2")
    assert (mended.rows("mass_t"), mended.messages("warning")) == ([10, 0, 1], [])


def test_merged_offsets_are_corrected_as_one():
    book = edited(xlsx(a=[[None, 0, 1], [0, 1, 2], [5, None, 2], [9, None, 2]]), merge=["B2:B4"])
    mend = "file,row,column,printed,corrected,reason\na.xlsx,2,B,1,1.5,Blot\n"

    assert Read(book, "a.xlsx", unit="m").rows("y_m") == [1, 2] * 3
    assert Read(book, "a.xlsx", files={"corrections.csv": mend}, unit="m").rows("y_m") == (
        [1.5, 2] * 3
    )


def test_columns_merged_to_double_their_width_are_single():
    rows = [[cell for value in row for cell in (value, None)] for row in ROWS]
    areas = [f"{a}{row}:{b}{row}" for a, b in ("AB", "CD", "EF", "GH") for row in (1, 2, 3)]

    assert Read(edited(xlsx(a=rows), merge=areas), "a.xlsx", unit="m").points == POINTS


def test_a_stray_cell_is_named_and_does_no_harm_on_another_sheet():
    book = edited(xlsx(offsets=ROWS, notes=[["Read me"]]), cells={"Z1048576": "x"})

    assert Read(book, "a.xlsx", unit="m", sheet="offsets").points == POINTS
    assert "sheet notes reaches Z1048576" in Read(book, "a.xlsx", unit="m", sheet="notes").error


@settings(derandomize=True, max_examples=50)
@given(st.integers(1, 2**20), st.integers(1, 16_384))
def test_cells_are_named_as_a_spreadsheet_names_them(row, column):
    name = f"{get_column_letter(column)}{row}"

    assert (cell_name(row, column), cell_place(name)) == (name, (row, column))
