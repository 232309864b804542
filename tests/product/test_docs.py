import re
import runpy
import shlex

import pytest

from carena.cli import app
from projects import REPOSITORY

DOCS = REPOSITORY / "docs"
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [REPOSITORY / "README.md", *sorted(DOCS.rglob("*.md"))]
}
QUERIES = [
    pytest.param(query, id=f"{path.stem}-{number}")
    for path, text in PAGES.items()
    if path.parent == DOCS
    for number, query in enumerate(re.findall(r"```sql\n(.*?)```", text, re.DOTALL), 1)
]


@pytest.mark.parametrize("query", QUERIES)
def test_each_query_gives_rows_on_the_bundled_records(bundled, query):
    assert bundled().rows(query)


def test_the_readme_shows_its_querys_real_output(bundled):
    readme = PAGES[REPOSITORY / "README.md"]
    command, output = re.search(r'\$ \S*carena (sql ".*?")\n(.*?)```', readme, re.DOTALL).groups()

    assert bundled().cli(*shlex.split(command)).stdout == output


def test_the_readme_counts_the_audit_as_it_is(bundled):
    (counts,) = bundled().rows(
        "SELECT (SELECT count(*) FROM discrepancies), count(recomputed) FROM audit"
    )
    line = re.search(r"\[Audit\].*?\|(.*)", PAGES[REPOSITORY / "README.md"])[1]

    assert re.findall(r"\d[\d,]*\d", line) == [f"{count:,}" for count in counts]


def test_the_dictionary_is_that_of_the_schemas():
    written = runpy.run_path(str(DOCS / "dictionary.py"))["dictionary"]()

    assert PAGES[DOCS / "dictionary.md"] == written, "Run `make docs`."


def test_every_command_is_in_the_manual_and_every_page_in_the_readme():
    commands = {command.name or command.callback.__name__ for command in app.registered_commands}
    pages = {path.relative_to(REPOSITORY).as_posix() for path in PAGES if path.name != "README.md"}

    assert commands == set(re.findall(r"\| `carena (\w+)", PAGES[DOCS / "commands.md"]))
    assert pages <= set(re.findall(r"\]\((.*?)\)", PAGES[REPOSITORY / "README.md"]))


def test_every_link_between_pages_leads_somewhere():
    def anchors(path):
        titles = re.findall(r"(?m)^#+ (.*)", PAGES[path.resolve()])
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}

    for page, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors(target), f"{page.name}: {file}#{anchor}"
