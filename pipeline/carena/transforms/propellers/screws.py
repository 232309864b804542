"""A record's propellers, and the open-water curves that each has at any pitch."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from carena.errors import suggestion
from carena.methods.arrays import Flags
from carena.methods.propellers import open_water, wageningen
from carena.methods.propellers.open_water import Curves
from carena.transforms.notes import problems

KEY = ["record_id", "propeller_id"]
METHODS = {
    "wageningen_b": "Oosterveld and van Oossanen (1975): the Wageningen B-series' polynomials.",
    "measured": "The record's open-water tests: a cubic for each pitch, linear between pitches.",
}
NO_CURVES = "Give its blades and area_ratio for the B-series, or its open_water_tests."

# A pitch over a diameter seldom comes to just the ratio that a test is labelled with.
PITCH_SLACK = 0.005


def pitch_ratio(propellers: pd.DataFrame) -> pd.Series:
    """However the record gives it; NaN if the pitch is free."""
    return propellers["pitch_ratio"].fillna(propellers["pitch_m"] / propellers["diameter_m"])


def without_propeller(rows: pd.DataFrame, propellers: pd.DataFrame) -> pd.DataFrame:
    """An error for each propeller that rows name and that their record does not describe."""
    lost = rows[~among(rows, propellers)].drop_duplicates(KEY)
    known = propellers.groupby("record_id")["propeller_id"].agg(list) if len(lost) else {}
    # Looking for a near name among thousands, for each of thousands, would take minutes.
    messages = [
        f"The record has no propeller {name!r}. "
        + (suggestion(name, known.get(record, [])) + " " if number < 20 else "")
        + "Describe it under [[propellers]]."
        for number, (record, name) in enumerate(lost[KEY].itertuples(index=False))
    ]
    return problems(lost, messages, "error")


def among(rows: pd.DataFrame, others: pd.DataFrame) -> Flags:
    """Whether each row's propeller is one of the others'."""
    return pd.MultiIndex.from_frame(rows[KEY]).isin(pd.MultiIndex.from_frame(others[KEY]))


def about(rows: pd.DataFrame, words: str | pd.Series, severity: str) -> pd.DataFrame:
    """A problem for each row, which starts by naming its propeller."""
    name = "Propeller '" + rows["propeller_id"].astype(str) + "' "
    return problems(rows, name + words, severity)


class Screws:
    """`sources` has a row for each propeller and each method that gives it curves.

    Its `pitch_ratio` is NaN where the pitch is free, between `least_pitch` and `most_pitch`.
    """

    def __init__(self, propellers: pd.DataFrame, tests: pd.DataFrame) -> None:
        screws = propellers[[*KEY, "diameter_m", "blades", "area_ratio"]].assign(
            pitch_ratio=pitch_ratio(propellers), blades=propellers["blades"].astype(float)
        )
        own_pitch = tests[KEY].merge(screws, how="left")["pitch_ratio"].to_numpy()
        tests = tests.assign(
            pitch_ratio=np.where(tests["pitch_ratio"].isna(), own_pitch, tests["pitch_ratio"])
        )
        points = tests.groupby([*KEY, "pitch_ratio"])["advance_coefficient"].transform("nunique")
        self.tests, self.unusable_tests = tests[points > 1], tests[~(points > 1)]
        self._tested: dict[Hashable, tuple[list[float], Curves]] = {
            key: _faired(rows) for key, rows in self.tests.groupby(KEY)
        }
        pitches = self.tests.groupby(KEY)["pitch_ratio"].agg(least_pitch="min", most_pitch="max")
        measured = screws.merge(pitches.reset_index()).assign(curves="measured")
        only_pitch = measured["least_pitch"].where(
            measured["least_pitch"] == measured["most_pitch"]
        )
        measured["pitch_ratio"] = measured["pitch_ratio"].fillna(only_pitch)
        least, most = wageningen.PITCH_RATIOS
        series = screws.dropna(subset=["blades", "area_ratio"]).assign(
            curves="wageningen_b", least_pitch=least, most_pitch=most
        )
        self.sources = pd.concat([series, measured], ignore_index=True)

    def curves(self, rows: pd.DataFrame) -> Curves:
        """The curves for rows that have the columns of `sources`, each with a pitch."""
        by_series = (rows["curves"] == "wageningen_b").to_numpy()
        # Most rows repeat a screw, at another speed or advance.
        kinds = rows[by_series].filter(["blades", "area_ratio", "pitch_ratio", "reynolds_number"])
        series = wageningen.b_series(**kinds.drop_duplicates())
        parts = [series[kinds.groupby(list(kinds), sort=False).ngroup().to_numpy()]]
        places = [np.flatnonzero(by_series)]
        measured = rows.reset_index(drop=True)[~by_series]
        for key, own in measured.groupby(KEY):
            pitches, tested = self._tested[key]
            nearest = own["pitch_ratio"].clip(pitches[0], pitches[-1])
            wanted = nearest.where((nearest - own["pitch_ratio"]).abs() <= PITCH_SLACK)
            parts.append(open_water.between_pitches(tested, pitch_ratios=pitches, wanted=wanted))
            places.append(own.index.to_numpy())
        return open_water.concatenate(parts)[np.argsort(np.concatenate(places))]


def in_range(rows: pd.DataFrame) -> Flags:
    """Measured curves are never carried beyond their points, so they are always in range."""
    in_series = wageningen.in_series(**rows[["blades", "area_ratio", "pitch_ratio"]])
    return in_series | (rows["curves"] == "measured").to_numpy()


def at_each_pitch(rows: pd.DataFrame, step: float) -> pd.DataFrame:
    """Rows with a free pitch repeated at the ends of their range, and each `step` between."""
    free = rows[rows["pitch_ratio"].isna()].reset_index(drop=True)
    first = np.floor(free["least_pitch"].to_numpy() / step + 1e-9)
    count = np.ceil(free["most_pitch"].to_numpy() / step - 1e-9) - first + 1
    swept = free.loc[free.index.repeat(count.astype(int))]
    pitch = (first[swept.index] + swept.groupby(level=0).cumcount().to_numpy()) * step
    pitch = np.clip(pitch.round(6), swept["least_pitch"], swept["most_pitch"]).to_numpy()
    fixed = rows.dropna(subset="pitch_ratio")
    return pd.concat([fixed, swept.assign(pitch_ratio=pitch)], ignore_index=True)


def _faired(tests: pd.DataFrame) -> tuple[list[float], Curves]:
    fits = {
        pitch: open_water.fair(
            advance=points["advance_coefficient"],
            thrust=points["thrust_coefficient"],
            torque=points["torque_coefficient"],
        )
        for pitch, points in tests.groupby("pitch_ratio")
    }
    return list(fits), open_water.concatenate(list(fits.values()))
