"""A scanned lines plan of a hull whose volume is known, and the clicks that a user would make."""

import io

import numpy as np
from PIL import Image, ImageDraw, ImageFilter

from tables import table_entry

TRACING = table_entry(
    kind="offsets", file="tracing.csv", layout="tracing", image="plan.png", unit="m"
)
# A box-ended hull with parabolic sections, 20 by 6 by 3 m.
STATIONS = np.linspace(0, 20, 7)
SIZE = (1100, 760)


def half_breadths(x, z):
    return 3 * (1 - 0.6 * ((x - 9) / 11) ** 2) * (1 - (1 - z / 3) ** 2)


def volume(draft):
    mean_fullness = 1 - 0.6 * (11**3 + 9**3) / (3 * 11**2 * 20)
    return 2 * 3 * 20 * mean_fullness * (draft**2 / 3 - draft**3 / 27)


def in_body(y, z):
    """The pixels of a body plan that is skewed by a degree, and stretched by 2% in height."""
    return _skewed(550 + 110 * np.asarray(y), 370 - 112.2 * np.asarray(z))


def in_sheer(x, z):
    return _skewed(70 + 48 * np.asarray(x), 680 - 48 * np.asarray(z))


def _skewed(across, down):
    across, down = np.broadcast_arrays(across, down)
    return np.stack([across + 0.017 * down, down - 0.017 * across + 20], axis=-1)


def section(x):
    z = 3 * np.linspace(0, 1, 100) ** 1.5
    return in_body(np.sign(x - 9) * half_breadths(x, z), z)


def scan(form="PNG"):
    lines = [in_body([-3, 3], z) for z in range(4)] + [in_body(y, [0, 3]) for y in range(-3, 4)]
    lines += [in_sheer([0, 20], z) for z in (0, 3)] + [in_sheer(x, [0, 3]) for x in STATIONS]
    page = Image.new("L", (3 * SIZE[0], 3 * SIZE[1]), 235)
    for line in [*lines, *map(section, STATIONS)]:
        ImageDraw.Draw(page).line(((line + 0.5) * 3).ravel().tolist(), 30, 6)
    page.reduce(3).filter(ImageFilter.GaussianBlur(0.6)).save(file := io.BytesIO(), form)
    return file.getvalue()


def along(points, count):
    points = np.asarray(points)
    places = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    even = np.linspace(0, places[-1], count)
    return np.column_stack([np.interp(even, places, axis) for axis in points.T])


def scattered_clicks(points, random):
    return (along(points, 6) + random.normal(0, 1.5, (6, 2))).round(1).tolist()


def tracing_file(marks, sections):
    """Marks are across, down, y and z. `sections` has the clicks of each, by its x."""
    rows = ["view,line,name,across,down,x,y,z"]
    rows += [f"body,mark,,{across},{down},,{y},{z}" for across, down, y, z in marks]
    for name, (x, clicks) in enumerate(sections.items()):
        rows.append(f"sheer,station,{name},,,{x},,")
        rows += [f"body,section,{name},{across},{down},,," for across, down in clicks]
    return "\n".join(rows) + "\n"


def traced(seed=0):
    random = np.random.default_rng(seed)
    marks = [(*in_body(y, z).round(1), y, z) for y in (-3, 3) for z in (0, 3)]
    return tracing_file(marks, {x: scattered_clicks(section(x), random) for x in STATIONS.round(4)})
