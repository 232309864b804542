"""The labels of stations and waterlines, as numbers of spacings."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from carena.methods.arrays import Flags, Floats

_ROMAN = re.compile(r"(?=.)C{0,3}(XC|XL|L?X{0,3})(IX|IV|IIII|V?I{0,3})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
# English draughts have no frame J.
_ALPHABETS = (ascii_uppercase, ascii_uppercase.replace("J", ""))
_MIDSHIP_SIGNS = ("⊕", "⊗", "Ⓧ", "⨂", "¤", "Ø")
_PREFIX = re.compile(r"([^\W\d_]{2,}|[^\W\d_]\.?[^\W\d_]\.?|[wWzZxXbBsS#])[\s._=:#]*(?=[-−.]?\d)")
_HYPHENATED = re.compile(r"([^\W\d_]{2,})-(?=\d)")
_SUFFIX = re.compile(r"(?i)\s*\b(w\.?l\.?|waterline|butt(ock)?\.?|out|up)$")
_COORDINATE = re.compile(r"(?i)^[xz] ?= ?")
_BRACKETED_UNIT = re.compile(r"(?<=\d) ?[\[(]([^\W\d]{2,}|m)[\])]$")
_PERPENDICULAR = re.compile(r"(?i)[af]\.?p\.?")
_BOW = re.compile(r"(?i)(stem|bow|f\.?p\.?|roda|proa)\b")
_STERN = re.compile(r"(?i)(stern|(stern)?post|transom|a\.?p\.?|codaste|popa|espejo)\b")


def figure_in(label: str) -> tuple[str, bool]:
    """The label less a word such as `WL`, and whether it had one.

    >>> figure_in("wl_0.397"), figure_in('6" W.L.'), figure_in("0-6-0")
    (('0.397', True), ('6"', True), ('0-6-0', False))
    """
    label = _BRACKETED_UNIT.sub(r" \1", _COORDINATE.sub("", label))
    prefix = _PREFIX.match(label)
    figure = _SUFFIX.sub("", label[prefix.end() :] if prefix else label)
    return figure, figure != label


def without_hyphens(labels: list[str]) -> list[str]:
    """Where every label has one, as in `WL-1`, a hyphen is no minus sign."""
    joined = all(_HYPHENATED.match(label) for label in labels if re.search(r"\d", label))
    return [_HYPHENATED.sub(r"\1 ", label) for label in labels] if joined else labels


def lettered(labels: Sequence[str]) -> dict[str, int]:
    """The number that each Roman numeral or letter among the labels stands for.

    >>> lettered(["0", "III", "VI"]), lettered(["⊕", "F", "H", "K"])
    ({'III': 3, 'VI': 6}, {'⊕': 0, 'F': 6, 'H': 8, 'K': 10})
    """
    signs = {label: 0 for label in labels if label in _MIDSHIP_SIGNS}
    # Between the figures and the letters, an X or an O is the master frame's sign, as typed.
    for before, label, after in zip(labels, labels[1:], labels[2:], strict=False):
        sides = sorted((before, after))
        if label in ("X", "O") and sides[0].isdecimal() and re.fullmatch("[A-H]", sides[1]):
            signs[label] = 0
    words = {label: label.upper().strip(". ") for label in labels if label not in signs}
    numerals = {label: word for label, word in words.items() if _ROMAN.fullmatch(word)}
    letters = {label: word for label, word in words.items() if re.fullmatch("[A-Z]", word)}
    if letters.keys() <= numerals.keys() and set(numerals.values()) != {"C"}:
        return signs | {label: _roman(word) for label, word in numerals.items()}
    used = sorted(set(letters.values()))
    alphabets = [alphabet for alphabet in _ALPHABETS if set(used) <= set(alphabet)]
    evenest = min(
        alphabets, key=lambda a: len({a.index(q) - a.index(p) for p, q in pairwise(used)})
    )
    return signs | {label: evenest.index(word) + 1 for label, word in letters.items()}


def _roman(numeral: str) -> int:
    digits = [_ROMAN_DIGITS[letter] for letter in numeral]
    return sum(-this if this < following else this for this, following in pairwise([*digits, 0]))


def named_end(label: str) -> int:
    """1 if the label names the bow, -1 if the stern, else 0."""
    return bool(_BOW.match(label)) - bool(_STERN.match(label))


def with_perpendiculars(labels: Sequence[str], numbers: Floats) -> Floats:
    """An `AP` or `FP` that ends a row of numbered stations takes the next whole number.

    >>> with_perpendiculars(["AP", "1/2", "1", "FP"], np.array([np.nan, 0.5, 1, np.nan])).tolist()
    [0.0, 0.5, 1.0, 2.0]
    """
    numbers = numbers.copy()
    for end, near, far in ((0, 1, 2), (-1, -2, -3)) if len(labels) > 2 else ():
        step = numbers[near] - numbers[far]
        if _PERPENDICULAR.fullmatch(labels[end]) and np.isfinite(step):
            stride = max(np.floor(abs(step)), 1) if numbers[near] % 1 == 0 else 1
            rounded = np.floor if step > 0 else np.ceil
            numbers[end] = rounded(numbers[near]) + np.sign(step) * stride
    return numbers


def are_labels(texts: list[str], *, letters: bool = True) -> Flags:
    """Which texts could label a waterline or, with `letters`, a station."""
    named = lettered(texts) if letters else {}
    ends = [letters and bool(named_end(text)) for text in texts]
    figures = [bool(re.match(r"[-−.]?[\d¼-¾]", figure_in(text)[0])) for text in texts]
    return np.array(figures, bool) | ends | [text in named for text in texts]
