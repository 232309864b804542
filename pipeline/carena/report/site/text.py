"""Numbers, headings and file names as a reader sees them."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

from carena.notation.writing import brief as brief
from carena.notation.writing import shown as shown
from carena.notation.writing import unit_text as unit_text

_PLAIN_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9_-]{0,59}")
_ABBREVIATIONS = {
    word.lower(): word
    for word in re.findall(
        r"\w+", "KB KG KN KMt KMl BMt BMl GM GMl GZ LCB LCF LCG TCG VCG IMO Juan"
    )
}


def file_name(name: str) -> str:
    """A name for a file, a link or an anchor that is safe on any system and no other name's.

    >>> file_name("juan_60_gun"), file_name("../Niña")
    ('juan_60_gun', 'nina~a0c57354f3')
    """
    if _PLAIN_NAME.fullmatch(name):
        return name
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    words = "-".join(re.findall(r"[a-z0-9]+", letters))[:40]
    return f"{words or 'x'}~{hashlib.sha256(name.encode()).hexdigest()[:10]}"


def ship_page(ship_id: str, *, in_si: bool = False) -> str:
    return f"ships/{file_name(ship_id)}{'.si' * in_si}.html"


def source_page(record_id: str) -> str:
    return f"sources/{file_name(record_id)}.html"


def cell_anchor(file: str, row: int, column: int) -> str:
    return f"{file_name(file)}-{row}-{column}"


def percent(value: float | None) -> str:
    """
    >>> percent(1.26), percent(-0.001), percent(-12.0)
    ('+1.26', '+0.00', '−12.0')
    """
    if value is None:
        return ""
    return f"{value:+z,.{2 if abs(value) < 10 else 1}f}".replace("-", "−")


def words(name: str) -> str:
    """
    >>> words("bare_bmt"), words("gz")
    ('Bare BMt', 'GZ')
    """
    spaced = " ".join(_ABBREVIATIONS.get(word, word) for word in name.split("_"))
    return spaced[:1].upper() + spaced[1:]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Iterable[str]) -> str:
    """
    >>> listed(["keel", "stem", "post"])
    'keel, stem and post'
    """
    *rest, last = names
    return f"{', '.join(rest)} and {last}" if rest else last
