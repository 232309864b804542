"""Running a user's SQL with no file access, and within limits of time and memory."""

import json
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from carena.errors import BadInput, CarenaError

MEMORY_LIMIT_BYTES = 2 * 10**9
_SCRIPT = Path(__file__).with_name("guarded_process.py")
_LOCKED = f"""
    SET memory_limit = '{MEMORY_LIMIT_BYTES}B'; SET temp_directory = '';
    SET enable_progress_bar = false; SET python_enable_replacements = false;
    SET enable_external_access = false; SET lock_configuration = true
"""
_TOO_LARGE = (
    f"The query needs more than {MEMORY_LIMIT_BYTES / 1e9:g} GB of memory. Make it simpler."
)


@dataclass(frozen=True)
class Answer:
    rows: list[list[object]]
    columns: list[str]


class Guarded:
    """A connection in a process of its own, which is started when it is first needed.

    `setup` attaches the databases. It is run again, with all that was kept, after a query has had
    to be ended. One thread works there, so a sum comes out the same to the last digit every time.
    """

    def __init__(self, setup: str) -> None:
        self._kept = [setup, _LOCKED]
        self._process: subprocess.Popen[str] | None = None

    def run(self, query: str, *, seconds: float, most_rows: int | None = None) -> Answer:
        """Raises DuckDB's own error, or `BadInput` if the query passes a limit."""
        if self._process is None:
            self._start()
        assert self._process
        late = threading.Event()
        process = self._process

        def end() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(seconds, end)
        timer.start()
        try:
            answer = self._ask(query, most_rows)
        except duckdb.OutOfMemoryException:
            answer = None
        finally:
            timer.cancel()
        if answer is None or late.is_set():
            self.close()
            too_long = f"The query took more than {seconds:g} s. Make it simpler."
            raise BadInput(too_long if late.is_set() else _TOO_LARGE)
        return answer

    def keep(self, statement: str, *, seconds: float) -> None:
        """Run a statement whose effect later queries may rest on."""
        self.run(statement, seconds=seconds)
        self._kept.append(statement)

    def close(self) -> None:
        if process := self._process:
            self._process = None
            process.kill()
            with suppress(OSError):
                process.communicate()

    def _start(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(_SCRIPT), str(2 * MEMORY_LIMIT_BYTES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            encoding="ascii",
        )
        if any(self._ask(statement, None) is None for statement in self._kept):
            self.close()
            raise CarenaError("No process could be started for the queries. Free some memory.")

    def _ask(self, query: str, most_rows: int | None) -> Answer | None:
        """None if the process has died."""
        assert self._process
        assert self._process.stdin
        assert self._process.stdout
        try:
            print(json.dumps([query, most_rows]), file=self._process.stdin, flush=True)
            answer = json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            return None
        if "fault" in answer:
            raise getattr(duckdb, answer["fault"], duckdb.Error)(answer["message"])
        return Answer(**answer)
