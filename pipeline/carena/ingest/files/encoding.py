"""From bytes to text."""

import codecs
import re
from contextlib import suppress

from carena.errors import BadInput

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = "cp1252"
_DOS = "cp850"
_OTHER_ALPHABETS = ["cp1251", "cp1253", "cp932", "cp936", "cp949", "cp950"]
_SAMPLE_BYTES = 100_000
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
# A terminal's colours, the padding of fixed-width exports, and the control-Z that ended DOS files.
_CONTROLS = re.compile("\x1b\\[[0-9;]*m|\x00+|[\x01-\x08\x0e-\x1f\ud800-\udfff]")
_FOREIGN_WORD = re.compile(rb"[\xc0-\xff]{4}|[\x80-\xff]{6}|(?:[\x81-\x9f].){3}")
# Dashes, dots and quotes that stand alone, as they do for an empty cell or a ditto.
_WESTERN_SIGNS = re.compile(rb"(?<![\x80-\xff])[\x84\x85\x91-\x97]+(?![\x40-\x7b\x7d-\xff])")
_FENCE = re.compile(r"(?m)^```\w* *$")


def decode(data: bytes, stated: str | None = None) -> tuple[str, str | None]:
    """The text, with `\\n` for every line end; and the code page, if that had to be guessed."""
    encoding, guessed = _marked(data) or stated, None
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError as error:
        raise BadInput(f'There is no encoding {stated!r}. Write it like "cp1252".') from error
    except ValueError as error:
        if encoding:
            message = (
                f"The file is not text in {encoding}. Save it as UTF-8, or set its `encoding`."
            )
            raise BadInput(message) from error
        text, guessed = _in_a_code_page(data)
    text, controls = _CONTROLS.subn("", text.lstrip("\ufeff").rstrip("\x00"))
    if controls > 2 + len(text) / 100:
        raise BadInput("The file is not text. Save the table as CSV, XLSX, XLS, ODS or Parquet.")
    return _FENCE.sub("", re.sub("\r\r?\n|\r", "\n", text)), guessed


def encoding_of(data: bytes) -> str:
    """The one in which more text can be added to these bytes, with no second byte-order mark."""
    encoding = _marked(data) or decode(data)[1] or "utf-8"
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if data.startswith(b"\xff") else "-be")
    return encoding.removesuffix("-sig")


def _marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or else the zero bytes of UTF-16."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for start, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if head[start::2].count(0) > len(head) / 4 > head[1 - start :: 2].count(0):
            return encoding
    return None


def _in_a_code_page(data: bytes) -> tuple[str, str]:
    """Western Windows, unless whole words are outside ASCII, as in another alphabet."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(text))
    if len(re.findall("[^\x00-\x7f]", text)) >= 2 * strays:
        # UTF-8 into which a few letters were pasted from elsewhere.
        mended = _STRAY_BYTE.sub(
            lambda c: bytes([ord(c[0]) & 0xFF]).decode(_WESTERN, "replace"), text
        )
        return mended, f"UTF-8 mixed with {_WESTERN}"
    pages = [_WESTERN, _DOS]
    if _FOREIGN_WORD.search(_WESTERN_SIGNS.sub(b"", data)):
        from charset_normalizer import from_bytes

        found = from_bytes(data[:_SAMPLE_BYTES], cp_isolation=_OTHER_ALPHABETS)
        pages[:0] = [match.encoding for match in found]
    for page in pages[:-1]:
        with suppress(UnicodeDecodeError):
            return data.decode(page), page
    return data.decode(_DOS), _DOS
