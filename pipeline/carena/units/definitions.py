"""Every unit that carena knows by name, and the words that could mean several."""

import math
from dataclasses import dataclass

from carena.methods import constants

# Powers of length, mass, time, angle and temperature.
Dimension = tuple[int, ...]

PURE: Dimension = (0, 0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0, 0)
MASS: Dimension = (0, 1, 0, 0, 0)
TIME: Dimension = (0, 0, 1, 0, 0)
ANGLE: Dimension = (0, 0, 0, 1, 0)
TEMPERATURE: Dimension = (0, 0, 0, 0, 1)
VOLUME: Dimension = (3, 0, 0, 0, 0)
SPEED: Dimension = (1, 0, -1, 0, 0)
FREQUENCY: Dimension = (0, 0, -1, 0, 0)
FORCE: Dimension = (1, 1, -2, 0, 0)
PRESSURE: Dimension = (-1, 1, -2, 0, 0)
ENERGY: Dimension = (2, 1, -2, 0, 0)
POWER: Dimension = (2, 1, -3, 0, 0)


@dataclass(frozen=True)
class Unit:
    """A value in this unit is `value * size + zero` in SI.

    In feet-inches notation it has `parts` inches; 0 if it cannot be written so.
    A historical unit has the `source` of its size.
    """

    size: float
    dimension: Dimension
    parts: int = 12
    zero: float = 0.0
    meaning: str = ""
    source: str = ""

    @property
    def powers(self) -> str:
        """The dimension as tables store it: `1 0 -1 0 0` for a speed."""
        return " ".join(map(str, self.dimension))

    @property
    def is_foot(self) -> bool:
        """Whether it is some country's foot, by its size."""
        return self.dimension == LENGTH and 0.25 < self.size < 0.36


def _unit(size: float, dimension: Dimension, meaning: str, source: str = "") -> Unit:
    return Unit(size, dimension, meaning=meaning, source=source)


def _length(size: float, parts: int, meaning: str, source: str = "") -> Unit:
    return Unit(size, LENGTH, parts, meaning=meaning, source=source)


_GNU = "GNU units 3.22"
_PIE = "Spanish Wikipedia, Pie castellano"
_CODO = "El galeón de 16 codos, ch. 2"
_VOET = "Units of Measurement Wiki, Voet"
_FOD = "sizes.com, Fod"
_GALLEYS = "Archivio Studi Adriatici, libria:315301, note 36"
_VENICE = "Italian Wikipedia, after the official table of 1877"
_BARATA = "Barata (1989), Estudos de Arqueologia Naval II, pp. 191-192"
_ARROBA = "Spanish Wikipedia, Arroba"
_MARC = "French Wikipedia, Poids de marc"
_MARINE = "belgian-navy.be, Unités de mesure dans la marine"

_BURGOS_FOOT = 0.278635
_PARIS_FOOT = 144 / 443.296
_AMSTERDAM_FOOT = 0.283133
_RUMO = 1.54
_LIBRA = constants.CASTILIAN_POUND
_LIVRE = 9216 / 18827.15

UNITS: dict[str, Unit] = {
    "1": _unit(1, PURE, "pure number"),
    "%": _unit(0.01, PURE, "per cent"),
    "m": _length(1, 0, "metre"),
    "dm": _length(0.1, 0, "decimetre"),
    "cm": _length(0.01, 0, "centimetre"),
    "mm": _length(0.001, 0, "millimetre"),
    "km": _length(1000, 0, "kilometre"),
    "ft": _length(constants.FOOT, 12, "English foot"),
    "in": _length(constants.INCH, 0, "English inch"),
    "yd": _length(3 * constants.FOOT, 0, "English yard"),
    "nmi": _length(constants.NAUTICAL_MILE, 0, "international nautical mile"),
    "admiralty_mile": _length(6080 * constants.FOOT, 0, "British nautical mile of 6,080 ft", _GNU),
    "burgos_foot": _length(_BURGOS_FOOT, 12, "pie de Burgos, of 12 pulgadas", _PIE),
    "burgos_inch": _length(_BURGOS_FOOT / 12, 12, "pulgada de Burgos, of 12 líneas", _PIE),
    "burgos_vara": _length(3 * _BURGOS_FOOT, 3, "vara de Burgos, of 3 pies", _PIE),
    "codo_castellano": _length(2 * _BURGOS_FOOT, 32, "Castilian codo, of 32 dedos", _CODO),
    "codo_de_ribera": _length(33 / 16 * _BURGOS_FOOT, 33, "shipwrights' codo, of 33 dedos", _CODO),
    "paris_foot": _length(_PARIS_FOOT, 12, "pied du roi, of 12 pouces", _GNU),
    "paris_inch": _length(_PARIS_FOOT / 12, 12, "pouce, of 12 lignes", _GNU),
    "toise": _length(6 * _PARIS_FOOT, 6, "toise, of 6 pieds du roi", _GNU),
    "amsterdam_foot": _length(_AMSTERDAM_FOOT, 11, "Amsterdam voet, of 11 duim", _VOET),
    "amsterdam_inch": _length(_AMSTERDAM_FOOT / 11, 0, "Amsterdam duim", _VOET),
    "rhineland_foot": _length(0.3139465, 12, "Rhineland voet of Leiden, of 12 duim", _VOET),
    "swedish_foot": _length(0.296901, 12, "Swedish fot, of 12 verktum", _GNU),
    "swedish_decimal_foot": _length(0.296901, 10, "Swedish fot, of 10 tum", "sizes.com, Fot"),
    "danish_foot": _length(0.3138535, 12, "Danish fod from 1835, of 12 tommer", _FOD),
    "old_danish_foot": _length(0.31407, 12, "Danish fod of 1683-1835", "Wikipedia, Danish units"),
    "venetian_foot": _length(0.347735, 12, "Venetian piede, of 12 once", _VENICE),
    "venetian_civil_foot": _length(0.347735, 12, "Venetian civil piede, of 12 once", _VENICE),
    "venetian_galley_foot": _length(
        0.347735, 16, "Venetian piede of galleys, of 16 dita", _GALLEYS
    ),
    "venetian_passo": _length(5 * 0.347735, 5, "Venetian passo, of 5 piedi", _VENICE),
    "rumo": _length(_RUMO, 6, "Portuguese rumo, of 6 palmos de goa", _BARATA),
    "goa": _length(_RUMO / 2, 3, "Portuguese goa, of 3 palmos de goa", _BARATA),
    "palmo_de_goa": _length(_RUMO / 6, 7, "Portuguese palmo de goa, of 7 polegadas", _BARATA),
    "palmo_de_vara": _length(0.22, 8, "Portuguese palmo craveiro, of 8 polegadas", _BARATA),
    "l": _unit(0.001, VOLUME, "litre"),
    "register_ton": _unit(100 * constants.FOOT**3, VOLUME, "register ton of 100 ft3"),
    "freight_ton": _unit(40 * constants.FOOT**3, VOLUME, "freight ton of 40 ft3"),
    "tonelada_de_arqueo": _unit(
        8 * (33 / 16 * _BURGOS_FOOT) ** 3, VOLUME, "8 cubic codos de ribera (1590)", _CODO
    ),
    "tonneau_de_mer": _unit(42 * _PARIS_FOOT**3, VOLUME, "42 cubic pieds du roi (1681)", _MARINE),
    "kg": _unit(1, MASS, "kilogram"),
    "g": _unit(0.001, MASS, "gram"),
    "t": _unit(constants.TONNE, MASS, "metric tonne"),
    "lb": _unit(constants.POUND, MASS, "pound avoirdupois"),
    "cwt": _unit(112 * constants.POUND, MASS, "hundredweight of 112 lb"),
    "long_ton": _unit(constants.LONG_TON, MASS, "British ton of 2,240 lb"),
    "short_ton": _unit(2000 * constants.POUND, MASS, "American ton of 2,000 lb"),
    "castilian_ounce": _unit(_LIBRA / 16, MASS, "Castilian onza", _ARROBA),
    "castilian_pound": _unit(_LIBRA, MASS, "Castilian libra, 16 onzas", _ARROBA),
    "castilian_arroba": _unit(_LIBRA * 25, MASS, "Castilian arroba, 25 libras", _ARROBA),
    "castilian_quintal": _unit(_LIBRA * 100, MASS, "Castilian quintal, 100 libras", _ARROBA),
    "castilian_ton": _unit(_LIBRA * 2000, MASS, "Castilian tonelada, 20 quintales", _ARROBA),
    "paris_pound": _unit(_LIVRE, MASS, "livre poids de marc", _MARC),
    "french_ton": _unit(2000 * _LIVRE, MASS, "tonneau of 2,000 livres", _MARINE),
    "s": _unit(1, TIME, "second"),
    "min": _unit(60, TIME, "minute"),
    "h": _unit(constants.HOUR, TIME, "hour"),
    "day": _unit(24 * constants.HOUR, TIME, "day"),
    "rpm": _unit(1 / 60, FREQUENCY, "revolutions a minute"),
    "rad": _unit(1, ANGLE, "radian"),
    "deg": _unit(math.pi / 180, ANGLE, "degree"),
    "K": _unit(1, TEMPERATURE, "kelvin"),
    "degC": Unit(1, TEMPERATURE, zero=273.15, meaning="degree Celsius"),
    "degF": Unit(5 / 9, TEMPERATURE, zero=273.15 - 32 * 5 / 9, meaning="degree Fahrenheit"),
    "kn": _unit(constants.KNOT, SPEED, "international knot"),
    "admiralty_knot": _unit(constants.ADMIRALTY_KNOT, SPEED, "6,080 ft an hour", _GNU),
    "N": _unit(1, FORCE, "newton"),
    "kN": _unit(1000, FORCE, "kilonewton"),
    "kgf": _unit(constants.KILOGRAM_FORCE, FORCE, "kilogram-force"),
    "tf": _unit(1000 * constants.KILOGRAM_FORCE, FORCE, "tonne-force"),
    "lbf": _unit(constants.POUND_FORCE, FORCE, "pound-force"),
    "Pa": _unit(1, PRESSURE, "pascal"),
    "kPa": _unit(1e3, PRESSURE, "kilopascal"),
    "MPa": _unit(1e6, PRESSURE, "megapascal"),
    "GPa": _unit(1e9, PRESSURE, "gigapascal"),
    "bar": _unit(1e5, PRESSURE, "bar"),
    "psi": _unit(constants.POUND_FORCE / constants.INCH**2, PRESSURE, "lbf/in2"),
    "J": _unit(1, ENERGY, "joule"),
    "W": _unit(1, POWER, "watt"),
    "kW": _unit(constants.KILOWATT, POWER, "kilowatt"),
    "CV": _unit(constants.METRIC_HORSEPOWER, POWER, "metric horsepower"),
    "hp": _unit(constants.BRITISH_HORSEPOWER, POWER, "British horsepower"),
}

# Feet whose inches depend on the trade, and the names that say which are meant.
DIVIDED_TWO_WAYS = {"venetian_foot": ("venetian_civil_foot", "venetian_galley_foot")}

# Words as tables print them, in lower case, and the units that each may mean.
_WORDS = {
    "metre metres meter meters metro metros mètre mètres": "m",
    "centimetre centimetres centimeter centimeters": "cm",
    "millimetre millimetres millimeter millimeters": "mm",
    "english_foot english_feet": "ft",
    "english_inch": "in",
    "tonne tonnes metric_ton tm": "t",
    "kilogram kilograms kgs": "kg",
    "lbs": "lb",
    "knot knots kt kts nudo nudos": "kn",
    "sec second seconds": "s",
    "minute minutes": "min",
    "hr hour hours": "h",
    "days": "day",
    "° degree degrees": "deg",
    "°c": "degC",
    "°f": "degF",
    "percent": "%",
    "ps metric_horsepower": "CV",
    "pied_du_roi": "paris_foot",
    "foot feet": "ft burgos_foot paris_foot amsterdam_foot rhineland_foot swedish_foot "
    "danish_foot venetian_foot",
    "pie pies": "burgos_foot ft paris_foot",
    "pied pieds": "paris_foot ft",
    "voet voeten": "amsterdam_foot rhineland_foot",
    "fot": "swedish_foot swedish_decimal_foot",
    "fod": "danish_foot old_danish_foot",
    "inch inches pulgada pulgadas": "in burgos_inch paris_inch amsterdam_inch",
    "codo codos": "codo_de_ribera codo_castellano",
    "palmo palmos": "palmo_de_goa palmo_de_vara",
    "mile miles milla millas": "nmi admiralty_mile",
    "ton tons": "t long_ton short_ton french_ton register_ton freight_ton",
    "tonelada toneladas": "t long_ton castilian_ton register_ton tonelada_de_arqueo",
    "tonneau tonneaux": "french_ton tonneau_de_mer t",
    "pound pounds libra libras livre livres": "lb castilian_pound paris_pound",
    "hp horsepower caballos bhp shp ehp ihp": "hp CV",
}
WORDS = {word: meant.split() for words, meant in _WORDS.items() for word in words.split()}
