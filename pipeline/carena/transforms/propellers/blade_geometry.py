"""A blade from its sections, in whichever of the period and modern terms the record gives them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from carena.errors import CarenaError
from carena.methods.arrays import Floats
from carena.methods.propellers.sections import (
    Blade,
    Profile,
    leading_excess,
    pitch_angle,
    span_and_sagitta,
    unrolled,
)
from carena.transforms.propellers.screws import pitch_ratio

# Radii are printed rounded, so that a section may seem to lie this far past the root or the tip.
RADIUS_SLACK = 0.002


@dataclass(frozen=True)
class DescribedBlade:
    """A blade, the rows that Martín Domínguez measures on it, and what had to be assumed."""

    blade: Blade
    profile: Profile
    leading_excess: Floats
    span: Floats
    sagitta: Floats
    helix_span: Floats
    helix_sagitta: Floats
    assumed: dict[str, str]


def describe(propeller: pd.Series, sections: pd.DataFrame) -> DescribedBlade:
    """Raises `CarenaError` if the sections do not make a blade."""
    tip = propeller["diameter_m"] / 2
    rows = _in_metres(sections, propeller["diameter_m"]).sort_values("radius_m")
    radius, chord = rows["radius_m"].to_numpy(), rows["chord_m"].to_numpy()
    assumed = {}

    def stated(quantity: str, *ways: pd.Series) -> Floats:
        """The first way that the record has; zero if it has none, for any section."""
        values = pd.concat(ways, axis=1).bfill(axis=1).iloc[:, 0]
        if values.isna().all():
            assumed[quantity] = f"Taken as none. Give each section's {quantity}."
        elif values.isna().any():
            where = values.isna().to_numpy().argmax()
            raise CarenaError(
                f"the section at {radius[where]:g} m has no {quantity}, though others have. "
                "Give it, as 0 if there is none."
            )
        return values.fillna(0).to_numpy()

    root = propeller["hub_ratio"] * tip
    if np.isnan(root):
        root = radius[0]
        assumed["root"] = f"Taken at the first section, {root:g} m. Give hub_ratio."
    if pd.isna(shape := propeller["section_shape"]):
        shape = "parabolic"
        assumed["section shape"] = "Taken as parabolic. Give section_shape."
    profile = Profile.of(shape)
    whole_pitch = pitch_ratio(propeller.to_frame().T.infer_objects()).item() * 2 * tip
    pitch = rows["pitch_m"].fillna(whole_pitch).to_numpy()
    parts = rows["leading_area_m2"], rows["trailing_area_m2"]
    area = stated(
        "area", rows["area_m2"], parts[0] + parts[1], rows["thickness_m"] * chord * profile.fullness
    )
    _check(radius, pitch=pitch, chord=chord, area=area, root=root, tip=tip)
    height = stated("camber", rows["centroid_height_m"], rows["camber_m"] * profile.centroid)
    angle = pitch_angle(radius=radius, pitch=pitch)
    along_helix = rows["radius_m"] * np.radians(rows["skew_angle_deg"]) / np.cos(angle)
    lead = stated("skew", rows["centroid_lead_m"], -rows["skew_m"], -along_helix)
    _, forward = unrolled(lead=lead, height=height, angle=angle)
    by_angle = rows["radius_m"] * np.tan(np.radians(propeller["rake_deg"]))
    rake = stated("rake", rows["rake_m"], rows["lever_m"] + forward, by_angle)
    at_tip = radius[-1] >= tip * (1 - RADIUS_SLACK)
    if not at_tip:
        assumed["tip"] = "Chord and area fall to nothing at the tip. Give a section there."

    def measured(values: pd.Series, otherwise: Floats) -> Floats:
        return np.where(values.isna(), otherwise, values)

    span, sagitta = span_and_sagitta(radius=radius, pitch=pitch, chord=chord)
    excess = leading_excess(area=area, chord=chord, centroid_lead=lead)
    return DescribedBlade(
        Blade(root, radius[-1] if at_tip else tip, radius, pitch, chord, area, height, lead, rake),
        profile,
        leading_excess=measured(parts[0] - parts[1], excess),
        span=measured(rows["span_m"], span),
        sagitta=measured(rows["sagitta_m"], sagitta),
        helix_span=span,
        helix_sagitta=sagitta,
        assumed=assumed,
    )


def _in_metres(sections: pd.DataFrame, diameter: float) -> pd.DataFrame:
    """The sections with each length that they give only as a ratio."""
    chord = sections["chord_m"].fillna(sections["chord_ratio"] * diameter)
    thickness = sections["thickness_m"].fillna(sections["thickness_diameter_ratio"] * diameter)
    return sections.assign(
        radius_m=sections["radius_m"].fillna(sections["radius_ratio"] * diameter / 2),
        chord_m=chord,
        pitch_m=sections["pitch_m"].fillna(sections["pitch_ratio"] * diameter),
        thickness_m=thickness.fillna(sections["thickness_ratio"] * chord),
        camber_m=sections["camber_m"].fillna(sections["camber_ratio"] * chord),
        rake_m=sections["rake_m"].fillna(sections["rake_ratio"] * diameter),
    )


def _check(
    radius: Floats, *, pitch: Floats, chord: Floats, area: Floats, root: float, tip: float
) -> None:
    faults = {
        "it has fewer than three sections. Give more.": len(radius) < 3,
        "two sections have one radius. Correct or remove one.": (np.diff(radius) == 0).any(),
        f"a section at {radius[-1]:g} m lies beyond the tip, at {tip:g} m. Correct its radius or "
        "the diameter.": radius[-1] > tip * (1 + RADIUS_SLACK),
        f"its sections, from {radius[0]:g} to {radius[-1]:g} m, do not reach across the root at "
        f"{root:g} m. Give one there, or correct hub_ratio.": not (
            radius[0] - RADIUS_SLACK * tip <= root < radius[-1]
        ),
        "a section has no pitch. Give it, or the propeller's.": np.isnan(pitch).any(),
        "a section short of the tip has no chord or no thickness. Give them.": not (
            chord[:-1] * area[:-1]
        ).all(),
        "a section is thicker than it is long. Check the units of its chord and its thickness or "
        "area.": (area > chord**2).any(),
    }
    for message, found in faults.items():
        if found:
            raise CarenaError(message)
