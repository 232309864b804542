"""What the label of a station, a waterline or a buttock says."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from carena.ingest.vocabulary import (
    ABOVE,
    BASE,
    BELOW,
    BOW,
    BUTTOCK,
    DESIGN_WATERLINE,
    OUTBOARD,
    PERPENDICULAR,
    STATION,
    STERN,
    THROUGH,
    WATERLINE,
)
from carena.methods.arrays import Flags, Floats
from carena.notation.numbers import is_failed_formula

_ROMAN = re.compile(r"(?=.)C{0,3}(XC|XL|L?X{0,3})(IX|IV|IIII|V?I{0,3})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
# English draughts have no frame J.
_ALPHABETS = (ascii_uppercase, ascii_uppercase.replace("J", ""))
_MIDSHIP_SIGNS = ("⊕", "⊗", "Ⓧ", "⨂", "¤", "Ø")
_LABEL_WORDS = STATION | WATERLINE | BUTTOCK | BASE | ABOVE | BELOW | OUTBOARD
_OTHER_WORD = re.compile(r"(?:[^\W\d_]{2,}|[^\W\d_]\.?[^\W\d_]\.?)(?=[\s._=:#]*[-−.]?\d)")
_SYMBOL = re.compile(r"[wWzZxXbBsS#](?=[\s._=:#]*[-−.]?\d)")
_FILLER = re.compile(r"^(?:[\s_=:#]|\.(?!\d))+|(?<![\s_])[\s_]+$")
_SIGN = re.compile(r"([-−–+])(\s*)(?=[.\d¼-¾])")
_FIGURE = re.compile(r"\.?[\d¼-¾]")
_HYPHENATED = re.compile(r"([^\W\d_]{2,})(?:-| - )(?=\d)")
_COORDINATE = re.compile(r"(?i)^[xz] ?= ?")
_BRACKETED_UNIT = re.compile(r"(?<=\d) ?[\[(]([^\W\d]{2,}|m)[\])]$")
_ORDINAL = re.compile(r"^(\d{1,2}) ?[.^]?(?:st|nd|rd|th|e|er|re|ère|ème|me|te|de|a|o|ª|º)\.?$")
_MOST_ALIKE = 100


class Label(NamedTuple):
    """A label taken apart. `other_word` is one that the vocabulary does not have.

    It is `relative` if it counts from the design waterline, as `WL + 6"` does.
    """

    figure: str
    sign: int = 1
    worded: bool = False
    other_word: str = ""
    relative: bool = False

    @property
    def has_figure(self) -> bool:
        return bool(_FIGURE.match(self.figure)) or is_failed_formula(self.figure)


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    """The figure in a label, less any word such as `WL`.

    >>> [read_label(text).figure for text in ("wl_0.397", '6" W.L.', "1000WL", "0-6-0")]
    ['0.397', '6"', '1000', '0-6-0']
    >>> read_label("5e ligne d'eau").figure, read_label("2nd WL").figure
    ('5', '2')
    >>> read_label("6 in below LWL")
    Label(figure='6 in', sign=-1, worded=True, other_word='', relative=True)
    """
    if is_failed_formula(text):
        return Label(text)
    label = _BRACKETED_UNIT.sub(r" \1", _COORDINATE.sub("", text))
    figure, other_word = label, ""
    if re.search(r"[^\W\d]|#", label) and re.search(r"[\d¼-¾]", label):
        figure = _FILLER.sub("", _LABEL_WORDS.without(label))
        figure = _ORDINAL.sub(r"\1", figure)
        if word := _OTHER_WORD.match(figure) or _SYMBOL.match(figure):
            other_word = word[0] if word.re is _OTHER_WORD and figure == label else ""
            figure = _FILLER.sub("", figure[word.end() :].removeprefix("."))
    worded, sign = figure != label, _SIGN.match(figure)
    below = worded and BELOW.is_in(label)
    offset = sign is not None and (sign[1] == "+" or bool(sign[2]) or DESIGN_WATERLINE.is_in(label))
    beside = below or (worded and ABOVE.is_in(label) and DESIGN_WATERLINE.is_in(label))
    relative = worded and (offset or beside) and not BASE.is_in(label)
    minus = below or (sign is not None and sign[1] != "+")
    return Label(figure[sign.end() if sign else 0 :], 1 - 2 * minus, worded, other_word, relative)


def read_labels(texts: Sequence[str]) -> list[Label]:
    """Where every label has one, as in `WL-1`, a hyphen is no minus sign."""
    joined = all(_HYPHENATED.match(text) for text in texts if re.search(r"\d", text))
    if joined and not any(DESIGN_WATERLINE.begins(text) for text in texts):
        texts = [_HYPHENATED.sub(r"\1 ", text) for text in texts]
    return [read_label(text) for text in texts]


def several_stations(text: str) -> list[int]:
    """The numbers in a label that stands for all of a parallel middle body; none for another.

    >>> several_stations("2,3,4"), several_stations("St. 8 to 11"), several_stations("2,5")
    ([2, 3, 4], [8, 9, 10, 11], [])
    """
    figure = read_label(text).figure
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,3}", figure)]
    between = [gap.strip() for gap in re.split(r"[0-9]{1,3}", figure)]
    if len(numbers) < 2 or between[0] or between[-1] or numbers != sorted(set(numbers)):
        return []
    if len(numbers) == 2 and (between[1] in ("-", "–", "~", "..") or THROUGH.is_all_of(between[1])):
        return list(range(numbers[0], numbers[1] + 1))[:_MOST_ALIKE]
    listed = set(between[1:-1]) <= {",", ";", "&", "+"} and not re.fullmatch(r"\d+,\d+", figure)
    return numbers if listed else []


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
    return BOW.begins(label) - STERN.begins(label)


def with_perpendiculars(labels: Sequence[str], numbers: Floats) -> Floats:
    """An `AP` or `FP` that ends a row of numbered stations takes the next whole number.

    >>> with_perpendiculars(["AP", "1/2", "1", "FP"], np.array([np.nan, 0.5, 1, np.nan])).tolist()
    [0.0, 0.5, 1.0, 2.0]
    """
    numbers = numbers.copy()
    for end, near, far in ((0, 1, 2), (-1, -2, -3)) if len(labels) > 2 else ():
        step = numbers[near] - numbers[far]
        if PERPENDICULAR.is_all_of(labels[end]) and np.isfinite(step):
            stride = max(np.floor(abs(step)), 1) if numbers[near] % 1 == 0 else 1
            rounded = np.floor if step > 0 else np.ceil
            numbers[end] = rounded(numbers[near]) + np.sign(step) * stride
    return numbers


def are_labels(texts: list[str], *, letters: bool = True) -> Flags:
    """Which texts could label a waterline or, with `letters`, a station."""
    named = lettered(texts) if letters else {}
    ends = [letters and bool(named_end(text)) for text in texts]
    figures = [read_label(text).has_figure for text in texts]
    return (
        np.array(figures, bool)
        | np.array(ends, bool)
        | np.array([text in named for text in texts], bool)
    )
