"""Where a screw works: in open water, against its engine's limits, and behind a hull."""

from carena_schemas.base import ShipTable, flag, integer, number, text
from carena_schemas.propellers import _PropellerTable

_CURVES = ("wageningen_b", "measured")


class OpenWaterCurves(_PropellerTable):
    """A screw's thrust, torque and efficiency in open water, for as long as it thrusts."""

    method: str = text("The B-series, or the record's own tests faired.", choices=_CURVES)
    pitch_ratio: float = number("Pitch over diameter; several, if the pitch is free.", gt=0)
    advance_coefficient: float = number("J = V / (n D).", ge=0)
    thrust_coefficient: float = number("KT = T / (ρ n² D⁴).")
    torque_coefficient: float = number("KQ = Q / (ρ n² D⁵).")
    efficiency: float = number("J KT / (2π KQ).", nullable=True)
    in_range: bool = flag("The screw is of a kind that the curves were fitted to.")

    class Config:
        unique = ("propeller_id", "method", "pitch_ratio", "advance_coefficient")


class _OfRegime(_PropellerTable):
    regime: str = text("The way of running; with the propeller, a key into regimes.")


class OperatingZones(_OfRegime):
    """Stoffel's constant for a regime, and the lines that fence its zone on a chart of η by λ."""

    thrust_n: float = number("Thrust wanted, with the tow.", "N", gt=0)
    advance_speed_m_s: float = number("Speed of the water into the screw.", "m/s", gt=0)
    regime_constant: float = number("x = π² T / (ρ V² D²), which is KT / λ².", gt=0)
    max_torque_n_m: float = number("Greatest torque, given or from power.", "N*m", nullable=True)
    min_advance: float = number("λ at the greatest revolutions.", nullable=True)
    max_advance: float = number("λ at the least revolutions.", nullable=True)
    min_torque_slope: float = number("η / λ at the greatest torque.", nullable=True)
    max_torque_slope: float = number("η / λ at the least torque.", nullable=True)

    class Config:
        unique = ("propeller_id", "regime")


class _Working(_OfRegime):
    method: str = text(
        "Whose curves: the B-series, the record's tests, or its reading of a chart.",
        choices=(*_CURVES, "stoffel_1953"),
    )
    pitch_ratio: float = number("Pitch over diameter; null if read from a chart.", nullable=True)
    advance_coefficient: float = number("J = V / (n D).", gt=0)
    advance: float = number("Stoffel's λ, which is J / π.", gt=0)
    efficiency: float = number("Efficiency in open water, η.", gt=0, lt=1)
    revolutions_rpm: float = number("Speed of the screw.", "rpm", gt=0)
    torque_n_m: float = number("Torque at the screw.", "N*m", gt=0)
    power_kw: float = number("Power at the screw.", "kW", gt=0)
    region: int = integer("Which of his nine regions; 1 is the operating zone.", ge=1, le=9)
    diagnosis: str = text("What he takes that region to mean.")
    in_range: bool = flag("The screw is of a kind that the curves were fitted to.")


class OperatingCurves(_Working):
    """Where a screw of each pitch, in steps of 0.05, would work in a regime."""

    class Config:
        unique = ("propeller_id", "regime", "method", "pitch_ratio")


class OperatingPoints(_Working):
    """Where a screw works in a regime; if its pitch is free, where it works best.

    If no pitch lies in the zone, the row is the most efficient one within the limits on
    revolutions, or failing that of all, and its region says what stands in the way.
    """

    possible: bool = flag("The point lies in the operating zone.")
    greatest_thrust_n: float = number(
        "The most that the engine's limits allow at this speed.", "N", nullable=True
    )
    greatest_tow: int = integer("How many vessels that would tow.", nullable=True, ge=0)
    note: str = text("Why the best pitch may lie beyond those tried.", nullable=True)

    class Config:
        unique = ("propeller_id", "regime", "method")


class Powering(ShipTable, _PropellerTable):
    """The revolutions and power that drive a ship at a speed, for a row of resistance.

    Calm water and a clean hull, with no margin and no cavitation. A B-series screw has its own
    Reynolds number.
    Juan's resistance, which is no longer accepted, is not used.
    """

    method: str = text("The method of the resistance.")
    curves: str = text("The method of the open-water curves.", choices=_CURVES)
    speed_kn: float = number("Speed through the water.", "kn", gt=0)
    wake_fraction: float = number("Taylor's wake fraction, given or estimated.", nullable=True)
    thrust_deduction: float = number("Thrust deduction, given or estimated.", nullable=True)
    thrust_n: float = number("Thrust of each screw.", "N", nullable=True, gt=0)
    advance_coefficient: float = number("J = V / (n D).", nullable=True, gt=0)
    efficiency: float = number("The screw's efficiency in open water.", nullable=True, gt=0, lt=1)
    revolutions_rpm: float = number("Speed of the screws.", "rpm", nullable=True, gt=0)
    torque_n_m: float = number("Torque at each screw.", "N*m", nullable=True, gt=0)
    delivered_power_kw: float = number("Power at all the screws.", "kW", nullable=True, gt=0)
    shaft_power_kw: float = number("That and the shafting's losses.", "kW", nullable=True, gt=0)
    propulsive_efficiency: float = number("Effective over delivered power.", nullable=True, gt=0)
    in_range: bool = flag("The resistance, the screw and any estimate lie within their ranges.")
    range_note: str = text("Why they do not, or why the power is null.", nullable=True)
    rotative_efficiency: float = number("Relative rotative efficiency, given or estimated.", gt=0)

    class Config:
        unique = ("ship_id", "propeller_id", "method", "curves", "speed_kn")
