"""Settings for the processes that are carena's own: the command's, and its workers'."""

import atexit
import gc
import sys


def tune_process() -> None:
    # Where these are installed, pandera spends a second importing them, for nothing that we use.
    for unused in ("dask.dataframe", "hypothesis"):
        sys.modules.setdefault(unused, None)  # type: ignore[arg-type]
    # Importing the libraries makes many objects and no garbage.
    gc.set_threshold(1_000_000, 20, 100)
    # Nor is there any worth collecting on the way out.
    atexit.register(gc.freeze)
