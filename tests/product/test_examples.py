"""The manual's commands are run as they stand, and print just what it shows."""

import re
import shutil

import pytest

from manual import as_it_runs
from projects import REPOSITORY

DOCS = REPOSITORY / "docs"
PAGES = [
    pytest.param(text, id=path.stem)
    for path in [REPOSITORY / "README.md", *sorted(DOCS.rglob("*.md"))]
    if "```console" in (text := path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("page", PAGES)
def test_each_example_shows_its_real_output_whole(page, bundled, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(DOCS / "examples" / "dinghy.csv", tmp_path)

    assert as_it_runs(page, bundled().root) == page


def test_the_tutorials_table_is_the_one_among_the_examples():
    tutorial = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    shown = re.search(r'(?s)title="dinghy.csv"\n(.*?)```', tutorial)[1]

    assert shown == (DOCS / "examples" / "dinghy.csv").read_text()
