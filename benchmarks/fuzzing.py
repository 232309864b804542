"""Files with one piece repeated many times, to find reading whose cost is not in proportion.

    python benchmarks/fuzzing.py [SEED] [SECONDS]

It prints each file that takes over a second or that raises, and goes on for so many seconds.
"""

import random
import signal
import sys
import tempfile
import time
import traceback
from contextlib import suppress
from pathlib import Path

from carena.editing.adding import add_table
from carena.editing.adding.draft import Draft
from carena.errors import CarenaError
from carena.project import Project

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import drawings
from projects import BOX_GRID, HEAD, box_record
from records.test_any_bytes import SAMPLES
from tables import Read

CHARACTERS = 30_000
SLOW_SECONDS, LAST_SECONDS = 1.0, 3
PIECES = [
    *" \t\n,;.|-+*/^_#$'\"()[]{}<>&\\=01xeIa½°",
    *("1 ", "1,", "1.", "1-", "1/", ". ", " ,", "a ", "m/", "m*", "1 ft ", "WL ", "1\n", "a\n"),
    *("<td>", "<tr>", "<table>", "<!--", "\\frac{", "\\\\", "^{", "| ", "-|", '""', "(a", "a."),
]
MARKUP = [
    "<table><tr><td></td><td>0</td><td>1</td></tr><tr><td>0</td><td>1</td><td>1</td></tr></table>",
    "\\begin{tabular}{ccc}\n & 0 & 1 \\\\\n0 & $1\\frac{1}{2}$ & 1 \\\\\n\\end{tabular}\n",
    "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 1\nendloop\n",
    "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n",
]
OF_A_RECORD = {
    "record.toml": HEAD + box_record(more='speeds = ["6 kn"]'),
    "corrections.csv": "file,row,column,printed,corrected,reason\noffsets.csv,2,2,1,2,So.\n",
    "printed.csv": "locator,quantity,printed,unit,recompute\np. 1,beam,2 1/2,ft,SELECT 1\n",
}


class TooSlow(BaseException):
    """No reader may catch it."""


def stop(*_):
    raise TooSlow


def add(content):
    with tempfile.TemporaryDirectory() as folder, suppress(CarenaError):
        (path := Path(folder) / "table.txt").write_text(content, "utf-8")
        add_table(Project(Path(folder)), path, "boat", Draft(lambda *_: None, {"unit": "m"}, {}))


def readers():
    """Each kind of file's name, its text, and what reads it."""
    tables = [sample for sample in SAMPLES if isinstance(sample[0], str)]
    for number, (text, keys) in enumerate(tables + [(text, {"unit": "m"}) for text in MARKUP]):
        yield f"table {number}", text, lambda text, keys=keys: Read(text, "table.txt", **keys)
        yield f"add {number}", text, add
    for name, text in OF_A_RECORD.items():
        yield (
            name,
            text,
            lambda t, name=name: Read(BOX_GRID, "offsets.csv", files={name: t}, unit="m"),
        )
    scan, keys = {"plan.png": drawings.scan()}, {"layout": "tracing", "image": "plan.png"}
    yield (
        "tracing",
        drawings.traced(),
        lambda text: Read(text, "t.csv", files=scan, unit="m", **keys),
    )


def main(seed=0, seconds=60):
    signal.signal(signal.SIGALRM, stop)
    chance, kinds, end = random.Random(seed), list(readers()), time.monotonic() + seconds
    tried = 0
    while time.monotonic() < end:
        (name, text, read), piece = chance.choice(kinds), chance.choice(PIECES)
        at, start, fault = chance.randint(0, len(text)), time.process_time(), ""
        signal.alarm(LAST_SECONDS)
        try:
            read(text[:at] + piece * (CHARACTERS // len(piece)) + text[at:])
        except (TooSlow, Exception) as error:
            ours = [f for f in traceback.extract_tb(error.__traceback__) if "carena" in f.filename]
            fault = " ".join([type(error).__name__, *(f"{f.name}:{f.lineno}" for f in ours[-2:])])
        signal.alarm(0)
        tried += 1
        if (taken := time.process_time() - start) > SLOW_SECONDS or fault:
            print(
                f"{taken:4.1f} s  {name}: {piece!r} after {text[:at][-12:]!r}  {fault}", flush=True
            )
    print(f"{tried} files were tried.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
