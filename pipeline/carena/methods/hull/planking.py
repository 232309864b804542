"""The outside of the planking, from the moulded surface."""

from dataclasses import replace

import numpy as np

from carena.methods.hull.surface import Hull
from carena.methods.hull.upright import skin

# Where the surface faces nearly fore or aft, a section would cut the plank at any length.
LONGEST_CUT = 3.0


def planked(hull: Hull, thickness: float) -> Hull:
    """The hull moved out along its normal by `thickness`, on sides, bottom and transoms."""
    out, up = np.diff(hull.y, axis=1), np.diff(hull.z, axis=1)
    length = np.maximum(np.hypot(out, up), 1e-300)
    cut = np.minimum(skin(hull) / (2 * length), LONGEST_CUT)
    normal = np.array([up, -out]) / length
    under = np.concatenate((normal[:, :, :1], normal), axis=2)
    under[:, hull.y[:, 0] > 0, 0] = [[0], [-1]]
    over = np.concatenate((normal, normal[:, :, -1:]), axis=2)
    # Mitring the normals on either side of a point keeps the thickness round a chine.
    mitre = (under + over) / np.maximum(1 + (under * over).sum(axis=0), 0.5)
    cuts = np.pad(cut, ((0, 0), (1, 1)), mode="edge")
    outward, upward = mitre * thickness * (cuts[:, 1:] + cuts[:, :-1]) / 2

    x = hull.x.copy()
    x[:2] -= thickness * hull.y[0].any() * np.array([1, 0.5])
    x[-2:] += thickness * hull.y[-1].any() * np.array([0.5, 1])
    z = hull.z + upward
    z[:, -1] = hull.top
    z = np.minimum(np.maximum.accumulate(z, axis=1), z[:, -1:])
    y = np.maximum(hull.y + outward, 0)
    # Put each odd point back midway in height, along the chord of its layer.
    midway, height = (z[:, :-2:2] + z[:, 2::2]) / 2, z[:, 2::2] - z[:, :-2:2]
    shift = np.divide(midway - z[:, 1::2], height, out=np.zeros_like(height), where=height > 0)
    y[:, 1::2] = np.maximum(y[:, 1::2] + shift * (y[:, 2::2] - y[:, :-2:2]), 0)
    z[:, 1::2] = midway
    return replace(hull, x=x, y=y, z=z)
