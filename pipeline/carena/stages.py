"""The stages and their order, for the runner and for DVC."""

from carena.errors import CarenaError, suggestion

# Each stage, in running order, with those whose outputs it reads directly.
STAGES: dict[str, tuple[str, ...]] = {
    "ingest": (),
    "proofreading": ("ingest",),
    "hydrostatics": ("ingest",),
    "stability": ("hydrostatics",),
    "resistance": ("hydrostatics",),
    "propellers": ("resistance",),
    "sailing": ("stability", "resistance"),
    "construction": ("stability",),
    "audit": ("proofreading", "propellers", "sailing", "construction"),
    "publish": ("audit",),
    "report": ("publish",),
}

_OUTPUTS = {"ingest": "records.duckdb", "publish": "carena.duckdb", "report": "reports"}
_METRICS = "data/processed/metrics.json"
DERIVED_STAGES = tuple(stage for stage in STAGES if stage not in _OUTPUTS)


def stages_for(target: str) -> list[str]:
    """The stage and all that it needs, in running order.

    >>> stages_for("resistance")
    ['ingest', 'hydrostatics', 'resistance']
    """
    if target not in STAGES:
        raise CarenaError(f"There is no stage {target!r}. {suggestion(target, STAGES)}")
    needed = {target}
    for stage in reversed(STAGES):
        if stage in needed:
            needed.update(STAGES[stage])
    return [stage for stage in STAGES if stage in needed]


def output_of(stage: str) -> str:
    """The file or folder that the stage writes, from the project's root."""
    return "data/processed/" + _OUTPUTS.get(stage, f"derived/{stage}")


def dvc_files() -> dict[str, str]:
    """The files that make a project one of DVC's, with no remote and no need of git."""
    lines = ["stages:"]
    for stage in STAGES:
        reads = [output_of(earlier) for earlier in stages_for(stage)[:-1]] + ["data/raw"]
        reads += ["queries"] * (stage == "publish")
        metrics = f" --metrics {_METRICS}" * (stage == "publish")
        lines += [f"  {stage}:", f"    cmd: carena run {stage} --keep-going{metrics}", "    deps:"]
        lines += [f"      - {path}" for path in reads]
        # Restoring a file from DVC's cache would change its times, and carena would build it anew.
        lines += ["    outs:", f"      - {output_of(stage)}:"]
        lines += ["          cache: false", "          persist: true"]
        lines += ["    metrics:", f"      - {_METRICS}:", "          cache: false"] * bool(metrics)
    settings = ("no_scm = true", "analytics = false", "check_update = false")
    return {
        "dvc.yaml": "\n".join(lines) + "\n",
        "queries/.gitkeep": "",
        ".dvcignore": "__pycache__/\n",
        ".dvc/config": "[core]\n" + "".join(f"    {setting}\n" for setting in settings),
        ".dvc/.gitignore": "/config.local\n/tmp\n/cache\n",
    }
