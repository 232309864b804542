"""From the pixels of one view to the ship's own measures, whatever the scan's skew and stretch."""

from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np

from carena.methods.arrays import Floats

MARKS = 4
# Three marks are in a row if their triangle has less than this share of the largest one's area.
_IN_A_ROW = 0.02


class CalibrationError(ValueError):
    """The marks fix no view. The message gives cause and remedy."""


@dataclass(frozen=True)
class Calibration:
    """The projective map that takes four marks from their pixels to their stated places.

    >>> pixels = np.array([[10.0, 90], [110, 90], [110, 40], [10, 40]])
    >>> view = Calibration.through(pixels, np.array([[0.0, 0], [4, 0], [4, 2], [0, 2]]))
    >>> view.places(np.array([[60.0, 65]])).round(9).tolist(), round(view.pixel_size, 9)
    ([[2.0, 1.0]], 0.04)
    """

    matrix: Floats
    centre: Floats
    """The pixel amid the marks."""

    @classmethod
    def through(cls, pixels: Floats, places: Floats) -> Self:
        """Both have a row for each of the four marks."""
        turns = np.array([_triangle_areas(points) for points in (pixels, places)])
        if (np.abs(turns) <= _IN_A_ROW * np.abs(turns).max(axis=1, keepdims=True)).any():
            raise CalibrationError(
                "Three of its marks are in a row, or two are at one place. Put them at the corners "
                "of a wide rectangle, and give those left of a centreline a minus sign."
            )
        if np.ptp(np.sign(turns.prod(axis=0))):
            raise CalibrationError("Two of its marks have each other's places. Correct them.")
        return cls(
            _from_corners(places) @ np.linalg.inv(_from_corners(pixels)), pixels.mean(axis=0)
        )

    def places(self, pixels: Floats) -> Floats:
        return _mapped(self.matrix, pixels)

    def pixels(self, places: Floats) -> Floats:
        return _mapped(np.linalg.inv(self.matrix).astype(float), places)

    @property
    def pixel_size(self) -> float:
        return float(np.sqrt(self._scales().prod()))

    @property
    def distortion(self) -> float:
        """By what share the view is stretched more in one direction than in another."""
        greater, lesser = self._scales()
        return float(greater / lesser - 1)

    def _scales(self) -> Floats:
        steps = self.places(self.centre + np.eye(2)) - self.places(self.centre[None])
        return np.linalg.svd(steps, compute_uv=False).astype(float)


def _triangle_areas(points: Floats) -> Floats:
    corners = np.column_stack([points - points.mean(axis=0), np.ones(MARKS)])
    return np.linalg.det(corners[list(combinations(range(MARKS), 3))])


def _from_corners(points: Floats) -> Floats:
    """The map that takes the three axes and (1, 1, 1) to the four points."""
    corners = np.column_stack([points, np.ones(MARKS)]).T
    return corners[:, :3] * np.linalg.solve(corners[:, :3], corners[:, 3])


def _mapped(matrix: Floats, points: Floats) -> Floats:
    moved = points @ matrix[:, :2].T + matrix[:, 2]
    return moved[..., :2] / moved[..., 2:]
