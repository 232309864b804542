"""`carena add` on sheets as people keep them, and on the tables that others have published."""

import shlex
import tomllib

import pytest
from typer.testing import CliRunner

from carena.cli import app
from carena.ingest.record.entries import read_record
from carena_schemas.offsets import Offsets
from projects import Scratch, shared
from samples import xlsx

X, Z = [0, 4, 8, 12, 16, 20], [0.0, 0.6, 1.2, 1.8]
Y = [
    [0.2, 0.7, 1.1, 1.3],
    [0.5, 1.5, 1.9, 2],
    [0.6, 1.9, 2.2, 2.3],
    [0.6, 1.8, 2.1, 2.2],
    [0.3, 1, 1.4, 1.6],
    [0, 0.05, 0.1, 0.2],
]
POINTS = sorted((x, y, z) for x, row in zip(X, Y, strict=True) for y, z in zip(row, Z, strict=True))
GRID = [["x", *Z], *([x, *row] for x, row in zip(X, Y, strict=True))]
PARTICULARS = [["Lines of a launch"], ["Length", 20], ["Beam", 4.6], []]


def beside(*tables):
    tall = max(map(len, tables))
    padded = [[*table, *[[]] * (tall - len(table))] for table in tables]
    widths = [max(map(len, table)) for table in tables]
    cells = ([[*r, *[""] * (w - len(r))] for r in t] for t, w in zip(padded, widths, strict=True))
    return [[cell for row in rows for cell in row] for rows in zip(*cells, strict=True)]


def turned(table):
    return [list(row) for row in zip(*table, strict=True)]


NUMBERED = [["", "WL", 0, 1, 2, 3], *beside([["Station"], *([n] for n in range(6))], GRID)]
WORKING = [
    ["SM", "Product"],
    *([m, m * row[-1]] for m, row in zip([1, 4, 2, 4, 2, 1], Y, strict=True)),
]
SHEETS = {
    "under particulars": PARTICULARS + GRID,
    "beside particulars": beside(PARTICULARS, [[""]], GRID),
    "with its working": beside(GRID, WORKING),
    "over a smaller table": [*GRID, [], ["Draft", "Volume"], [0.6, 21], [1.2, 58]],
    "with numbers and positions": NUMBERED,
    "turned, with numbers and positions": PARTICULARS + turned(NUMBERED),
    "in millimetres along": [GRID[0], *([1000 * x, *row] for x, *row in GRID[1:])],
    "from the bow": [GRID[0], *([20 - x, *row] for x, *row in GRID[:0:-1])],
    "from the deck": [["x", *Z], *([x, *row[::-1]] for x, *row in GRID[1:])],
    "in German": [["Spant x", *(f"Wasserlinie {z}" for z in Z)], *GRID[1:]],
}


def added(project, file, options=""):
    command = ["-C", str(project.root), "add", str(file), "--id", file.stem, *shlex.split(options)]
    done = CliRunner().invoke(app, command)
    assert done.exit_code == 0, done.output
    return project.raw / file.stem


def points_of(folder):
    offsets = read_record(folder).table(Offsets).select(["x_m", "y_m", "z_m"]).to_pylist()
    return sorted(tuple(round(value, 9) for value in row.values()) for row in offsets)


@pytest.mark.parametrize("name", SHEETS)
def test_the_grid_is_found_and_turned_the_right_way(project, tmp_path, name):
    (file := tmp_path / "boat.csv").write_text(
        "\n".join(",".join(map(str, r)) for r in SHEETS[name])
    )

    folder = added(project, file, "--unit m")

    assert points_of(folder) == POINTS
    assert read_record(folder).problems == []


def test_the_sheet_of_offsets_is_found(project, tmp_path):
    costs = [["Year", "Cost"], [1930, 12], [1931, 14]]
    (file := tmp_path / "boat.xlsx").write_bytes(xlsx(costs=costs, second=GRID))

    assert points_of(added(project, file, "--unit m")) == POINTS


def test_a_list_whose_figures_rise_is_no_grid(project, tmp_path):
    rows = (f"{n},{10 * n + 3},{20 * n + 9},{50 * n + 20}\n" for n in range(1, 9))
    (file := tmp_path / "costs.csv").write_text("Year,Iron,Timber,Wages\n" + "".join(rows))

    (entry,) = tomllib.loads((added(project, file) / "record.toml").read_text())["tables"]

    assert entry["kind"] == "table"


MODEL = "--set 'model_tests.model_length=4 m' --set 'model_tests.model_wetted_surface=4 m2'"


@pytest.mark.parametrize(
    ("table", "options", "kind"),
    [
        ("Vs (kn),SHP (kW),rpm\n12,2100,98\n14,3400,114\n", "", "sea_trials"),
        (
            "Vs [kn],EHP [kW]\n12,1100\n14,1900\n",
            "--set 'values.length=80 m' --set 'values.displacement=3000 t'",
            "trials",
        ),
        (
            "Vm (m/s),Fn,Rt (N)\n1,0.15,8.2\n1.2,0.18,11.9\n",
            f"{MODEL} --set model_tests.scale=20",
            "model_runs",
        ),
        (
            "Concepto;Peso (t);LCG (m);VCG (m);Momento\nCasco;100;20;3;300\nMotor;22;9;1,5;33\n",
            "",
            "weights",
        ),
    ],
)
def test_a_standard_list_needs_only_the_facts_that_it_lacks(
    project, tmp_path, table, options, kind
):
    (file := tmp_path / "list.csv").write_text(table)

    folder = added(project, file, options)

    assert tomllib.loads((folder / "record.toml").read_text())["tables"][0]["kind"] == kind
    assert read_record(folder).problems == []


UNIT_SIZE = "--half-beam '0.5 m' --waterline-spacing '1 m' --draft '1 m' --station-spacing"
TODD_70 = (
    "--set station_positions=[0,0.5,1,2,3,4,5,6,7,8,9,9.5,10] "
    "--set waterline_heights=[0,0.075,0.25,0.5,0.75,1,1.25,1.5]"
)
FT3 = 0.3048**3
# What each file does not hold, its volume as its source or an integration apart gives it, and how
# close that is known.
PUBLISHED = {
    "series60_cb080.csv": (f"{UNIT_SIZE} '1 m'", 0.8 * 20, 0.003),
    "series60_cb070_bare.txt": (f"{UNIT_SIZE} '2 m' {TODD_70}", 0.7 * 20, 0.003),
    "kcs.fix": ("--unit m --draft '10.8 m'", 52_030, 0.001),
    "delft_sysser01.csv": ("--draft '0.794 m'", 9.183, 0.003),
    "tug_delftship.xlsx": ("--unit m --draft '1.25 m'", 43.048, 0.01),
    "double_ender_23ft.csv": ("--unit ft --draft '2 ft'", 97.1 * FT3, 0.01),
    "chapelle_sharpie.csv": (
        "--unit ft --draft '16 in' --set lines.skeg.skip=true",
        13.43 * FT3,
        0.01,
    ),
    "ship_100m.gf": ("--draft '20 ft'", 229_620 * FT3, 0.002),
    "sections_110m.dat": ("--unit m --draft '6 m'", 8_656, 0.002),
    "dtmb5415.stl": ("--unit m --draft '6.15 m'", 8_386.5, 0.002),
}


def test_published_files_go_unedited_to_their_volumes(tmp_path):
    project = Scratch(tmp_path)
    for name, (options, _, _) in PUBLISHED.items():
        added(project, shared(f"reference/offsets/{name}"), options)
    drawing = added(project, shared("reference/offsets/meeuw.dxf"), "--unit m")
    project.run()

    query = (
        "SELECT ship_id, volume_m3 FROM hydrostatics WHERE at_design_draft AND method = 'modern'"
    )
    found = dict(project.rows(query))
    assert found == {
        name.split(".")[0]: pytest.approx(volume, rel=within)
        for name, (_, volume, within) in PUBLISHED.items()
    }
    assert len({x for x, _, _ in points_of(drawing)}) == 11
