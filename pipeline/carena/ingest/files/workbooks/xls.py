"""Surveying the sheets of an XLS workbook (Microsoft's [MS-XLS] and [MS-CFB])."""

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from carena.ingest.files.merged import Area
from carena.ingest.files.workbooks.survey import ERRORS, OTHER_ERROR, Survey, percent_styles

_BEGIN, _END, _SHEET, _FORMAT, _STYLE, _PASSWORD = 0x809, 0x0A, 0x85, 0x41E, 0xE0, 0x2F
_FORMULA, _FLAG_OR_ERROR, _SEVERAL_NUMBERS, _MERGED = 0x06, 0x205, 0xBD, 0xE5
_ONE_VALUE = (_FORMULA, _FLAG_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E)
_EXCEL_97 = 0x600
_ERROR_RESULT, _EMPTY_RESULT = 2, 3
_CALCULATE_ON_OPENING = 0b11
_SMALL_STREAM_BYTES, _SMALL_SECTOR_BYTES, _ENTRY_BYTES = 4096, 64, 128


def surveys(data: bytes) -> list[Survey]:
    """The sheets' surveys, in their order."""
    stream = _workbook_stream(data)
    starts, styles, formats = [], [], {}
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise ValueError("it has a password")
        if kind == _SHEET:
            starts.append(unpack_from("<I", body)[0])
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
        elif kind == _FORMAT:
            # Only its ASCII signs matter, so either width of character reads as well.
            code = body[5 if unpack_from("<H", stream, 4)[0] == _EXCEL_97 else 3 :]
            formats[unpack_from("<H", body)[0]] = code.replace(b"\0", b"").decode("latin-1")
    percent = percent_styles(styles, formats)
    found = {start: _survey(stream, start, percent) for start in set(starts)}
    return [found[start] for start in starts]


def _survey(stream: bytes, start: int, percent: set[int]) -> Survey:
    survey = Survey()
    for kind, body in _records(stream, start):
        if kind == _MERGED:
            for top, bottom, left, right in iter_unpack("<4H", body[2:]):
                survey.merged.append(Area(top + 1, left + 1, bottom + 1, right + 1))
        if kind != _SEVERAL_NUMBERS and kind not in _ONE_VALUE:
            continue
        row, first = (index + 1 for index in unpack_from("<2H", body))
        for column, at in enumerate(
            range(4, len(body) - 2, 6) if kind == _SEVERAL_NUMBERS else [4], first
        ):
            survey.add_value(row, column)
            if unpack_from("<H", body, at)[0] in percent:
                survey.percentages.append(Area.cell(row, column))
        if kind == _FLAG_OR_ERROR and body[7]:
            survey.errors.append((Area.cell(row, first), ERRORS.get(body[6], OTHER_ERROR)))
        elif kind == _FORMULA:
            _add_result(survey, row, first, body[6:14], flags=body[14])
    return survey


def _add_result(survey: Survey, row: int, column: int, result: bytes, flags: int) -> None:
    other = result[0] if result.endswith(b"\xff\xff") else None
    if other == _ERROR_RESULT:
        survey.errors.append((Area.cell(row, column), ERRORS.get(result[2], OTHER_ERROR)))
    stale_zero = not any(result) and bool(flags & _CALCULATE_ON_OPENING)
    survey.add_result(row, column, may_be_placeholder=stale_zero or other == _EMPTY_RESULT)


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here, less those of any chart within it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = unpack_from("<2H", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(data: bytes) -> bytes:
    """The file is a small file system, whose tables give the sector that follows each."""
    size = 1 << unpack_from("<H", data, 30)[0]
    table_count, directory, _, _, small_table, _, more = unpack_from("<7I", data, 44)
    sectors = _cut(data[size:], size)
    table_sectors = _numbers(data[76:512])
    while len(table_sectors) < min(table_count, len(sectors)) and more < len(sectors):
        *listed, more = _numbers(sectors[more])
        table_sectors += listed
    table = _numbers(b"".join(sectors[at] for at in table_sectors if at < len(sectors)))
    entries = _cut(_chain(sectors, table, directory), _ENTRY_BYTES)
    names = [entry[:64].decode("utf-16-le", "replace").split("\0")[0].lower() for entry in entries]
    name = next((name for name in ("workbook", "book") if name in names), None)
    if name is None:
        raise ValueError("it holds no sheets, or has a password")
    start, length = unpack_from("<2I", entries[names.index(name)], 116)
    if length < _SMALL_STREAM_BYTES:
        small = _chain(sectors, table, unpack_from("<I", entries[0], 116)[0])
        sectors, table = (
            _cut(small, _SMALL_SECTOR_BYTES),
            _numbers(_chain(sectors, table, small_table)),
        )
    return _chain(sectors, table, start)[:length]


def _chain(sectors: Sequence[bytes], table: Sequence[int], at: int) -> bytes:
    found: dict[int, bytes] = {}
    while at < min(len(sectors), len(table)) and at not in found:
        found[at], at = sectors[at], table[at]
    return b"".join(found.values())


def _cut(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def _numbers(data: bytes) -> list[int]:
    return list(unpack_from(f"<{len(data) // 4}I", data))
