"""One number as it was printed: decimals, fractions, powers of ten, feet and inches."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, NamedTuple

from carena.errors import BadInput

Notation = Literal[
    "decimal",
    "feet-inches",
    "feet-inches-eighths",
    "feet-inches-lines",
    "degrees-minutes",
    "minutes-seconds",
]
DecimalMark = Literal[".", ","]


def _in_any_case(*words: str) -> frozenset[str]:
    return frozenset(case(word) for word in words for case in (str, str.upper, str.capitalize))


NO_VALUE = _in_any_case(
    *("", "x", "×", "-", "--", "---", "—", "–", "−", "_", ".", "..", "...", "…", "?"),
    *("n/a", "#n/a", "na", "nan", "NaN", "null", "none", "n.a.", "\\N"),
)
DITTO = _in_any_case(
    *("»", '"', "''", ",,", "”", "“", "„", "〃", "″"), *("id.", "íd.", "idem", "do.", "ditto")
)
# What a workbook's cell reads if its formula has no stored result.
UNCALCULATED = "#UNCALCULATED"


class Number(NamedTuple):
    """A value, and what its last printed digit is worth."""

    value: float
    step: float


@dataclass(frozen=True)
class Style:
    """How a column is written. `parts` is the number of inches in its foot.

    A `label`, such as a waterline's `0-36-0`, may have more inches than that.
    """

    notation: Notation = "decimal"
    decimal_mark: DecimalMark | None = None
    parts: int = 12
    label: bool = False
    in_feet: bool = False
    in_percent: bool = False


_LATEX_FRACTION = re.compile(r"\\[dt]?frac\s*\{\s*(\d+)\s*\}\s*\{\s*(\d+)\s*\}")
_MARKUP = re.compile(r"</?[a-z]+>|[${}]|\\[,;! ]")
_RAISED_NOTE = re.compile(r"(?<=[0-9])\s*<sup>\(?[0-9a-z*]\)?</sup>$")
_FOOTNOTE = re.compile(r"(?<=\S)\s*(\^?\((\d{1,2}|[a-z*])\)|\[\^?\d{1,2}\]|[*†‡]{1,9})$")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_SIGNS = str.maketrans("−–—‐⁄′’‘”“", "----/'''\"\"")
_SUPERSCRIPT = re.compile("[⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_POWER = re.compile(r"(.+?)\s*(?:[eE]|[×x·]\s*10\s*\^)\s*([-+]?[0-9]{1,2})")
_FRACTION = re.compile(r"(?:([0-9.,]+)[ -]+)?([0-9]+)/(0*[1-9][0-9]*)")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[., ])[0-9]{3}(?:(?P=mark)[0-9]{3})*")
_DIGITS = r"[0-9]+(?:[.,][0-9]+)?"
_PART = rf"((?:{_DIGITS}[ -])?[0-9]+/[0-9]+|{_DIGITS})"
_FEET_INCHES = re.compile(
    rf"([0-9]+)\s*(?:(?:'|ft\.?)?[ -]*(?<![0-9]){_PART}\s*(?:\"|ins?\.?)?|'|ft\.?)?"
)
_EIGHTHS = re.compile(r"([0-9]+)[-'., ]+([0-9]+)[-\"., ]+([0-9])\s*([-+]?)")
_LINES = re.compile(r"([0-9]+)[-'., ]+([0-9]+)[-\"., ]+([0-9]{1,2})")
_INCHES = re.compile(rf'{_PART}\s*(?:"|in)')
_MONTH = "(?:jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sep|oct|nov|dec|dic)t?\\.?"
_DATE = re.compile(
    r"(?i)(?:(?:19|20)\d\d-\d\d-\d\d|\d\d?/\d\d?/\d{2,4}|\d\d?[-.]\d\d?[-.](?:19|20)\d\d"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d{{1,4}})?|{_MONTH}[-/ ]\d{{1,4}})"
    r"(?:[ T][0-9:]+)?|\d\d?:\d\d:\d\d"
)
_FAILED = re.compile(rf"#[¡¿]?[A-ZÀ-ÞА-Я][A-ZÀ-ÞА-Я/0._]+ ?[!?]|Err ?:[0-9]{{3}}|{UNCALCULATED}")
_FIGURE = re.compile(r"[-+−–$(]?\s*[.,]?[\d¼-¾⅐-⅞]")
_WORD = re.compile(r"(?<![^\W\d_])(?!(?:ft|ins?|frac|tfrac|times|sup)\b)[^\W\d_]{2}")
_DEGREES = re.compile(
    rf"({_DIGITS})\s*[°º]?\s*(?:(?<![0-9])([0-9]+)\s*'?(?:[.,]([0-9]+)| ([0-9])/([1-9]))?'?)?"
)


def looks_numeric(text: str) -> bool:
    """Whether the text is meant as a number, in any notation.

    >>> [looks_numeric(text) for text in ("20 ft 11 in", "1o", "#REF!", "7 seas", "III")]
    [True, True, True, False, False]
    """
    return not _WORD.search(text) if _FIGURE.match(text) else is_failed_formula(text)


def is_failed_formula(text: str) -> bool:
    """Whether it is what a spreadsheet, in any language, shows for a formula with no result.

    >>> [is_failed_formula(text) for text in ("#DIV/0!", "#¡VALOR!", "Err:502", "#N/A", "# Why?")]
    [True, True, True, False, False]
    """
    return bool(_FAILED.fullmatch(text))


def tidy(text: str) -> str:
    """Without markup or footnote mark, and with one spelling of each sign."""
    text = text if "10<sup>" in text else _RAISED_NOTE.sub("", text)
    text = text.replace("<sup>", "^") if "10<sup>" in text else text
    text = _LATEX_FRACTION.sub(r" \1/\2", text.replace(r"\times", "×"))
    text = _MARKUP.sub("", text).replace(r"^\circ", "°")
    text = _VULGAR.sub(lambda match: " " + match[0], text)
    text = _SUPERSCRIPT.sub(lambda match: "^" + match[0], text.replace("º", "°"))
    text = unicodedata.normalize("NFKC", text.replace("″", '"'))
    text = text.translate(_SIGNS).replace("''", '"')
    return _FOOTNOTE.sub("", " ".join(text.split()))


def read_number(printed: str, style: Style) -> Number:
    """The number that the text stands for, in the unit that it is printed in.

    >>> read_number("20 11", Style("feet-inches")).value * 12
    251.0
    >>> read_number("33.200", Style(decimal_mark=","))
    Number(value=33200.0, step=1.0)
    >>> read_number("6° 7' ½", Style("degrees-minutes")).value
    6.125
    """
    if style.notation.startswith("feet") and not style.parts:
        raise BadInput(
            f"The notation is {style.notation}, but the unit has no inches. Give a foot as the "
            'unit, like "ft", or give this field notation = "decimal".'
        )
    if is_failed_formula(printed):
        remedy = (
            "its formula has no stored result. Open the workbook in a spreadsheet, calculate it "
            "(Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it"
            if printed == UNCALCULATED
            else "its formula failed. Mend the formula, or add a row to corrections.csv"
        )
        raise BadInput(f"{printed!r} is not a number: {remedy}.")
    text = tidy(printed) if len(printed) <= 1000 else printed
    if _DATE.fullmatch(text):
        raise BadInput(
            f"{printed!r} is a date or a time: a spreadsheet makes one of a number such as 2-3-4. "
            "Format the cells as text, and type or import them again."
        )
    sign = -1 if text.startswith("-") else 1
    text = text[1:].lstrip() if text[:1] in "+-" else text
    number = _NOTATIONS[style.notation](text, style) if len(text) < 100 else None
    if number is None:
        raise BadInput(
            f"{printed!r} is not a number in {style.notation} notation. Correct the cell or add "
            "a row to corrections.csv; if it is as printed, set `notation`."
        )
    return Number(sign * number.value, number.step)


def read_percentage(printed: str, style: Style) -> Number:
    """A number that a workbook shows as a percentage.

    >>> read_percentage("25%", Style()).value, read_percentage("25%", Style(in_percent=True)).value
    (0.25, 25.0)
    """
    number = read_number(
        printed.removesuffix("%"), Style(decimal_mark=decimal_mark_shown(printed[:-1]) or ".")
    )
    return number if style.in_percent else Number(number.value / 100, number.step / 100)


def decimal_mark_shown(printed: str) -> DecimalMark | None:
    """The decimal mark that this text proves, if it proves one.

    >>> [decimal_mark_shown(text) for text in ("13,5", "33.200", "0.200", "1.250.000")]
    [',', None, '.', ',']
    """
    text = tidy(printed[:100]).lstrip("-+ ")
    if not re.fullmatch(r"[0-9., ]*[.,][0-9]+", text) or _AMBIGUOUS.fullmatch(text):
        return None
    # A date or a paragraph's number proves nothing.
    if _plain(text, None) is None:
        return None
    last = re.findall("[.,]", text)[-1]
    return "." if (last == ".") != bool(_GROUPED.fullmatch(text)) else ","


def in_doubt(printed: str) -> tuple[DecimalMark, int] | None:
    """The sign that may mark decimals or thousands, and the number if it marks thousands.

    >>> in_doubt("-33.200"), in_doubt("33.2")
    (('.', 33200), None)
    """
    match = _AMBIGUOUS.fullmatch(tidy(printed[:100]).lstrip("-+ "))
    return match and ("." if match[1] == "." else ",", int(match[0].replace(match[1], "")))


def _decimal(text: str, style: Style) -> Number | None:
    if power := _POWER.fullmatch(text):
        mantissa = _plain(power[1].replace(",", "."), ".")
        scale = 10.0 ** int(power[2])
        return mantissa and Number(mantissa.value * scale, mantissa.step * scale)
    if fraction := _FRACTION.fullmatch(text):
        if not fraction[1] and re.fullmatch(r"[0-9]+(1/2|[13]/4|[1357]/8|[12]/3)", text):
            raise BadInput(
                f"{text!r} may have lost the space before its fraction. Correct the cell, or add "
                "a row to corrections.csv."
            )
        whole = _plain(fraction[1] or "0", style.decimal_mark)
        part = Number(int(fraction[2]) / int(fraction[3]), 1 / int(fraction[3]))
        return whole and Number(whole.value + part.value, part.step)
    return _plain(text, style.decimal_mark)


def _plain(text: str, mark: DecimalMark | None) -> Number | None:
    if ambiguous := _AMBIGUOUS.fullmatch(text):
        if mark is None:
            raise BadInput(
                f"In {text!r} the {ambiguous[1]!r} may mark decimals or thousands, and no other "
                'cell shows which. Set decimal_mark = "." or "," for the table or the field.'
            )
        grouped = ambiguous[1] != mark
    else:
        grouped = bool(_GROUPED.fullmatch(text))
    parts = re.fullmatch(r"(.*?)(?:([.,'·])([0-9]*))?", text)
    assert parts
    whole, point, decimals = (text, "", "") if grouped else parts.groups("")
    thousands = _GROUPED.fullmatch(whole)
    if thousands and thousands["mark"] != point:
        whole = whole.replace(thousands["mark"], "")
    if not re.fullmatch("[0-9]+", whole + decimals):
        return None
    return Number(float(f"{whole}.{decimals}"), 10.0 ** -len(decimals))


def _feet_inches(text: str, style: Style) -> Number | None:
    if alone := _INCHES.fullmatch(text):
        feet, printed = "0", alone[1]
    elif match := _FEET_INCHES.fullmatch(text):
        feet, printed = match[1], match[2] or "0"
    else:
        return None
    if not (inches := _decimal(printed.replace(",", "."), Style(decimal_mark="."))):
        return None
    if not (alone or style.label):
        _check_part(text, inches.value, style.parts, "inches")
    return Number(int(feet) + inches.value / style.parts, inches.step / style.parts)


def _feet_inches_eighths(text: str, style: Style) -> Number | None:
    if not (match := _EIGHTHS.fullmatch(text)):
        return Number(0.0, 1 / 8 / style.parts) if text == "0" else None
    if not style.label:
        _check_part(text, int(match[2]), style.parts, "inches")
    _check_part(text, int(match[3]), 8, "eighths")
    eighths = int(match[3]) + {"+": 0.5, "-": -0.5, "": 0}[match[4]]
    return Number(int(match[1]) + (int(match[2]) + eighths / 8) / style.parts, 1 / 8 / style.parts)


def _feet_inches_lines(text: str, style: Style) -> Number | None:
    """A line, the French *ligne*, is a twelfth of an inch."""
    if not (match := _LINES.fullmatch(text)):
        return Number(0.0, 1 / 12 / style.parts) if text == "0" else None
    if not style.label:
        _check_part(text, int(match[2]), style.parts, "inches")
    _check_part(text, int(match[3]), 12, "lines")
    inches = int(match[2]) + int(match[3]) / 12
    return Number(int(match[1]) + inches / style.parts, 1 / 12 / style.parts)


def _degrees_minutes(text: str, style: Style) -> Number | None:
    if not (match := _DEGREES.fullmatch(text)):
        return None
    degrees = _plain(match[1].replace(",", "."), ".")
    if not degrees or not match[2]:
        return degrees
    minutes = float(f"{match[2]}.{match[3] or 0}") + int(match[4] or 0) / int(match[5] or 1)
    _check_part(text, minutes, 60, "minutes")
    return Number(degrees.value + minutes / 60, 10.0 ** -len(match[3] or "") / 60)


def _minutes_seconds(text: str, style: Style) -> Number | None:
    """A time in minutes, written `4' 25,5"`, `4:25.5` or `4 m 25.5 s`."""
    match = re.fullmatch(rf"([0-9]+) ?(?:[':m ]|min) ?({_DIGITS}) ?(?:\"|''|s)?", text)
    seconds = match and _plain(match[2].replace(",", "."), ".")
    if not match or not seconds:
        return None
    _check_part(text, seconds.value, 60, "seconds")
    return Number(int(match[1]) + seconds.value / 60, seconds.step / 60)


def _check_part(text: str, value: float, parts: int, name: str) -> None:
    if value >= parts:
        raise BadInput(
            f"{text!r} has {value:g} {name}, and there are only {parts} to the whole. "
            "Correct the cell, or add a row to corrections.csv."
        )


_NOTATIONS = {
    "decimal": _decimal,
    "feet-inches": _feet_inches,
    "feet-inches-eighths": _feet_inches_eighths,
    "feet-inches-lines": _feet_inches_lines,
    "degrees-minutes": _degrees_minutes,
    "minutes-seconds": _minutes_seconds,
}
