"""Judging one record's printed figures, and telling a first slip from those that inherit it."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from carena.audit.figure import Figure
from carena.audit.operands import CITATION
from carena.audit.recomputing import Recomputer
from carena.audit.verdicts import Recomputed, certainty, verdict
from carena.errors import BadInput, suggestion
from carena_schemas.audit import CERTAINTIES

_ONE_NUMERAL = re.compile(r"(?i)\s*SELECT[\s(]*(-?[\d.]+)[\s)]*(?:AS \w+)?[\s;]*")


class RecordAudit:
    """Fills in the findings of a record's figures. Those that cannot be judged are `faults`."""

    def __init__(
        self, one_value: Callable[[str], tuple[float, str]], figures: list[Figure]
    ) -> None:
        self.labelled = {figure.label: figure for figure in figures if figure.label}
        self.recomputer = Recomputer(one_value, self.labelled)
        self.faults: list[tuple[Figure, str]] = []
        self.judged = [figure for figure in figures if self._judge(figure)]
        wrong = [figure for figure in self.judged if figure.verdict == "inconsistent"]
        for figure in wrong:
            self._find_causes(figure)
        self._blame_misprinted_inputs()
        for figure in wrong:
            if figure.causes:
                self._trace(figure)

    def _judge(self, figure: Figure) -> bool:
        if not figure.recompute:
            return True
        try:
            _refuse_a_sure_thing(figure, figure.recompute)
            ours = self.recomputer.recompute(figure, figure.recompute)
        except BadInput as error:
            self.faults.append((figure, f"In recompute: {error}"))
            return False
        figure.hold_against(ours)
        figure.from_printed = bool(CITATION.search(figure.recompute))
        figure.verdict = verdict(figure.digitized, figure.printed, ours)
        if figure.verdict == "inconsistent":
            figure.slip = "first"
            figure.certainty = certainty(figure.printed, ours, assumed=bool(figure.assumes))
        return True

    def _find_causes(self, figure: Figure) -> None:
        """A slip is inherited if the figure follows rightly from an earlier one that is wrong."""
        follows = figure.follows or ""
        labels, evidence = CITATION.findall(follows), "reworked"
        try:
            if not labels:
                labels, evidence = follows.split(), "declared"
            elif not figure.printed.agrees_with(self.recomputer.recompute(figure, follows)):
                return
        except BadInput as error:
            self.faults.append((figure, f"In follows: {error}"))
            return
        for label in labels:
            if (cited := self.labelled.get(label)) is None:
                advice = suggestion(label, self.labelled)
                self.faults.append(
                    (figure, f"follows names {label!r}, which is no label. {advice}")
                )
            elif cited is not figure and cited.verdict == "inconsistent":
                figure.causes.append(cited)
                figure.slip, figure.slip_evidence = "inherited", evidence
        # His own step gives it, from figures that are near enough: his roundings have added up.
        if evidence == "reworked" and not figure.causes and figure.certainty == "clear":
            figure.certainty = "marginal"

    def _blame_misprinted_inputs(self) -> None:
        """Where one other reading of an input mends several first slips, and spoils nothing."""
        citing: dict[str, list[Figure]] = defaultdict(list)
        for figure in self.judged:
            for label in set(CITATION.findall(figure.recompute or "")):
                citing[label].append(figure)
        for label, results in sorted(citing.items()):
            given, slips = self.labelled[label], [each for each in results if each.slip == "first"]
            if len(slips) < 2 or given.verdict not in ("not_recomputable", "inconsistent"):
                continue
            readings = [given.recomputed] if given.recomputed is not None else misreadings(given)
            reading = next((each for each in readings if self._mends(label, each, results)), None)
            if reading is None:
                continue
            if given.recomputed is None:
                given.hold_against(Recomputed(reading))
                given.verdict, given.slip, given.slip_evidence = "inconsistent", "first", "implied"
                given.certainty = min((each.certainty for each in slips), key=_doubt)
                given.from_printed = True
            for figure in slips:
                figure.causes, figure.slip, figure.slip_evidence = [given], "inherited", "implied"

    def _mends(self, label: str, reading: float, results: list[Figure]) -> bool:
        supposing = replace(self.recomputer, supposed={label: reading})
        with suppress(BadInput):
            return all(
                figure.printed.agrees_with(supposing.recompute(figure, figure.recompute or ""))
                for figure in results
            )
        return False

    def _trace(self, figure: Figure) -> None:
        """Name the first slip, of which an heir is no surer than it is of itself."""
        firsts = [each for each in _ancestors(figure) if each.slip == "first"]
        if not firsts:
            self.faults.append((figure, "The figures in follows go round in a circle. Break it."))
            return
        first = min(firsts, key=lambda each: _doubt(each.certainty))
        figure.first_slip = first.label
        figure.certainty = max(figure.certainty, first.certainty, key=_doubt)


def _doubt(certainty: str | None) -> int:
    return CERTAINTIES.index(certainty or "clear")


def _ancestors(figure: Figure) -> Iterator[Figure]:
    waiting, seen = list(figure.causes), set()
    while waiting:
        if (cause := waiting.pop(0)) not in seen:
            seen.add(cause)
            yield cause
            waiting = cause.causes + waiting


def _refuse_a_sure_thing(figure: Figure, query: str) -> None:
    if figure.label in CITATION.findall(query):
        raise BadInput(
            "The figure is worked out from itself, so the check cannot fail. Work it from its "
            "inputs, or leave recompute empty and give a note."
        )
    numeral = _ONE_NUMERAL.fullmatch(query)
    in_si = figure.printed.value * figure.unit_size + figure.unit_zero
    with suppress(ValueError):
        if numeral and any(math.isclose(float(numeral[1]), v) for v in (figure.value or 0, in_si)):
            raise BadInput(
                "The query only repeats the figure, so the check cannot fail. Work it from its "
                "inputs, or leave recompute empty and give a note."
            )


def misreadings(figure: Figure) -> list[float]:
    """The values that a figure would have with one digit changed, or two swapped."""
    value, step = figure.printed.value, figure.printed.step
    digits = str(round(abs(value) / step))
    changed = [
        digits[:at] + new + digits[at + 1 :] for at in range(len(digits)) for new in "0123456789"
    ]
    changed += [
        digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :]
        for at in range(len(digits) - 1)
    ]
    return [math.copysign(int(each) * step, value) for each in changed if each != digits]
