"""Hulls given as the draughtsman drew them, with arcs of circles."""

from typing import Any

from carena_schemas.base import ShipInput, number


def _length(description: str) -> Any:
    return number(description, "m", nullable=True, ge=0)


def _height(description: str) -> Any:
    return number(description, "m", nullable=True)


class ArcFrames(ShipInput):
    """A frame drawn with tangent arcs (Juan 1771, §§ 23, 65-81). Ingest turns it into offsets.

    Each column is a guide curve along the hull, and an empty cell is read from that curve.
    """

    x_m: float = number("Position of the frame, forward of the table's origin.", "m")
    half_breadth_m: float = _length("Greatest half-breadth; 0 closes the hull in a point.")
    breadth_height_m: float = _height("Its height above the table's origin.")
    floor_half_breadth_m: float = _length("Half-breadth of the flat of the floor.")
    floor_height_m: float = _height("Height of the floor: its rising.")
    lower_radius_m: float = _length("Radius of the arc that leaves the floor.")
    middle_radius_m: float = _length("Radius of the arc that joins it to the upper one.")
    upper_radius_m: float = _length("Radius of the arc that reaches the greatest breadth.")
    hollow_radius_m: float = _length("Radius of the hollow below the body; 0 if it has none.")
    heel_radius_m: float = _length("Radius of a second hollow arc below that; 0 if it has none.")
    heel_height_m: float = _height("Height at which the second arc touches the centre plane.")
    sheer_height_m: float = _height(
        "Height to which the side goes on, straight, above the breadth."
    )
    sheer_half_breadth_m: float = _length("Half-breadth there; if not given the side is upright.")
    narrowing_m: float = _length("In whole-moulding, how far the master's mould is moved in.")
    rising_m: float = _length("And how far it is moved up.")
    camber: float = number("Rise of the deck over its breadth.", nullable=True, ge=0, le=0.125)

    class Config:
        unique = ("ship_id", "x_m")
