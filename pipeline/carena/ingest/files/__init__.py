"""From a file to its cells. Every file of a record is read here, whatever its name says it is."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from carena.errors import BadInput, suggestion
from carena.ingest.files import aligned, delimited, limits, markup, parquet, programs, workbooks
from carena.ingest.files.encoding import decode
from carena.ingest.files.sheet import Sheet
from carena.ingest.settings import Saving

# A longer file is first tried as regular CSV, which Arrow reads with no Python object a cell.
_LONG_BYTES = 200_000
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATOR_LINE = re.compile(r'"?sep=([,;|\t])"?[,;\t]*\n')


def path_inside(folder: Path, file: str) -> Path:
    """The record's file of that name, which must exist."""
    try:
        path = (folder / file.replace("\\", "/")).resolve()
        inside, exists = path.is_relative_to(folder.resolve()), path.is_file()
    except (ValueError, OSError, RuntimeError) as error:
        raise BadInput(f"{file!r} cannot be a file's name. Correct it.") from error
    if not inside:
        raise BadInput(f"{file!r} is outside the record's folder. Copy the file into it.")
    if not exists:
        hint = suggestion(file, (other.name for other in folder.iterdir()))
        remedy = hint if hint.endswith("?") else "Add it, or correct its name."
        raise BadInput(f"There is no file {file!r} in the record. {remedy}")
    return path


def read_text(path: Path) -> tuple[str, str | None]:
    """The text of a record.toml, and its code page if that had to be guessed."""
    limits.check_bytes(path.stat().st_size, limits.MOST_MANIFEST_BYTES)
    return decode(path.read_bytes())


def read_sheet(
    path: Path, file: str, saving: Saving, note: Callable[[str], None] = lambda _: None
) -> Sheet:
    """The file's cells, in the rows and columns where a spreadsheet would show them."""
    size = path.stat().st_size
    limits.check_bytes(size, limits.MOST_FILE_BYTES)
    with path.open("rb") as stream:
        head = stream.read(_LONG_BYTES)
    if head.startswith(_WORKBOOK_STARTS):
        return workbooks.read_workbook(path, file, saving.sheet)
    if saving.sheet:
        raise BadInput("The file is no workbook, so it has no sheets. Remove `sheet`.")
    if head.startswith(b"PAR1"):
        return parquet.read_parquet(path, file)
    if program := programs.shape_format(head, size):
        return replace(Sheet.from_rows(file, [], program), content=path.read_bytes())
    long = size > _LONG_BYTES
    if long and not saving.encoding and (sheet := _long_sheet(path, head, file, saving)):
        return sheet
    text, guessed = decode(path.read_bytes() if long else head, saving.encoding)
    if guessed:
        note(f"The file is not in UTF-8, and was read as {guessed}. If it is not, set `encoding`.")
    # A spreadsheet obeys this line, and does not show it.
    if line := _SEPARATOR_LINE.match(text):
        text, saving = text[line.end() :], Saving(separator=saving.separator or line[1])
    if long and (sheet := _long_sheet(data := text.encode(), data[:_LONG_BYTES], file, saving)):
        return sheet
    limits.check_bytes(size, limits.MOST_IRREGULAR_BYTES, "The file is not regular CSV. It")
    return _text_sheet(text, file, saving)


def _long_sheet(source: Path | bytes, head: bytes, file: str, saving: Saving) -> Sheet | None:
    text = head.decode("utf-8-sig", "replace").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text or _SEPARATOR_LINE.match(text) or programs.begins_like_a_program(text):
        return None
    separator = saving.separator or _separator(text, file)
    if separator in (None, " ") or markup.is_markdown(text) or markup.is_html(text):
        return None
    columns = delimited.read_columns(source, text, str(separator))
    return replace(Sheet.from_columns(file, columns), separator=separator) if columns else None


def _text_sheet(text: str, file: str, saving: Saving) -> Sheet:
    if sheet := programs.program_sheet(text, file, as_table=saving.as_table):
        return sheet
    separator = saving.separator
    if separator is None and markup.is_html(text):
        return Sheet.from_rows(file, markup.html_rows(text))
    if separator is None and markup.is_latex(text):
        return Sheet.from_rows(file, markup.latex_rows(text))
    if separator in (None, "|") and markup.is_markdown(text):
        return Sheet.from_rows(file, markup.markdown_rows(text))
    found = separator or _separator(text, file)
    if found in (None, " "):
        return Sheet.from_rows(
            file, aligned.spaced_rows(text, saving.rows, in_order=bool(separator))
        )
    return replace(Sheet.from_rows(file, delimited.split_rows(text, str(found))), separator=found)


def _separator(text: str, file: str) -> str | None:
    """What stands between the cells; None for spaces."""
    found = delimited.find_separator(text)
    named_csv = file.lower().endswith(".csv")
    if found == "," and not named_csv:
        # In `0,5 1,25 2,5` the commas are decimal ones.
        lines = [line for line in text.split("\n", 200)[:200] if re.search(r"\d,\d", line)]
        words = [re.findall(r"\S+", line) for line in lines]
        if words and all(len(row) > 1 and all(w.count(",") < 2 for w in row) for row in words):
            return None
    if found is None and named_csv and not re.search(r"(?m)^ *\S+ +[-0-9.,]+ +[-0-9.,]+", text):
        return ","
    return found
