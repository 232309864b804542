"""Replacing a few records' lines in a long CSV file of ours, whose rows are in order of record."""

import re
from collections.abc import Callable, Collection
from pathlib import Path

from carena.store.atomic import replacing
from carena.store.database import Connection, literal, quoted

# A shorter file is as quickly written whole, and so is one in which more records have changed.
LEAST_BYTES = 500_000
MOST_RECORDS = 10
# Such a name is written with no quotes and no apostrophe before it.
_PLAIN = re.compile(r"\w[\w.-]*")


def revise(
    connection: Connection,
    table: str,
    path: Path,
    stale: Collection[str],
    lines_of: Callable[[str], bytes],
) -> bool:
    """Put in the lines that `lines_of` gives for each stale record's query. False if it cannot."""
    if len(stale) > MOST_RECORDS or not path.is_file() or path.stat().st_size < LEAST_BYTES:
        return False
    earlier, changes = path.read_bytes(), []
    kept = f"record_id NOT IN ({', '.join(map(literal, ['', *stale]))})"
    for record in sorted(stale):
        query = f"SELECT min(record_id) FROM {quoted(table)} WHERE record_id > ? AND {kept}"
        ((following,),) = connection.execute(query, [record]).fetchall()
        if not all(_PLAIN.fullmatch(name) for name in (record, following or record)):
            return False
        # Her lines run up to those of the next record that the file has, stale or not.
        later = [name for name in stale if name > record] + [following] * bool(following)
        end = min(_first_line(earlier, name) for name in later) if later else len(earlier)
        start = min(_first_line(earlier, record), end)
        own = f"FROM {quoted(table)} WHERE record_id = {literal(record)} ORDER BY rowid"
        if (lines := lines_of(own)) != earlier[start:end]:
            changes.append((start, end, lines))
    if changes:
        with replacing(path) as aside, aside.open("wb") as file:
            done, content = 0, memoryview(earlier)
            for start, end, lines in changes:
                file.writelines((content[done:start], lines))
                done = end
            file.write(content[done:])
    return True


def _first_line(content: bytes, record: str) -> int:
    """Where the record's rows begin, or the file's end. A quoted cell may hold line breaks.

    >>> _first_line(b'id,note\\na,"x\\nb,y"\\nb,z\\n', "b")
    18
    """
    start, at, quotes = f"\n{record},".encode(), 0, 0
    while (found := content.find(start, at)) >= 0:
        quotes += content.count(b'"', at, found)
        if quotes % 2 == 0:
            return found + 1
        at = found + 1
    return len(content)
