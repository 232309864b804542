import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock

import carena
from projects import Scratch, user_environment

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")

SHIPS = "SELECT list(ship_id ORDER BY ship_id) FROM ships"


def start(project, *arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    return subprocess.Popen(project.command(*arguments), env=user_environment(), **pipes, **options)


def leftovers(project):
    return [path for path in project.processed.rglob("*") if "unfinished" in path.name]


def wait_until_writing(process, folder, name):
    deadline = time.monotonic() + 120
    while not any(folder.glob(f".{name}*.{process.pid}.unfinished")):
        assert process.poll() is None, f"the run ended without writing {name}"
        assert time.monotonic() < deadline
        time.sleep(0.001)


def assert_whole(project):
    assert project.value(SHIPS) in (["a"], ["a", "b"])
    ships = (project.processed / "reports" / "ships.csv").read_text(encoding="utf-8")
    assert ships.endswith("\n")
    assert ships.count("\n") in (2, 3)


@posix_only
def test_runs_killed_while_writing_lose_nothing_and_the_next_clears_up(project):
    project.box("a").run("report")
    project.box("b")
    moments = [("", "records.duckdb"), ("", "carena.duckdb"), ("reports", "")]
    for folder, name in moments:
        with start(project, "run") as process:
            wait_until_writing(process, project.processed / folder, name)
            process.kill()
        assert_whole(project)

    assert project.run("report").ok
    assert project.value(SHIPS) == ["a", "b"]
    assert leftovers(project) == []


@posix_only
def test_ctrl_c_stops_the_run_quietly(project):
    project.box("a").run("report")
    project.box("b")
    # A shell starts background jobs with this signal ignored.
    heeding = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.default_int_handler)}
    with start(project, "run", **heeding) as process:
        wait_until_writing(process, project.processed, "carena.duckdb")
        process.send_signal(signal.SIGINT)
        errors = process.stderr.read()

    assert process.returncode == 130
    assert "Traceback" not in errors
    assert_whole(project)


@posix_only
def test_a_full_disk_is_a_message_and_leaves_the_last_results(project):
    import resource

    def little_room():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    project.box("a").run("report")
    project.box("b").run("audit")
    room = (project.processed / "records.duckdb").stat().st_size + 1000

    done = project.cli("run", preexec_fn=little_room)

    assert done.returncode == 1
    assert "Free some space" in done.stderr
    assert project.value(SHIPS) == ["a"]
    assert project.run().ok
    assert leftovers(project) == []


def test_a_second_run_says_that_it_waits_and_then_finishes(project):
    project.box().processed.mkdir()
    with FileLock(project.processed / ".lock"):
        process = start(project, "run", "ingest")
        assert "for another run in this project to finish" in process.stderr.readline()
        assert not (project.processed / "records.duckdb").exists()
    process.communicate()

    assert process.returncode == 0


@posix_only
def test_readers_keep_their_view_and_do_not_stop_a_run(project):
    project.box("a").run()
    hold = (
        "import duckdb, sys; held = duckdb.connect(sys.argv[1], read_only=True); print(); input()"
    )
    command = [sys.executable, "-u", "-c", hold, project.processed / "carena.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with closing(carena.connect(project.root)) as ours:
            assert project.box("b").run().ok
            assert ours.sql(SHIPS).fetchall() == [(["a"],)]
            assert project.value(SHIPS) == ["a", "b"]
        other.communicate(b"\n")


def test_where_an_open_file_cannot_be_replaced_the_message_says_what_to_close(project, monkeypatch):
    project.box("a").run()

    def refuse(path, target, replace=Path.replace):
        if target.name == "carena.duckdb":
            raise PermissionError
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(carena.CarenaError, match=r"carena\.duckdb could not be replaced\. Close"):
        project.box("b").run()
    assert project.value(SHIPS) == ["a"]


def test_with_no_good_record_the_last_database_stays(project):
    project.box("a").run()
    done = project.box("a", files={"offsets.csv": "nonsense"}).cli("run")

    assert done.returncode == 1
    assert "the last database is left as it was" in done.stdout
    assert "may be older than the records" in project.cli("sql", SHIPS).stderr
    assert project.value(SHIPS) == ["a"]


def test_a_database_of_a_newer_format_is_neither_read_nor_replaced(project):
    project.box().run()
    with duckdb.connect(project.processed / "carena.duckdb") as connection:
        connection.execute("UPDATE database_format SET format = 99")

    for attempt in (carena.connect, carena.run):
        with pytest.raises(carena.CarenaError, match=r"has format 99.*Upgrade carena"):
            attempt(project.root)


def test_odd_paths_and_a_pipe_is_utf8_whatever_the_console(tmp_path):
    project = Scratch(tmp_path / "l'Año [1] a=b").box("Niña Ω")
    console = {"env": {"PYTHONIOENCODING": "cp437"}}

    assert project.cli("run", **console).returncode == 0
    assert "Niña Ω Ł" in project.cli("sql", "SELECT name || ' Ł' FROM ships", **console).stdout
