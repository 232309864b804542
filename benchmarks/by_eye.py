"""How long the workbench takes to answer: for a table, and for a scan of 100 megapixels.

python benchmarks/by_eye.py
"""

import io
import json
import statistics
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import numpy as np
from PIL import Image

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import drawings
from projects import REPOSITORY, Scratch

ENLARGED = 10.9


def ask(bench, path, body=None):
    content = json.dumps(body).encode() if isinstance(body, dict) else body
    origin = {"Origin": f"http://{urlsplit(bench.address).netloc}"}
    request = Request(f"{bench.address}api/{path}", content, origin)
    with build_opener(ProxyHandler({})).open(request) as answer:
        return answer.read()


def timed(label, work, repeats=1):
    seconds = []
    for turn in range(repeats):
        start = time.perf_counter()
        work(turn)
        seconds.append(time.perf_counter() - start)
    print(f"{label:56} {statistics.median(seconds):8.2f} s", flush=True)


def table(bench, name, content):
    upload = json.loads(ask(bench, f"upload?name={name}", content))

    def read(turn):
        changes = {"table": {"unit": ("ft", "burgos_foot")[turn % 2]}}
        assert json.loads(ask(bench, "try-table", upload | changes))["hull"]

    timed(f"{name}: the first reading", read)
    timed(f"{name}: a change of reading", read, 9)


def scan(bench):
    small = Image.open(io.BytesIO(drawings.scan()))
    large = small.resize([round(side * ENLARGED) for side in small.size], Image.Resampling.BICUBIC)
    large.save(file := io.BytesIO(), "JPEG")
    random, middle = np.random.default_rng(0), (ENLARGED - 1) / 2
    marks = [(*drawings.in_body(y, z) * ENLARGED + middle, y, z) for y in (-3, 3) for z in (0, 3)]
    sections = {
        x: drawings.scattered_clicks(drawings.section(x) * ENLARGED + middle, random)
        for x in drawings.STATIONS.round(4)
    }
    files = {"plan.png": file.getvalue(), "tracing.csv": drawings.tracing_file(marks, sections)}
    bench.record("large", drawings.TRACING, files)
    record, size = {"record": "large"}, f"{large.width * large.height / 1e6:.0f} megapixels"

    def click(_):
        shown.update(json.loads(ask(bench, "tracing", record | shown)))
        shown["traced"][-1]["clicks"][2][0] += 1

    shown = {}
    timed(f"{size}: opening its tracing", lambda _: ask(bench, "tracing", record))
    shown.update(json.loads(ask(bench, "tracing", record)))
    timed(f"{size}: a click", click, 9)
    timed(f"{size}: the whole view", lambda _: ask(bench, "tile/32/0/0?record=large&file=plan.png"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, Scratch(Path(folder)).workbench() as bench:
        table(bench, "dinghy.csv", (REPOSITORY / "docs/examples/dinghy.csv").read_bytes())
        table(bench, "ohio.csv", (REPOSITORY / "data/raw/chapelle-ohio/offsets.csv").read_bytes())
        scan(bench)
