"""Hulls floating upright."""

from carena_schemas.base import Packed, ShipTable, flag, integer, number, packed, text


class FairedHulls(Packed):
    """A ship's faired hull, from which every result that needs her shape is calculated."""

    hull: bytes = packed("Her `FairedHull`.")


class Hydrostatics(ShipTable):
    """The moulded hull floating level at one draft.

    The modern method gives 20 drafts from keel to sheer, and the design draft. Positions are from
    the origin of the offsets. A period method leaves null what its author did not work out.
    """

    method: str = text("modern, or the period method.")
    draft_m: float = number("Height of the water above z = 0.", "m")
    at_design_draft: bool = flag("This is the draft that the record states.")
    volume_m3: float = number("Displaced volume.", "m3", ge=0)
    displacement_t: float = number("Mass of that volume of water.", "t", nullable=True, ge=0)
    kb_m: float = number("Height of the centre of buoyancy.", "m", nullable=True)
    lcb_m: float = number("Position of the centre of buoyancy along the hull.", "m", nullable=True)
    waterplane_area_m2: float = number("Area of the waterplane.", "m2", nullable=True, ge=0)
    lcf_m: float = number("Position of the waterplane's centre along the hull.", "m", nullable=True)
    bmt_m: float = number(
        "Transverse metacentre above the centre of buoyancy.", "m", nullable=True, ge=0
    )
    bml_m: float = number(
        "Longitudinal metacentre above the centre of buoyancy.", "m", nullable=True, ge=0
    )
    kmt_m: float = number("Height of the transverse metacentre.", "m", nullable=True)
    kml_m: float = number("Height of the longitudinal metacentre.", "m", nullable=True)
    wetted_surface_m2: float = number(
        "Wetted surface, with flat bottom and transoms.", "m2", nullable=True, ge=0
    )
    waterline_length_m: float = number("Length of the waterline.", "m", nullable=True, ge=0)
    waterline_beam_m: float = number("Greatest breadth of the waterline.", "m", nullable=True, ge=0)
    waterline_aft_end_m: float = number(
        "Position of the waterline's after end.", "m", nullable=True
    )
    mean_draft_m: float = number(
        "Depth of the keel under the middle of the waterline.", "m", nullable=True
    )
    draft_aft_m: float = number(
        "Depth of the keel's line at the after end, but not under the hull.", "m", nullable=True
    )
    draft_forward_m: float = number("The same at the fore end.", "m", nullable=True)
    midship_area_m2: float = number(
        "Immersed area of the largest section.", "m2", nullable=True, ge=0
    )
    block_coefficient: float = number(
        "Volume over waterline length, beam and mean draft.", nullable=True
    )
    prismatic_coefficient: float = number(
        "Volume over waterline length and midship area.", nullable=True
    )
    midship_coefficient: float = number(
        "Midship area over beam and that section's draft.", nullable=True
    )
    waterplane_coefficient: float = number(
        "Waterplane area over waterline length and beam.", nullable=True
    )
    immersion_t_cm: float = number("Mass that sinks her a centimetre.", "t/cm", nullable=True, ge=0)
    moment_to_trim_t_m_cm: float = number(
        "Moment that trims her a centimetre over the waterline's length, with BMl for GMl.",
        "t*m/cm",
        nullable=True,
        ge=0,
    )
    extreme_volume_m3: float = number(
        "Volume with planking and appendages, where the record states either.",
        "m3",
        nullable=True,
        ge=0,
    )
    extreme_displacement_t: float = number(
        "Mass of that volume of water.", "t", nullable=True, ge=0
    )
    lateral_area_m2: float = number("Area under water, seen from abeam.", "m2", nullable=True)
    lateral_centre_m: float = number("Position of its centre along the hull.", "m", nullable=True)
    lateral_centre_height_m: float = number("Height of its centre.", "m", nullable=True)
    block_coefficient_pp: float = number(
        "On the stated length between perpendiculars.", nullable=True
    )
    prismatic_coefficient_pp: float = number("Likewise.", nullable=True)
    waterplane_coefficient_pp: float = number("Likewise.", nullable=True)

    class Config:
        unique = ("ship_id", "method", "draft_m")


class Hulls(ShipTable):
    """The extent of a faired hull, and the shape of its ends at the design draft."""

    stations: int = integer("Number of stations that it was faired through.", ge=2)
    length_m: float = number("Length over the stations.", "m", gt=0)
    beam_m: float = number("Greatest moulded breadth.", "m", gt=0)
    keel_height_m: float = number("Height of its lowest point above z = 0.", "m")
    deepest_draft_m: float = number("Height of the lowest point of its sheer above z = 0.", "m")
    water_density_kg_m3: float = number("Density of the water, stated or assumed.", "kg/m3", gt=0)
    half_entrance_angle_deg: float = number(
        "Angle of the waterline's chord over the foremost twentieth of its length.",
        "deg",
        nullable=True,
        ge=0,
    )
    transom_area_m2: float = number(
        "Immersed area of the transom, upright or raked.", "m2", nullable=True, ge=0
    )
    bulb_area_m2: float = number(
        "Immersed area of the section at the stem, if it swells under water.",
        "m2",
        nullable=True,
        ge=0,
    )
    bulb_height_m: float = number(
        "Height of that area's centre above the lowest point.", "m", nullable=True
    )

    class Config:
        unique = ("ship_id",)


class HullOutlines(ShipTable):
    """A point of the lines that bound a faired hull."""

    line: str = text("keel, sheer, stem, post (which may be a transom), or knuckle 1 and so on.")
    point: int = integer("Number of the point on its line, from 0 aft or at its foot.", ge=0)
    x_m: float = number("Position along the hull.", "m")
    y_m: float = number("Half-breadth: of the flat of bottom, the deck or the transom.", "m", ge=0)
    z_m: float = number("Height above z = 0.", "m")
    inferred: bool = flag("Neither the table nor the record gives it: it lies between offsets.")

    class Config:
        unique = ("ship_id", "line", "point")


class SectionalAreas(ShipTable):
    """The immersed part of one station: by draft a Bonjean curve, by station a curve of areas.

    Its drafts are every second one of hydrostatics, and the design draft.
    """

    x_m: float = number("Position of the station.", "m")
    draft_m: float = number("Height of the water above z = 0.", "m")
    at_design_draft: bool = flag("This is the draft that the record states.")
    area_m2: float = number("Moulded area under water, both sides.", "m2", ge=0)
    centre_height_m: float = number("Height of that area's centre above z = 0.", "m", nullable=True)
    breadth_m: float = number("Breadth at the waterline.", "m", ge=0)


class HydrostaticUncertainties(ShipTable):
    """How far a modern figure can be trusted, at the design draft or else the middle one.

    It does not cover a wrong offset, nor a shape that no offset shows.
    """

    draft_m: float = number("Height of the water above z = 0.", "m")
    quantity: str = text(
        "The column whose unit the figures here have. The last two are of the condition design.",
        choices=(
            "volume_m3",
            "kb_m",
            "bmt_m",
            "bml_m",
            "wetted_surface_m2",
            "kmt_m",
            "gm_m",
            "largest_gz_m",
        ),
    )
    value: float = number("The figure.")
    uncertainty: float = number("The true value is within this of it, 9 times in 10.", ge=0)
    from_coarseness: float = number(
        "The part due to the spacing of the offsets, and to an inferred outline.", ge=0
    )
    from_rounding: float = number("The part due to their printed rounding.", ge=0)

    class Config:
        unique = ("ship_id", "quantity")
