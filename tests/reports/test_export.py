import csv
import json
import re

import openpyxl
import pyarrow.parquet as pq
import pytest

from carena.report.export.unit_systems import IMPERIAL
from carena.report.text import format_rows
from carena.store.database import scratch
from carena_schemas.catalogue import column_units
from projects import BOX_GRID, Scratch

NAME = "=1+1 <b>Niña</b>"
FOOT = 0.3048


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("fleet"))
    project.box(more=f'name = "{NAME}"')
    project.record(
        "spanish",
        """
        [units]
        codo = { size = "0.5 m" }
        [[ships]]
        id = "../x"
        draft = "1 codo"
        [[tables]]
        kind = "offsets"
        file = "offsets.csv"
        unit = "codo"
        """,
        {"offsets.csv": BOX_GRID.replace("\n0,", "\n-20,").replace("\n10,", "\n-10,")},
    )
    (project.root / "queries").mkdir()
    (project.root / "queries" / "Design drafts.sql").write_text(
        "-- Each ship at her design draft.\n"
        "SELECT * FROM hydrostatics WHERE at_design_draft AND method = 'modern'; -- the end\n"
    )
    (project.root / "queries" / "biggest.sql").write_text(
        "SELECT max(volume_m3) FROM design_drafts"
    )
    assert project.run("report").ok
    return project


def read(path, delimiter=","):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_a_run_writes_each_table_and_each_own_query(fleet):
    reports = fleet.processed / "reports"

    assert [ship["name"] for ship in read(reports / "ships.csv")] == [f"'{NAME}", "../x"]
    assert [float(row["lcb_m"]) for row in read(reports / "design_drafts.csv")] == pytest.approx(
        [5, -7.5]
    )
    assert (reports / "blade_loads.csv").read_text(encoding="utf-8").count("\n") == 1
    assert fleet.value("FROM biggest") == pytest.approx(20)
    package = json.loads((reports / "datapackage.json").read_text(encoding="utf-8"))
    described = {resource["name"]: resource for resource in package["resources"]}
    assert described["design_drafts"]["description"] == "Each ship at her design draft."
    assert {path.stem for path in reports.glob("*.csv")} == described.keys()


def test_imperial_units_for_a_decimal_comma_spreadsheet(fleet, tmp_path):
    options = ("--ship", "box", "--units", "imperial", "--decimal-comma")
    assert fleet.cli("export", "design_drafts", "--out", tmp_path, *options).returncode == 0

    (row,) = read(tmp_path / "design_drafts.csv", ";")
    assert "." not in row["volume_ft3"]
    assert float(row["volume_ft3"].replace(",", ".")) == pytest.approx(20 / FOOT**3)
    assert float(row["displacement_long_ton"].replace(",", ".")) == pytest.approx(20.5 / 1.016047)
    package = json.loads((tmp_path / "datapackage.json").read_text(encoding="utf-8"))
    fields = {field["name"]: field for field in package["resources"][0]["schema"]["fields"]}
    assert fields["volume_ft3"]["unit"] == "ft3"
    assert [source["record_id"] for source in package["sources"]] == ["box"]


def test_no_metric_unit_is_left_in_imperial():
    theirs = " ".join(map(IMPERIAL.unit_for, column_units().values()))

    assert set(re.findall("[A-Za-z_]+", theirs)) <= {
        *("ft", "in", "lb", "long_ton", "lbf", "long_ton_force", "hp", "degF", "kn", "nmi"),
        *("s", "min", "h", "day", "rpm", "deg", "rad"),
    }


@pytest.mark.parametrize(
    ("column", "ours", "heading", "theirs"),
    [
        ("draft_m", 5.334, "draft_ft", 17.5),
        ("tank_temperature_degc", 15, "tank_temperature_degf", 59),
        ("work_j", 1.3558179483314, "work_ft_lbf", 1),
        ("immersion_t_cm", 1016.0469088 / 2540, "immersion_long_ton_in", 1),
        ("greatest_curvature_per_m", 1, "greatest_curvature_per_ft", FOOT),
    ],
)
def test_a_round_figure_comes_back_round(column, ours, heading, theirs):
    expression, name, _ = IMPERIAL.convert(column)
    query = f"SELECT {expression} FROM (SELECT {ours}::DOUBLE AS {column})"

    assert (name, scratch().sql(query).fetchall()) == (heading, [(theirs,)])


@pytest.mark.parametrize("form", ["parquet", "xlsx"])
def test_columns_of_any_type_are_exported(fleet, tmp_path, form):
    query = "SELECT INTERVAL 3 DAY AS i, [1, 2] AS l, 'deep' AS draft_m, sum(1) AS n"
    fleet.cli("export", "--query", query, "--units=imperial", "--format", form, "--out", tmp_path)

    if form == "xlsx":
        found = dict(
            zip(*openpyxl.load_workbook(tmp_path / "carena.xlsx")["query"].values, strict=True)
        )
    else:
        (found,) = pq.read_table(tmp_path / "query.parquet").to_pylist()
    assert found == {"i": "3 days", "l": "[1, 2]", "draft_m": "deep", "n": 1}


def test_a_workbook_is_refused_rather_than_cut_short(fleet, tmp_path):
    query = "SELECT repeat('x', 40000) AS long, 5 AS lost"
    done = fleet.cli("export", "--query", query, "--format", "xlsx", "--out", tmp_path)

    assert "more than a worksheet can hold" in done.stderr
    assert list(tmp_path.glob("*carena.xlsx*")) == []


def test_each_format_keeps_text_as_text():
    names, rows = ["=a", "b", "b"], [("*x*\r[y](z)", -1.5, [True, None])]

    assert format_rows(names, rows, "csv") == '\'=a,b,b\n"*x*\r[y](z)",-1.5,"[True, None]"'
    assert json.loads(format_rows(names, rows, "json")) == [
        {"=a": "*x*\r[y](z)", "b": -1.5, "b_1": [True, None]}
    ]
    assert r"| \*x\* \[y](z) | -1.5 |" in format_rows(names, rows, "markdown")


def test_each_source_gets_its_own_units(fleet, tmp_path):
    fleet.cli(
        "export", "design_drafts", "--units", "source", "--format", "parquet", "--out", tmp_path
    )

    def volumes(record_id, column):
        return pq.read_table(tmp_path / record_id / "design_drafts.parquet")[column].to_pylist()

    assert volumes("box", "volume_m3") == pytest.approx([20])
    assert volumes("spanish", "volume_codo3") == pytest.approx([20])


def test_a_workbook_holds_text_as_text_and_numbers_as_numbers(fleet, tmp_path):
    query = "SELECT name, -2.5 AS lever, '{=1+1}' AS array_formula FROM ships WHERE ship_id = 'box'"
    fleet.cli("export", "--query", query, "--format", "xlsx", "--out", tmp_path)

    cells = openpyxl.load_workbook(tmp_path / "carena.xlsx")["query"][2]
    assert [(cell.value, cell.data_type) for cell in cells] == [
        (NAME, "s"),
        (-2.5, "n"),
        ("{=1+1}", "s"),
    ]


def test_sql_takes_a_query_from_standard_input_or_a_file(fleet):
    query = "SELECT name, 1.50 AS n, 'nan'::DOUBLE AS none FROM ships LIMIT 1"
    piped = fleet.cli("sql", "--format", "json", input=query)
    from_file = fleet.cli("sql", fleet.root / "queries" / "biggest.sql", "--format", "markdown")

    assert json.loads(piped.stdout) == [{"name": NAME, "n": 1.5, "none": None}]
    assert from_file.stdout.splitlines() == ["| max(volume_m3) |", "| --- |", "| 20 |"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("FROM hydrostatic", "There is no table 'hydrostatic'. Did you mean 'hydrostatics'?"),
        ("SELECT volum FROM hydrostatics", "There is no column 'volum'. Did you mean 'volume_m3'?"),
        ("SELECT 1; SELECT 2", "several queries"),
        ("DELETE FROM ships", "read-only"),
        ("COPY ships TO 'ships.csv'", "file system operations are disabled"),
    ],
)
def test_sql_says_what_is_wrong(fleet, tmp_path, query, message):
    done = fleet.cli("sql", query, cwd=tmp_path)

    assert done.returncode == 1
    assert message in done.stderr


def test_an_endless_query_of_the_users_is_stopped_and_the_rest_is_published(project, monkeypatch):
    monkeypatch.setattr("carena.publish.own_queries.TIME_LIMIT_SECONDS", 1.0)
    (project.box().root / "queries").mkdir()
    (project.root / "queries" / "endless.sql").write_text(
        "SELECT sum(range) FROM range(10e15::BIGINT)"
    )

    (error,) = project.run().errors

    assert "queries/endless.sql: The query took more than 1 s" in error
    assert project.value("SELECT count(*) FROM ships") == 1


def test_a_bad_query_of_the_users_costs_only_its_own_view(project):
    (project.box().root / "queries").mkdir()
    for name, query in {
        "ships": "SELECT 1",
        "database_format": "SELECT 1",
        "pivot": "PIVOT ships ON name",
        ".hidden": "Not SQL.",
        "twice": "SELECT name, name FROM ships",
        "drop": "DROP TABLE ships",
        "late": "SELECT name::INT FROM ships",
    }.items():
        (project.root / "queries" / f"{name}.sql").write_text(query)

    errors = project.run().errors

    assert [error.split(": ")[1] for error in errors] == [
        f"queries/{name}.sql" for name in ("database_format", "drop", "late", "pivot", "ships")
    ]
    assert "must list its columns" in errors[3]
    assert project.rows("FROM twice") == [("box", "box")]
    assert project.value("SELECT count(*) FROM ships") == 1


def test_tables_are_listed_with_the_most_useful_first_and_a_sources_own_last(project):
    entry = '[[tables]]\nkind = "table"\nfile = "t.csv"\nname = "a_treaty"'
    project.box().record("own", entry, {"t.csv": "a,b\n1,2\n"}).run()

    listed = [line.split(" ")[0] for line in project.cli("tables").stdout.splitlines()]

    assert listed[2:4] == ["ship_summary", "hydrostatics"]
    assert listed.index("hulls") < listed.index("offsets") < listed.index("a_treaty")
