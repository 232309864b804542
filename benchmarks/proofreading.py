"""How often proofreading finds one wrong digit, and how often it doubts a clean table.

    python benchmarks/proofreading.py [SEED]

Each trial changes one digit of one offset, in the table's own text, and runs the pipeline on it.
It counts if the offset moved by at least 3% of the half-beam. The real tables are Juan's and those
of the reference material beside the checkout, if that is there. The thresholds were set with those
and the named forms in view, and not the forms drawn at random.
"""

import csv
import io
import shutil
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

from carena.project import Project
from carena.store.tables import Stored

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from fleets import made_hull
from hull.forms import FORMS, random_form
from hull.taken_off import clean_records
from projects import REPOSITORY, Scratch
from reference_records import TABLES, reference_record

TRIALS_A_REAL_TABLE = 100
MADE_TABLES = 420
RANDOM_FORMS = 20
SIZES = ((11, 6), (13, 8), (21, 9), (21, 12))
GRID = '[[tables]]\nkind = "offsets"\nfile = "offsets.csv"\nunit = "m"'


def clean_tables(random):
    """Each table's group, its record.toml and its files."""
    juan = REPOSITORY / "data" / "raw" / "juan-1771"
    _, *entries = (juan / "record.toml").read_text(encoding="utf-8").split("[[tables]]")
    offsets = "".join(f"[[tables]]{entry}" for entry in entries if '"offsets"' in entry)
    # Without his column sums, which would give the wrong cell away.
    offsets = offsets.replace("3-15", "3-14").replace("3-13", "3-12").replace("totals", "# totals")
    files = {path.name: path.read_text(encoding="utf-8") for path in juan.glob("offsets-*")}
    files["offsets-fore.tsv"] = files["offsets-fore.tsv"].replace("9 0\t5 4", "9 0\t7 4")
    yield "Juan 1771", offsets.replace("ship =", "# ship ="), files
    for name in TABLES if (REPOSITORY.parent / "shared").exists() else ():
        yield name, *reference_record(name, ship=False, mended=True)
    for number in range(MADE_TABLES):
        hull = made_hull(random, *SIZES[number % len(SIZES)])
        yield f"made: {hull.shape}", GRID, {"offsets.csv": hull.grid()}
    drawn = {number: random_form(random) for number in range(RANDOM_FORMS)}
    for kind, forms in (("named forms", FORMS), ("random forms", drawn)):
        for (_, layout, _), record in clean_records(forms).items():
            yield f"{kind}: {layout}", *record


def proofread(folder, records):
    project = Scratch(folder)
    for name, (toml, files) in records.items():
        project.record(name, toml, files)
    project.run("proofreading")
    with closing(Stored(Project(folder), ["proofreading"])) as stored:
        found = {
            name: pd.concat(part.to_pandas() for part in stored.parts(name))
            for name in ("offsets", "suspects", "problems")
        }
        cells = stored.connection.sql("FROM cells WHERE record_id LIKE 'clean%'").df()
    shutil.rmtree(folder)
    return {
        name: dict(list(rows.groupby("record_id")))
        for name, rows in (found | {"cells": cells}).items()
    }


def plant(random, offsets, cells):
    """The cell, its true reading, and the text of its file with one digit of it changed."""
    point = offsets[offsets["rounding_m"].notna()].sample(random_state=random).iloc[0]
    height = pd.notna(point["height_row"]) and random.random() < 0.5
    at = tuple(int(point[f"{'height' if height else 'file'}_{name}"]) for name in ("row", "column"))
    cells = cells[cells["file"] == point["file"]]
    texts = dict(
        zip(
            zip(cells["file_row"], cells["file_column"], strict=True), cells["printed"], strict=True
        )
    )
    true = texts[at]
    digit = random.choice([index for index, letter in enumerate(true) if letter.isdigit()])
    texts[at] = f"{true[:digit]}{random.integers(10)}{true[digit + 1 :]}"
    rows = [[] for _ in range(cells["file_row"].max())]
    for (row, column), text in sorted(texts.items()):
        rows[row - 1] += [""] * (column - 1 - len(rows[row - 1])) + [text]
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerows(rows)
    return (point["file"], *at), true, written.getvalue()


def moved(clean, planted):
    """The largest distance from a point of one hull to the other's, at the same station."""
    first, second = (dict(list(rows.groupby("x_m"))) for rows in (clean, planted))
    return max(
        np.abs(np.subtract.outer(*(s["y_m"].to_numpy() + 1j * s["z_m"].to_numpy() for s in pair)))
        .min(axis=0)
        .max()
        for pair in ((first[x], second[x]) for x in first)
    )


def main(seed, folder):
    random = np.random.default_rng(seed)
    tables = {f"clean_{number}": table for number, table in enumerate(clean_tables(random))}
    clean = proofread(folder, {name: table[1:] for name, table in tables.items()})
    trials, records = [], {}
    for name, (group, toml, files) in tables.items():
        for _ in range(3 if ":" in group else TRIALS_A_REAL_TABLE):
            cell, true, text = plant(random, clean["offsets"][name], clean["cells"][name])
            trials.append((f"planted_{len(trials)}", name, group, cell, true))
            records[trials[-1][0]] = toml, files | {cell[0]: text}
    planted = proofread(folder, records)

    place, outcomes = ["file", "file_row", "file_column"], []
    for trial, name, group, cell, true in trials:
        offsets = clean["offsets"][name]
        if trial not in planted["offsets"]:
            continue  # Such as 14 inches, which is refused at once.
        if moved(offsets, planted["offsets"][trial]) >= 0.03 * offsets["y_m"].max():
            suspects = planted["suspects"].get(trial)
            top = None if suspects is None else suspects.iloc[suspects["score"].argmax()]
            found = top is not None and tuple(top[place]) == cell
            outcomes.append((group, found, found and top["suggested"] == true))
    rates = pd.DataFrame(outcomes, columns=["table", "top suspect", "true reading"])
    alarms = pd.Series({name: len(clean["suspects"].get(name, ())) for name in tables})
    groups = pd.Series({name: table[0] for name, table in tables.items()})
    for by in (lambda group: group, lambda group: group.rpartition(":")[0] or "real"):
        grouped = rates.drop(columns="table").groupby(rates["table"].map(by))
        result = grouped.mean().assign(trials=grouped.size())
        print(result.assign(alarms=alarms.groupby(groups.map(by)).mean()).round(3), end="\n\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if sys.argv[1:] else 0, Path(scratch) / "project")
