"""Where pieces are worked: in this process, in local processes, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, suppress
from typing import TypeVar

from loky import ProcessPoolExecutor, cpu_count

from carena.errors import CarenaError
from carena.freshness import code_fingerprint
from carena.startup import tune_process
from carena.store.validation import validated
from carena.transforms.declaration import transforms
from carena_schemas.notes import Problems

Task = TypeVar("Task")
Result = TypeVar("Result")

CONNECTION_SECONDS = 10.0
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class Workers(ExitStack):
    """Starts its processes, or joins its cluster, only when there is work worth sharing."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        super().__init__()
        self.jobs = jobs or cpu_count()
        self.scheduler = scheduler
        self._executor: Executor | None = None
        self._has_workers: Callable[[], bool] = lambda: True

    def start(self) -> None:
        """From now on, share the work."""
        if self._executor is None and self.scheduler:
            self._executor = self._cluster(self.scheduler)
        elif self._executor is None and self.jobs > 1:
            self._executor = self._processes()

    def map(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        """The results in order. Only a few tasks are held in memory at a time."""
        if self._executor is None:
            yield from map(function, tasks)
            return
        pending: deque[Future[Result]] = deque()
        try:
            for task in tasks:
                pending.append(self._executor.submit(function, task))
                if len(pending) > 2 * self.jobs:
                    yield self._result(pending.popleft())
            while pending:
                yield self._result(pending.popleft())
        except BrokenExecutor as error:
            raise CarenaError(
                "A worker process died, perhaps for want of memory. Run again with --jobs 1."
            ) from error

    def _result(self, future: Future[Result]) -> Result:
        """A cluster that has lost its workers would keep us waiting for ever."""
        while not wait([future], timeout=CONNECTION_SECONDS).done:
            if not self._has_workers():
                break
        failed = not future.done() or future.cancelled() or future.exception()
        if failed and not self._has_workers():
            raise CarenaError(
                f"The cluster at {self.scheduler} has lost its scheduler or its last worker. "
                "The last good results are as they were. Run again."
            )
        return future.result()

    def _processes(self) -> Executor:
        # Unlike the standard library's, loky's workers do not rerun the script that called us.
        pool = ProcessPoolExecutor(
            self.jobs,
            initializer=_prepare_worker,
            initargs=(os.getpid(),),
            env=dict.fromkeys(_THREAD_VARIABLES, "1"),
        )
        self.callback(pool.shutdown, kill_workers=True)
        # A first task starts the processes, which load the transforms while this one goes on.
        pool.submit(int)
        return pool

    def _cluster(self, address: str) -> Executor:
        try:
            from distributed import Client
        except ImportError as error:
            raise CarenaError("--scheduler needs Dask: pip install 'carena[dask]'.") from error
        try:
            client = self.enter_context(
                Client(address, timeout=CONNECTION_SECONDS, set_as_default=False)
            )
        except (OSError, ValueError) as error:
            raise CarenaError(
                f"No Dask scheduler answers at {address}. Check the address, or leave it out."
            ) from error
        fingerprints = client.run(code_fingerprint, on_error="return")
        if not fingerprints or any(found != code_fingerprint() for found in fingerprints.values()):
            raise CarenaError(
                f"The cluster at {address} needs workers, each with this very version of carena."
            )
        self.jobs = sum(client.nthreads().values())

        def has_workers() -> bool:
            with suppress(Exception):
                return client.status == "running" and bool(
                    client.sync(client.scheduler.ncores, callback_timeout=CONNECTION_SECONDS)
                )
            return False

        self._has_workers = has_workers
        return client.get_executor(pure=False)


def _prepare_worker(parent: int) -> None:
    # Ctrl-C is the main process's to handle, and a worker must not outlive it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with, args=(parent,), daemon=True).start()
    tune_process()
    transforms()
    # The first validation loads pandera's backends, which is best done while there is no work.
    validated(Problems, [{"severity": "note", "message": ""}])


def _exit_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)
