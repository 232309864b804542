import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from projects import REPOSITORY, Scratch, user_environment


def run(*command, cwd, path):
    environment = user_environment({"PATH": f"{path}{os.pathsep}{os.environ['PATH']}"})
    environment.pop("PYTHONPATH", None)
    program = shutil.which(command[0], path=environment["PATH"])
    done = subprocess.run(
        [program, *command[1:]], cwd=cwd, env=environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(requirement, folder):
    """Into a new environment that borrows this one's libraries, but not its carena."""
    venv.create(folder / "venv")
    paths = sysconfig.get_paths("venv", vars={"base": str(folder / "venv")})
    Path(paths["purelib"], "libraries.pth").write_text(sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    run("python", "-m", "pip", "install", *options, requirement, cwd=folder, path=paths["scripts"])
    where = run("python", "-c", "import carena; print(carena)", cwd=folder, path=paths["scripts"])
    assert "site-packages" in where
    return paths["scripts"]


def test_a_wheel_builds_the_bundled_records_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, REPOSITORY]
    subprocess.run(build, check=True, capture_output=True)
    scripts = install(str(next(tmp_path.glob("*.whl"))), tmp_path)

    run("carena", "init", "demo", cwd=tmp_path, path=scripts)
    summary = run("carena", "-C", "demo", "run", cwd=tmp_path, path=scripts)

    assert f"Contents  {len(list((REPOSITORY / 'data' / 'raw').iterdir()))} records" in summary
    assert (tmp_path / "demo" / "data" / "processed" / "reports" / "index.html").is_file()


@pytest.mark.skipif(not (REPOSITORY / ".git").exists(), reason="not a git checkout")
def test_an_install_from_git_has_the_bundled_records(tmp_path):
    scripts = install(f"git+{REPOSITORY.as_uri()}", tmp_path)

    run("carena", "init", "demo", cwd=tmp_path, path=scripts)

    assert "Problems" in run("carena", "-C", "demo", "run", "ingest", cwd=tmp_path, path=scripts)
    assert (tmp_path / "demo" / "data" / "raw" / "juan-1771" / "offsets-fore.tsv").is_file()


def test_dvc_publishes_the_good_records_with_no_remote_and_no_git(tmp_path):
    pytest.importorskip("dvc")
    scripts = sysconfig.get_path("scripts")
    run("carena", "init", "--empty", "demo", cwd=tmp_path, path=scripts)
    project = Scratch(tmp_path / "demo").box().record("bad", "[[ships]]\ndraft = 'deep'")

    run("dvc", "repro", cwd=project.root, path=scripts)

    assert project.value("SELECT volume_m3 FROM ship_summary") == pytest.approx(20)
    assert project.run("report").built == []
    assert json.loads(run("dvc", "status", "--json", cwd=project.root, path=scripts)) == {}
    assert project.rows("SELECT record_id FROM records") == [("box",)]
    assert "problems.error" in run("dvc", "metrics", "show", cwd=project.root, path=scripts)
