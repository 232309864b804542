"""The tutorial's commands are run as they stand, and print what it shows."""

import re
import shlex

from typer.testing import CliRunner

from carena.cli import app
from projects import REPOSITORY

TUTORIAL = (REPOSITORY / "docs" / "tutorial.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", TUTORIAL)


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "dinghy.csv").write_text(blocks("csv")[0])
    steps = re.findall(r"(?m)^\$ carena (.*)\n((?:[^$].*\n)*)", "".join(blocks("console")))
    assert len(steps) == 9

    for command, shown in steps:
        if command.endswith(" run") and (tmp_path / "boats/data/processed/reports").exists():
            (tmp_path / "boats/data/raw/dinghy/printed.csv").write_text(blocks("csv")[1])
        done = CliRunner().invoke(app, shlex.split(command), catch_exceptions=False)

        assert done.exit_code == 0, command
        for line in shown.splitlines():
            assert line.removesuffix("...") in done.stdout, command
    assert (tmp_path / "boats/data/processed/reports/index.html").is_file()
