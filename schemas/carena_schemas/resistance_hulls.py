"""The figures of a hull from which its resistance is predicted, and Holtrop's components."""

from carena_schemas.base import ShipInput, ShipTable, number, text


class ResistanceParticulars(ShipInput):
    """Figures of a ship for predicting her resistance. Each overrides what her offsets give.

    A ship without offsets needs length, beam, draft, volume and the two coefficients.
    """

    length_m: float = number("Length of the waterline.", "m", nullable=True, gt=0)
    beam_m: float = number("Its greatest breadth.", "m", nullable=True, gt=0)
    draft_m: float = number("Mean depth of the keel under it.", "m", nullable=True, gt=0)
    forward_draft_m: float = number("That depth at its forward end.", "m", nullable=True, gt=0)
    volume_m3: float = number("Displaced volume.", "m3", nullable=True, gt=0)
    lcb_percent: float = number(
        "Centre of buoyancy forward of the waterline's middle, as a share of its length.",
        "%",
        nullable=True,
        gt=-50,
        lt=50,
    )
    midship_coefficient: float = number(
        "Largest section over beam times draft.", nullable=True, gt=0, le=1.5
    )
    waterplane_coefficient: float = number(
        "Waterplane over length times beam.", nullable=True, gt=0, le=1
    )
    wetted_surface_m2: float = number("Wetted surface of the bare hull.", "m2", nullable=True, gt=0)
    entrance_angle_deg: float = number(
        "Half the angle of the waterline at the bow.", "deg", nullable=True, gt=0, lt=90
    )
    transom_area_m2: float = number("Immersed area of the transom.", "m2", nullable=True, ge=0)
    bulb_area_m2: float = number(
        "Section of the bulb where the waterline meets the stem.", "m2", nullable=True, ge=0
    )
    bulb_height_m: float = number("Its centre above the keel.", "m", nullable=True, ge=0)
    stern_shape: float = number(
        "Holtrop's Cstern: -10 for V sections, 0 normal, 10 for U; -25 for a pram with gondola.",
        nullable=True,
        ge=-25,
        le=10,
    )
    appendage_area_m2: float = number("Wetted surface of appendages.", "m2", nullable=True, ge=0)
    appendage_factor: float = number("Their mean 1 + k2.", nullable=True, ge=1, le=10)
    water_temperature_degc: float = number(
        "Temperature of the water that she moves in.", "degC", nullable=True, ge=-2, le=40
    )
    lcf_percent: float = number(
        "The waterplane's centre, as lcb.", "%", nullable=True, gt=-50, lt=50
    )
    correlation_allowance: float = number(
        "Added to the coefficient of friction in place of each method's own; 0 for a smooth model.",
        nullable=True,
        ge=-0.001,
        le=0.01,
    )

    class Config:
        unique = ("ship_id",)


class ResistanceHulls(ShipTable):
    """The figures from which a ship's resistance is predicted: stated, measured or estimated."""

    length_m: float = number("Length of the waterline.", "m", gt=0)
    beam_m: float = number("Its greatest breadth.", "m", gt=0)
    draft_m: float = number("Mean depth of the keel under it.", "m", gt=0)
    forward_draft_m: float = number("That depth at its forward end.", "m", gt=0)
    volume_m3: float = number("Displaced volume.", "m3", gt=0)
    lcb_percent: float = number("Centre of buoyancy forward of the waterline's middle.", "%")
    prismatic_coefficient: float = number("Volume over length times largest section.", gt=0)
    midship_coefficient: float = number("Largest section over beam times draft.", gt=0)
    waterplane_coefficient: float = number("Waterplane over length times beam.", gt=0)
    wetted_surface_m2: float = number("Wetted surface of the bare hull.", "m2", nullable=True, gt=0)
    entrance_angle_deg: float = number(
        "Half the angle of the waterline at the bow.", "deg", nullable=True, ge=0, le=90
    )
    transom_area_m2: float = number("Immersed area of the transom.", "m2", ge=0)
    bulb_area_m2: float = number("Section of the bulb.", "m2", ge=0)
    bulb_height_m: float = number("Its centre above the keel.", "m", ge=0)
    stern_shape: float = number("Holtrop's Cstern.")
    appendage_area_m2: float = number("Wetted surface of appendages.", "m2", ge=0)
    appendage_factor: float = number("Their mean 1 + k2.", ge=1)
    water_temperature_degc: float = number("Temperature of the water.", "degC")
    water_density_kg_m3: float = number("Its density.", "kg/m3", gt=0)
    water_viscosity_m2_s: float = number("Its kinematic viscosity.", "m2/s", gt=0)
    lcf_percent: float = number("The waterplane's centre, as lcb_percent.", "%", nullable=True)
    correlation_allowance: float = number("The allowance, if it is stated.", nullable=True)

    class Config:
        unique = ("ship_id",)


class HoltropComponents(ShipTable):
    """The parts of one row of resistance by Holtrop's method; null where its range_note says."""

    method: str = text("The edition.", choices=("holtrop_1982", "holtrop_1984"))
    speed_kn: float = number("Speed through the water.", "kn", gt=0)
    form_factor: float = number("1 + k1, which multiplies the plate friction.", nullable=True)
    correlation_allowance: float = number("CA, for roughness and still air.", nullable=True)
    plate_friction_n: float = number("RF, by the ITTC-1957 line.", "N", nullable=True)
    appendage_resistance_n: float = number("RAPP.", "N", nullable=True)
    wave_resistance_n: float = number("RW, of making and breaking waves.", "N", nullable=True)
    bulb_resistance_n: float = number("RB, of a bulb near the surface.", "N", nullable=True)
    transom_resistance_n: float = number("RTR, of an immersed transom.", "N", nullable=True)
    correlation_resistance_n: float = number("RA, from CA.", "N", nullable=True)

    class Config:
        unique = ("ship_id", "method", "speed_kn")


class PlaningParticulars(ShipInput):
    """The bottom of a planing boat, for Savitsky's method."""

    chine_beam_m: float = number("Breadth over the chines.", "m", gt=0)
    deadrise_deg: float = number("Rise of the bottom, under G.", "deg", ge=0, le=50)
    mass_t: float = number("Her mass, if not the ship's displacement.", "t", nullable=True, gt=0)
    lcg_m: float = number("G before the transom; else over her buoyancy.", "m", nullable=True, gt=0)
    vcg_m: float = number("G above the keel; else level with the friction.", "m", nullable=True)
    flap_chord_m: float = number("Length of a trim flap.", "m", nullable=True, gt=0)
    flap_span_m: float = number("Its breadth in all; else her beam.", "m", nullable=True, gt=0)
    flap_angle_deg: float = number("Its angle down.", "deg", nullable=True, ge=0, le=15)
    roughness_m: float = number(
        "Mean roughness of the bottom; else smooth.", "m", nullable=True, ge=0
    )

    class Config:
        unique = ("ship_id",)


class PlaningAttitudes(ShipTable):
    """How a planing boat runs, for a row of resistance by Savitsky's method."""

    speed_kn: float = number("Speed through the water.", "kn", gt=0)
    trim_deg: float = number("Angle of her keel, by the stern.", "deg", nullable=True)
    wetted_length_m: float = number("Mean wetted length of her bottom.", "m", nullable=True)
    flap_drag_n: float = number("Drag of the flap.", "N", nullable=True)

    class Config:
        unique = ("ship_id", "speed_kn")
