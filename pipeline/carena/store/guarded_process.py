"""The process in which a user's SQL runs, so that it can be ended whatever the SQL does.

It is run as a script and imports only DuckDB, to start quickly. Each line that it reads is a
request in JSON, and each that it writes is the answer.
"""

import json
import os
import sys
import threading
from contextlib import suppress
from decimal import Decimal
from queue import SimpleQueue

import duckdb

_BATCH_ROWS = 100_000


def _limit_memory(more_bytes: int) -> None:
    """DuckDB's own limit leaves out some of what a query can build, such as one huge text."""
    with suppress(ImportError, OSError, ValueError):
        import resource

        with open("/proc/self/statm") as status:  # noqa: PTH123 - pathlib is slow to import
            held = int(status.read().split()[5]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_DATA, (held + more_bytes, held + more_bytes))


def _plain(value: object) -> object:
    return float(value) if isinstance(value, Decimal) else repr(value)[:200]


def _answer(connection: duckdb.DuckDBPyConnection, query: str, most: int | None) -> object:
    """The first rows and their columns; or, if `most` is None, nothing once all have been seen."""
    try:
        result = connection.execute(query)
        if most is not None:
            return {"rows": result.fetchmany(most), "columns": [c[0] for c in result.description]}
        while result.fetchmany(_BATCH_ROWS):
            pass
    except duckdb.Error as error:
        return {"fault": type(error).__name__, "message": str(error)}
    except MemoryError:
        return {"fault": "OutOfMemoryException", "message": ""}
    return {"rows": [], "columns": []}


def _listen(requests: "SimpleQueue[str]") -> None:
    for line in sys.stdin:
        requests.put(line)
    os._exit(0)  # The run that asked has gone, perhaps in the middle of a query.


def main() -> None:
    requests: SimpleQueue[str] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    offline = dict.fromkeys(["autoinstall_known_extensions", "autoload_known_extensions"], False)
    connection = duckdb.connect(config={**offline, "threads": 1})
    _limit_memory(int(sys.argv[1]))
    while True:
        print(
            json.dumps(_answer(connection, *json.loads(requests.get())), default=_plain), flush=True
        )


if __name__ == "__main__":
    main()
