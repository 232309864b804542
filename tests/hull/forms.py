"""Kinds of vessel by formula, each with a profile, and the tables that a book would print."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from carena.methods.hull.offsets import Offsets
from carena.methods.hull.surface import Hull


@dataclass(frozen=True)
class Form:
    length: float
    draft: float
    kg: float
    half: Callable
    """Half-breadth at (x, z), between keel and sheer."""
    keel: Callable
    sheer: Callable

    def sections(self, x, shares, up_to=np.inf):
        """y and z at shares of each section's height."""
        keel = np.array([self.keel(at) for at in x], dtype=float)
        top = np.maximum(np.minimum([self.sheer(at) for at in x], up_to), keel)
        z = keel[:, None] + np.outer(top - keel, shares)
        y = np.array(
            [self.half(at, heights) + 0 * heights for at, heights in zip(x, z, strict=True)]
        )
        return y, z

    def cells(self, stations, waterlines):
        """x, z and half-breadths to 0.1 mm; -1 under the keel, and NaN over the sheer."""
        x = np.linspace(0, self.length, stations)
        z = np.linspace(0, max(map(self.sheer, np.linspace(0, self.length, 41))), waterlines)
        y = np.array([self.half(at, z) + 0 * z for at in x]).round(4)
        y[z > np.array([[self.sheer(at)] for at in x]) + 1e-9] = np.nan
        y[z < np.array([[self.keel(at)] for at in x]) - 1e-9] = -1
        return x, z, y

    def grid(self, stations, waterlines, under=np.nan, over=np.nan):
        """With NaN for blanks, or 0, under the keel and over the sheer."""
        x, z, y = self.cells(stations, waterlines)
        return Offsets.from_grid(x, z, np.where(np.isnan(y), over, np.where(y < 0, under, y)))

    def points(self, stations, count):
        x = np.linspace(0, self.length, stations)
        y, z = self.sections(x, np.linspace(0, 1, count) ** 1.5)
        plain = np.zeros(y.size, dtype=bool)
        return Offsets(np.repeat(x, count), y.ravel().round(4), z.ravel(), plain, plain)

    def surface(self):
        """The formula itself at close-set points, with no fairing."""
        x = np.linspace(0, self.length, 401)
        shares = np.interp(np.arange(161) / 2, np.arange(81), np.linspace(0, 1, 81) ** 1.5)
        return Hull(x, *self.sections(x, shares), slice(None))

    def hydrostatics(self):
        """By plain sums that share no code with ours."""
        x = np.linspace(0, self.length, 1201)
        y, z = self.sections(x, np.linspace(0, 1, 161) ** 1.5, self.draft)
        wet = z[:, 0] < self.draft
        areas, plane = 2 * np.trapezoid(y, z), 2 * y[:, -1] * wet
        volume = np.trapezoid(areas, x)
        lcf = np.trapezoid(plane * x, x) / np.trapezoid(plane, x)
        return {
            "volume": volume,
            "lcb": np.trapezoid(areas * x, x) / volume,
            "kb": np.trapezoid(2 * np.trapezoid(y * z, z), x) / volume,
            "bmt": np.trapezoid(plane**3, x) / 12 / volume,
            "bml": np.trapezoid(plane * (x - lcf) ** 2, x) / volume,
            "length": np.ptp(x[plane > 0]) + x[1],
            "wetted_surface": _skin(x[wet], y[wet], z[wet]) + areas[wet][[0, -1]].sum(),
        }


def _skin(x, y, z):
    """Both sides and the flat of bottom. Where the keel steps, the step is a level strip."""
    y, z = np.pad(y, ((0, 0), (1, 0))), np.pad(z, ((0, 0), (1, 0)), "edge")
    net = np.stack(np.broadcast_arrays(x[:, None], y, z), axis=-1)
    diagonals = net[1:, 1:] - net[:-1, :-1], net[1:, :-1] - net[:-1, 1:]
    patches = np.linalg.norm(np.cross(*diagonals), axis=-1)
    strips = (patches * (y[1:, 1:] + y[:-1, :-1] + y[1:, :-1] + y[:-1, 1:] > 0)).sum(axis=1)
    steps = np.abs(np.diff(z[:, 0])) > 20 * (x[1] - x[0])
    return np.where(steps, np.abs(np.diff(2 * np.trapezoid(y, z))), strips).sum()


def _share(value, low, high):
    return np.clip((value - low) / np.maximum(high - low, 1e-12), 0, 1)


def _plan(x, aft, forward, power=2.0, transom=0.0, bluntness=1.0):
    """Share of the beam, along a waterline with the given ends."""
    place = 2 * _share(x, aft, forward) - 1
    return (1 - np.where(place < 0, 1 - transom, 1) * np.abs(place) ** power) ** bluntness


def _bilge(z, keel, turn, power=2.0):
    return (1 - (1 - _share(z, keel, turn)) ** power) ** (1 / power)


def _curve(length, lowest, aft, forward, at=0.4, power=2):
    """A line that is lowest at a share `at` of the length, and rises to each end."""

    def height(x):
        place = x / length - at
        end, run = (aft, -at) if place < 0 else (forward, 1 - at)
        return lowest + (end - lowest) * (place / run) ** power

    return height


def sharpie():
    keel, sheer = _curve(10, 0, 0.42, 0.08, at=0.62), _curve(10, 0.72, 0.85, 1.1, at=0.35)

    def half(x, z):
        return (0.85 + 0.3 * z) * _plan(x, 0, 10, transom=0.55)

    return Form(10, 0.27, 0.45, half, keel, sheer)


def canal_boat():
    def half(x, z):
        ends = np.sqrt(1 - _share(x, 19.3, 22) ** 2) * (1 - _share(-x, -3.4, 0) ** 2)
        return ends * (0.95 + 0.1 * _bilge(z, 0, 0.1))

    return Form(22, 0.85, 0.65, half, lambda x: 0, lambda x: 1.4)


def bulb():
    def half(x, z):
        stem = 113 + 7 * _share(z, 6, 12)
        body = 9.5 * _plan(x, 0, stem, 2.6 + z / 8, 0.5) * _bilge(z, keel(x), keel(x) + 4, 2.6)
        nose = 1 - ((x - 108) / 11) ** 2 - (z / 2.8 - 1) ** 2
        return np.maximum(body, 2.2 * np.sqrt(np.maximum(nose, 0)))

    def keel(x):
        return 7.4 * _share(-x, -22, 0) ** 1.7

    return Form(120, 7, 6.3, half, keel, lambda x: 12)


def drag():
    """A pilot boat: deep heel, raked post and stem, and a steep floor."""

    def keel(x):
        return max(1.1 * (x - 1.5) / 16, 2.9 * (1.5 - x) / 1.5, 3.7 - 1.1 * (20 - x))

    def half(x, z):
        floor = 1 - (1 - _share(z, 1.1 * (x - 1.5) / 16, 3.3)) ** 1.8
        return 2.7 * floor * _plan(x, 1.5 - 1.5 * _share(z, 0, 2.9), 20 - (3.7 - z) / 1.1, 2.3)

    return Form(20, 2.4, 2.1, half, keel, _curve(20, 3.2, 3.45, 3.9))


def longship():
    def keel(x):
        return 2.6 * (1 - np.sqrt(1 - _share(abs(x - 11.5), 8, 11.5) ** 2))

    def half(x, z):
        short = 3.5 * (1 - np.sqrt(1 - (1 - _share(z, 0, 2.6)) ** 2))
        return 2.5 * _plan(x, short, 23 - short, 2.1) * (1 - (1 - _share(z, 0, 1.9)) ** 2.4)

    return Form(23, 0.95, 1.1, half, keel, _curve(23, 1.75, 3, 3, at=0.5, power=4))


def cog():
    def keel(x):
        return max(0, 4.3 * (2.6 - x) / 2.6, 4.9 * (x - 18.3) / 5.2)

    def half(x, z):
        section = 0.42 + 0.58 * (1 - (1 - _share(z, 0, 4.2)) ** 2.5)
        return 3.8 * section * _plan(x, 2.6 - 2.6 * _share(z, 0, 4.3), 18.3 + 5.2 * z / 4.9, 2.8)

    return Form(23.5, 2.2, 2.3, half, keel, _curve(23.5, 4.1, 4.5, 4.9))


def schooner():
    """Drag, a hollow floor, a keel of some thickness, and a counter with a transom."""

    def rabbet(x):
        return 0.7 * (x - 3) / 22

    def keel(x):
        return 3.1 + 0.3 * (3 - x) if x < 3 else rabbet(x) + 4.3 * _share(x, 23, 30) ** 1.8

    def half(x, z):
        body = 2.2 + 1.5 * _share(-x, -9, 0) ** 2 * 0.8
        deadwood = max(rabbet(x), body - 2.2 + 1.9 * _share(-x, -12, -3) ** 2 * (x >= 3))
        height = _share(z, max(keel(x), min(deadwood, 3.1)), 4.6)
        section = np.sin(np.pi / 2 * height**0.9) ** 1.2
        return (0.12 + 3.5 * section) * _plan(x, 0, 30, 2.6, 0.6)

    return Form(30, 3, 2.9, half, keel, _curve(30, 4.5, 4.9, 5.3))


def scow():
    def keel(x):
        return 0.9 * _share(-x, -4.5, 0) ** 2 + 1.25 * _share(x, 11.5, 18) ** 2

    def half(x, z):
        return (2.6 + 0.15 * z) * (1 - 0.25 * (x / 9 - 1) ** 2)

    return Form(18, 0.7, 1.0, half, keel, _curve(18, 1.45, 1.6, 1.8))


def canoe():
    """Stems that curve back over themselves."""

    def half(x, z):
        short = 0.35 * (z / 0.36 - 1) ** 2
        return 0.44 * _plan(x, short, 5.2 - short, 1.9) * _bilge(z, 0, 0.25, 2.3)

    def keel(x):
        return 0.36 * (1 - np.sqrt(min(min(x, 5.2 - x) / 0.35, 1)))

    return Form(5.2, 0.14, 0.2, half, keel, _curve(5.2, 0.33, 0.56, 0.56, at=0.5, power=3))


def steamer():
    """A plumb stem, a counter, a poop and a forecastle."""

    def half(x, z):
        post = 3.3 * (1 - _share(z, 5.4, 7.4) ** 0.6)
        ends = (1 - _share(-x, -30, -post) ** (1.7 + z / 5)) * (1 - _share(x, 56, 82) ** 2.4)
        return 6 * ends * (0.8 + 0.2 * _bilge(z, 0, 1.2))

    def keel(x):
        return 5.4 + 2 * (1 - x / 3.3) ** (1 / 0.6) if x < 3.3 else 0

    def sheer(x):
        return _curve(82, 6.6, 7.2, 7.9)(x) + 2.1 * (x < 11 or x > 72)

    return Form(82, 5.2, 4.3, half, keel, sheer)


def launch():
    """A round bilge, a transom and a skeg."""
    bottom = _curve(9, 0.12, 0.62, 0.4, at=0.65)

    def half(x, z):
        body = 1.25 * _plan(x, 0, 8.4 + 0.6 * _share(z, 0.3, 1.5), 2.4, 0.75)
        return np.maximum(body * _bilge(z, bottom(x), 1.3, 1.9), 0.04 * (0.7 < x < 7))

    def keel(x):
        return 0.02 * (x - 0.7) if 0.7 < x < 7 else max(bottom(x), 0.3 + 2 * (x - 8.4))

    return Form(9, 0.72, 0.8, half, keel, _curve(9, 1.25, 1.3, 1.6))


def whaleboat():
    def half(x, z):
        short = 0.9 * (1 - _share(z, 0, 1.05)) ** 2.2
        return 0.95 * _plan(x, short, 8.6 - short, 2.2) * _bilge(z, 0, 0.8, 1.6)

    def keel(x):
        return 1.05 * (1 - min(min(x, 8.6 - x) / 0.9, 1) ** (1 / 2.2))

    return Form(8.6, 0.36, 0.45, half, keel, _curve(8.6, 0.7, 1.08, 1.1, at=0.5))


def junk():
    """A rockered flat bottom that runs up into a transom at each end."""
    keel = _curve(26, 0, 3.0, 2.6, at=0.5, power=3.5)

    def half(x, z):
        return (1.3 + 2.1 * _bilge(z, keel(x), keel(x) + 2.4)) * (1 - 0.6 * (x / 14 - 0.86) ** 2)

    return Form(26, 1.7, 2.0, half, keel, _curve(26, 3.0, 5.2, 4.2, at=0.55))


def destroyer():
    """A cut-up, a wide transom that rakes, and a flared bow."""

    def bottom(x):
        return 3.1 * _share(-x, -32, 0) ** 1.5

    def keel(x):
        return max(bottom(x), 6.3 - 3 * x, 9 * (x - 103) / 7)

    def half(x, z):
        plan = _plan(x, 0, 103 + 7 * z / 9, 1.9 + z / 9, 0.65)
        return 5.6 * plan * _bilge(z, bottom(x), bottom(x) + 4.2, 2.2)

    return Form(110, 3.8, 4.2, half, keel, _curve(110, 6.4, 6.5, 9.1, at=0.2))


KINDS = (sharpie, canal_boat, bulb, drag, longship, cog, schooner, scow, canoe, steamer, launch)
FORMS = {kind.__name__: kind() for kind in (*KINDS, whaleboat, junk, destroyer)}


def random_form(random):
    """A hull with any mixture of rocker, drag, rake, sheer, flat of bottom, flare and transom."""

    def sometimes(chance, low, high):
        return random.uniform(low, high) * (random.random() < chance)

    length = random.uniform(6, 90)
    beam = length / random.uniform(3, 7)
    depth = beam * random.uniform(0.42, 0.7)
    rises = depth * (1 + random.uniform(0.02, 0.2)), depth * (1 + random.uniform(0.1, 0.4))
    sheer = _curve(length, depth, *rises, at=random.uniform(0.3, 0.5), power=random.uniform(1.8, 3))
    rocker, heel = depth * sometimes(0.35, 0.1, 0.4), depth * sometimes(0.25, 0.05, 0.2)
    transom, flat = sometimes(0.4, 0.3, 0.8), sometimes(0.3, 0.3, 0.8)
    stem, post = (
        length * sometimes(0.7, 0.02, 0.15),
        length * sometimes(0.5, 0.02, 0.1) * (not transom),
    )
    fullness, turn, section = (
        random.uniform(1.8, 3.5),
        random.uniform(0.5, 1),
        random.uniform(1.2, 3),
    )
    flare = random.uniform(-0.1, 0.15)

    def bottom(x):
        return rocker * (2 * x / length - 0.9) ** 2 + heel * x / length

    def keel(x):
        aft = rises[0] * (1 - x / post) if post else 0
        return max(bottom(x), aft, rises[1] * (1 - (length - x) / stem) if stem else 0)

    def half(x, z):
        aft, forward = post * (1 - _share(z, 0, rises[0])), length - stem * (1 - z / rises[1])
        side = flat + (1 - flat) * _bilge(z, bottom(x), bottom(x) + turn * depth, section)
        return beam / 2 * side * (1 + flare * z / depth) * _plan(x, aft, forward, fullness, transom)

    draft = depth * random.uniform(0.5, 0.7)
    return Form(length, draft, draft * random.uniform(0.8, 1), half, keel, sheer)
