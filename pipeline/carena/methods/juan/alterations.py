"""A ship's stiffness after more weight, depth, length, beam or midbody (Book V, §§ 545-561)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from carena.methods.hull.surface import Hull
from carena.methods.hull.upright import immerse, upright

_DRAFTS = 201


class Afloat(NamedTuple):
    """A ship before the change. Heights are above z = 0; `density` is in her units of mass."""

    mass: float
    draft: float
    kb: float
    bm: float
    kg: float
    beam: float
    waterplane: float
    density: float


class Alteration(NamedTuple):
    """`amount` is a share, or a midbody's length. `mass` is the weight, or the added timber."""

    change: str
    amount: float
    mass: float
    height: float
    ballast_height: float

    @property
    def rig_growth(self) -> float:
        """Seamen rig a ship by her beam, so the moment of her sails goes by its cube (§ 542)."""
        return (1 + self.amount) ** 3 if self.change == "beam" else 1

    def moment(self, ballast: float) -> float:
        return self.mass * self.height + (ballast * self.ballast_height if ballast else 0)


class Altered(NamedTuple):
    added_mass: float
    added_ballast: float
    kg: float
    stiffness: float
    added_stiffness: float
    sinkage: float
    spare_ballast: float
    rise: float


def by_juans_rule(ship: Afloat, alteration: Alteration, section: tuple[float, float]) -> Altered:
    """Each weight adds its depth under the volume that bears it; and the waterplane its inertia.

    `section` is the midship section's area and the height of its centre. A tenth more length, in
    feet and quintals, for which § 557 has 61,075:

    >>> ship = Afloat(43_750, 18, 18 - 43 / 6, 11.5, 13.21, 42, 5312, 43_750 / 68_650)
    >>> longer = Alteration("length", 0.1, 2712.5, 35 / 3, 3)
    >>> round(by_juans_rule(ship, longer, (620, 10)).added_stiffness)
    61075
    """
    amount, radius_moment = alteration.amount, ship.mass * ship.bm
    # The mass of the added volume, its height, and what is added to mass times BM and waterplane.
    buoyancy, height, inertia, plane = {
        "weight": (alteration.mass, ship.draft, 0, 0),
        "depth": (amount * ship.mass, ship.kb, 0, 0),
        "length": (amount * ship.mass, ship.kb, amount * radius_moment, amount * ship.waterplane),
        "beam": (
            amount * ship.mass,
            ship.kb,
            ((1 + amount) ** 3 - 1) * radius_moment,
            amount * ship.waterplane,
        ),
        "midbody": (
            ship.density * amount * section[0],
            section[1],
            ship.density * amount * ship.beam**3 / 12,
            amount * ship.beam,
        ),
    }[alteration.change]
    ballast, per_height = buoyancy - alteration.mass, ship.density * (ship.waterplane + plane)
    before = ship.mass * (ship.kb + ship.bm - ship.kg)
    added = buoyancy * height - alteration.moment(ballast) + inertia
    spare = (before + added - before * alteration.rig_growth) / (
        ship.draft - alteration.ballast_height
    )
    kg = (ship.mass * ship.kg + alteration.moment(ballast)) / (ship.mass + buoyancy)
    sinkage = buoyancy / per_height if alteration.change == "weight" else 0
    return Altered(buoyancy, ballast, kg, before, added, sinkage, spare, spare / per_height)


def midship_section(hull: Hull, draft: float) -> tuple[float, float]:
    """The area of the largest section, and the height of its centre."""
    cut = immerse(hull, np.array([draft]))
    largest = cut.area.argmax()
    return cut.area[largest, 0], cut.moment[largest, 0] / cut.area[largest, 0]


def altered_hull(hull: Hull, draft: float, alteration: Alteration) -> Hull:
    """With the waterline at the same height as before."""
    amount, factor = alteration.amount, 1 + alteration.amount
    if alteration.change == "depth":
        return replace(hull, z=draft + factor * (hull.z - draft))
    if alteration.change == "length":
        return replace(hull, x=factor * hull.x)
    if alteration.change == "beam":
        return replace(hull, y=factor * hull.y)
    if alteration.change == "weight":
        return hull
    # At an even section, so that each odd one stays midway between its neighbours.
    at = 2 * int(immerse(hull, np.array([draft])).area[::2].argmax())
    x = np.concatenate([hull.x[: at + 1], [hull.x[at] + amount / 2], hull.x[at:] + amount])
    sections = np.insert(np.arange(len(hull.x)), at, [at, at])
    return replace(hull, x=x, y=hull.y[sections], z=hull.z[sections], stations=slice(None))


def on_the_hull(hull: Hull, ship: Afloat, alteration: Alteration) -> Altered:
    """From the hydrostatics of the hull and of the altered hull; NaN where she would not float."""
    level, changed = np.array([ship.draft]), altered_hull(hull, ship.draft, alteration)
    old, new = upright(hull, level), upright(changed, level)
    mass = ship.density * old.volume.item()
    before = mass * (old.kb + old.bmt - ship.kg).item()
    is_weight = alteration.change == "weight"
    added = alteration.mass if is_weight else ship.density * new.volume.item() - mass
    ballast = added - alteration.mass
    moment = mass * ship.kg + alteration.moment(ballast)

    drafts = np.linspace(changed.keel.min(), changed.deepest_draft, _DRAFTS)[_DRAFTS // 4 :]
    curves = upright(changed, drafts)
    masses, metacentres = ship.density * curves.volume, curves.kb + curves.bmt
    draft, metacentre = ship.draft, (new.kb + new.bmt).item()
    if is_weight:
        draft, metacentre = (_at(mass + added, masses, each) for each in (drafts, metacentres))
    after = (mass + added) * metacentre - moment
    # Her stiffness at each draft, were ballast alone to bring her to it.
    stiffness = masses * metacentres - moment - (masses - mass - added) * alteration.ballast_height
    rising = np.logical_and.accumulate(np.diff(stiffness, append=np.inf)[::-1] > 0)[::-1]
    as_before = before * alteration.rig_growth
    lighter, higher = (_at(as_before, stiffness[rising], each[rising]) for each in (masses, drafts))
    kg, spare = moment / (mass + added), mass + added - lighter
    return Altered(
        added, ballast, kg, before, after - before, draft - ship.draft, spare, draft - higher
    )


def _at(value: float, given: np.ndarray, found: np.ndarray) -> float:
    return float(np.interp(value, given, found, np.nan, np.nan)) if len(given) else np.nan
