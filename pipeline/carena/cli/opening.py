"""`open`."""

import sys
import threading
import webbrowser
from contextlib import suppress
from typing import Annotated

import typer

from carena.cli.adding import refuse_inner_folder
from carena.project import Project, start_project


def open_workbench(
    context: typer.Context,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="By default, any free one.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
) -> None:
    """Read a table, proofread it or trace a drawing, on a page in your browser.

    It starts a project in the folder, if there is none.
    """
    from carena.workbench.server import serve

    project = Project(context.obj)
    if not project.raw.is_dir():
        refuse_inner_folder(project.root)
        start_project(project.root, empty=True)
        print(f"Started a project in {project.root.resolve()}", file=sys.stderr)

    def ready(address: str) -> None:
        print(address, flush=True)
        print("The workbench is at that address. Stop it with Ctrl-C.", file=sys.stderr)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with suppress(KeyboardInterrupt):
        serve(project, port, ready)
