"""The figures that a source printed, and the verdict on each."""

import re
from typing import Any

from carena_schemas.base import Ingested, Table, flag, integer, number, text

VERDICTS = ("agrees", "garbled", "inconsistent", "not_recomputable")
CERTAINTIES = ("clear", "marginal", "assumed")
UNIT_CALL = re.compile(r"\bunit\(\s*'([^']*)'\s*\)")


class _Figure(Table):
    locator: str = text("Where the figure stands in the source.")
    line: int = integer("Its line in the digitized text.", nullable=True)
    label: str = text("The name by which the record's other figures cite it.", nullable=True)
    subject: str = text("The ship or thing that it is about.", nullable=True)
    quantity: str = text("What it measures.")
    printed: str = text("The figure as the digitized text has it.")
    corrected: str = text("The figure after a recorded correction.", nullable=True)
    value: float = number("The figure, corrected, as a number in its unit.", nullable=True)
    unit: str = text("The unit in which it was printed.", nullable=True)
    working: str = text("The way of working whose tolerance applies.", nullable=True)
    recompute: str = text("The query that recomputes it.", nullable=True)
    note: str = text("The transcriber's remark.", nullable=True)
    file: str = text("The file that lists it.")
    file_row: int = integer("Its row there.")


def _approximate() -> Any:
    return flag("Its author calls it approximate.")


def _assumes() -> Any:
    return text("An assumption of ours that the recomputation rests on.", nullable=True)


class PrintedFigures(_Figure, Ingested):
    """A row of printed.csv, read but not yet judged. See audit for the verdicts."""

    step: float = number("The last printed digit's worth, in its unit.", nullable=True)
    uncorrected_value: float = number("The number before correction, if legible.", nullable=True)
    uncorrected_step: float = number("The last digit's worth before correction.", nullable=True)
    tolerance: float = number("The working's tolerance, as a fraction.", ge=0)
    unit_size: float = number("One of its unit, in SI.", gt=0)
    unit_zero: float = number("The zero of its unit, in SI; not 0 only for temperatures.")
    unit_dimension: str = text("Its unit's powers of length, mass, time, angle and temperature.")
    follows: str = text("The earlier figures that the author worked it from.", nullable=True)
    approximate: bool = _approximate()
    assumes: str = _assumes()
    scale: float = number("Size of the numbers that it is a small difference of.", nullable=True)
    in_printed_units: bool = flag("Its queries work in the author's units, and not in SI.")
    glossary: str = text("The units and the record's own columns that its queries name, as JSON.")


class Audit(_Figure):
    """A printed figure against its recomputation."""

    recomputed: float = number("Our value, in the printed unit.", nullable=True)
    difference_percent: float = number(
        "Printed less recomputed, over recomputed.", "%", nullable=True
    )
    allowed: float = number("The largest difference that agrees, in its unit.", nullable=True)
    verdict: str = text("The verdict.", choices=VERDICTS)
    from_printed: bool = flag("The recomputation starts from other printed results.")
    slip: str = text(
        "For an inconsistent figure: first, or inherited from an earlier one.",
        nullable=True,
        choices=("first", "inherited"),
    )
    first_slip: str = text("Label of the figure where an inherited slip began.", nullable=True)
    slip_evidence: str = text(
        "reworked: the author's step was done again from his figures. declared: the record says "
        "so. implied: one other reading of an input gives several of his results.",
        nullable=True,
        choices=("reworked", "declared", "implied"),
    )
    certainty: str = text(
        "For an inconsistent figure: clear; marginal, if the author's way of working could explain "
        "it; or assumed, if it rests on an assumption of ours.",
        nullable=True,
        choices=CERTAINTIES,
    )
    approximate: bool = _approximate()
    assumes: str = _assumes()
