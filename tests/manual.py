"""The manual's examples: the files that a page shows, and its commands with their output."""

import re
import shlex
from pathlib import Path

from typer.testing import CliRunner

from carena.cli import app

_BLOCK = re.compile(r'(?ms)^```(?:console|\w+ title="(?P<file>.*?)")\n(?P<text>.*?)^```')
# A command may go on over several lines, inside its quotes.
_COMMAND = re.compile(r'(?m)^\$ ((?:[^"\n]|"[^"]*")*)\n')
# A block with one of these needs a network, a browser or a book.
_NOT_RUN = re.compile(r"(?m)^\$ (make|pip|carena.* (open$|add 1930))")


def as_it_runs(page, bundled):
    """The page with each command's real output. Files are written in the current folder.

    A command with no `-C` works on the project `bundled`. One that is shown with no output is
    only run.
    """

    def block(found):
        if found["file"]:
            Path(found["file"]).write_text(found["text"], encoding="utf-8")
            return found[0]
        if _NOT_RUN.search(found["text"]):
            return found[0]
        _, *parts = _COMMAND.split(found["text"])
        steps = zip(parts[::2], parts[1::2], strict=True)
        real = (f"$ {command}\n{_output(command, shown, bundled)}" for command, shown in steps)
        return f"```console\n{''.join(real)}```"

    return _BLOCK.sub(block, page)


def _output(command, shown, bundled):
    _, *arguments = shlex.split(command)
    project = [] if "-C" in arguments else ["-C", str(bundled)]
    done = CliRunner().invoke(
        app, project + arguments, catch_exceptions=False, env={"COLUMNS": "120"}
    )
    assert done.exit_code == 0 or shown.startswith("error"), done.output
    return done.output if shown else ""
