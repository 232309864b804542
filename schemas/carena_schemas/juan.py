"""The hull by the rules of Jorge Juan, Examen marítimo (1771), vol. 2, Book II."""

from carena_schemas.base import ShipTable, flag, integer, number, text


class JuanWaterplanes(ShipTable):
    """One waterplane of the moulded hull, by Juan's trapezoidal rule (§ 106)."""

    waterline: int = integer("Its number, from 1 at the design draft downward.", ge=1)
    z_m: float = number("Its height.", "m")
    area_m2: float = number("Its area, both sides.", "m2", ge=0)

    class Config:
        unique = ("ship_id", "waterline")


class JuanSections(ShipTable):
    """One section of the moulded hull to the design draft, by Juan's trapezoidal rule (§ 138)."""

    frame: int = integer("Its place in the table, counted forward from 0 at the master frame.")
    x_m: float = number("The position that the rules give it.", "m")
    area_m2: float = number("Its immersed area, both sides.", "m2", ge=0)

    class Config:
        unique = ("ship_id", "frame")


class JuanBodies(ShipTable):
    """Working values of Juan's hydrostatic rules: the moulded hull at the design draft."""

    draft_m: float = number("Design waterline, above z = 0.", "m")
    depth_m: float = number("From it to the lowest offset.", "m", gt=0)
    length_m: float = number("Length of that waterline.", "m", gt=0)
    beam_m: float = number("Its greatest breadth.", "m", gt=0)
    volume_m3: float = number("Volume.", "m3", gt=0)
    waterplane_area_m2: float = number("Area of the waterplane.", "m2", gt=0)
    centre_depth_m: float = number("Depth of the centre of volume below the waterline.", "m")
    master_x_m: float = number("Position of the master frame, the greatest section.", "m")
    after_moment_m4: float = number("Moment of the after body about it.", "m4")
    fore_moment_m4: float = number("Moment of the fore body about it.", "m4")
    lcb_m: float = number("Centre of volume, forward of the origin.", "m")
    axis_x_m: float = number("That centre, or the adopted one: where G is taken to lie.", "m")
    transverse_inertia_m4: float = number("Of the waterplane, about the centreline.", "m4")
    after_inertia_m4: float = number("Of the waterplane abaft the axis, about it.", "m4")
    fore_inertia_m4: float = number("Of the waterplane before the axis, about it.", "m4")
    after_length_m: float = number("From the waterline's after end to the master frame.", "m")

    class Config:
        unique = ("ship_id",)


class _Afloat(ShipTable):
    draft_m: float = number("Waterline, above z = 0.", "m")
    volume_m3: float = number("Displaced volume, with planking and appendages.", "m3", gt=0)
    displacement_t: float = number("Mass of that water.", "t", gt=0)


class JuanFlotation(_Afloat):
    """A planked ship in service by Juan's rules (§§ 108-160), or one scaled from her (§ 145)."""

    parent: str = text("The ship that she is scaled from.", nullable=True)
    scale: float = number("Her beam over the parent's; 1 if she has none.", gt=0)
    rise_m: float = number("How much higher the parent must float to be like her.", "m")
    beam_m: float = number("Moulded beam.", "m", gt=0)
    length_m: float = number("Length: the stated one, or that of the waterline.", "m", gt=0)
    depth_m: float = number("From the waterline to the lowest offset.", "m", gt=0)
    waterplane_area_m2: float = number("Waterplane, with the planking.", "m2", gt=0)
    design_volume_m3: float = number(
        "Volume at the design draft, with planking and appendages.", "m3", nullable=True
    )
    centre_depth_m: float = number("Depth of the centre of volume, by the rule.", "m")
    kb_m: float = number("KB: the adopted one, or from that depth.", "m")
    lcb_m: float = number("LCB: the adopted one, or by the rule.", "m")
    bare_bmt_m: float = number("Inertia of the moulded waterplane over this volume.", "m")
    planked_bmt_m: float = number("The same with the planking.", "m")
    bmt_m: float = number("Transverse BM: the adopted one, or that with the planking.", "m")
    bml_m: float = number("Longitudinal BM, about the centre of volume.", "m")

    class Config:
        unique = ("ship_id",)


class JuanStability(_Afloat):
    """Centre of gravity and metacentric heights of one loading, by Juan's rules (§§ 161-173)."""

    condition: str = text("design: in service, with the stated KG; else a condition of weights.")
    kb_m: float = number("Centre of volume, above z = 0.", "m")
    kg_m: float = number("Centre of gravity, above z = 0; null if not known.", "m", nullable=True)
    gm_m: float = number("Transverse metacentric height.", "m", nullable=True)
    gml_m: float = number("Longitudinal metacentric height.", "m", nullable=True)
    in_range: bool = flag("The waterline is within an eighth of the depth of the one calculated.")

    class Config:
        unique = ("ship_id", "condition")


class JuanInclinings(ShipTable):
    """A ship in service heeled by moving weights (§§ 162-166)."""

    trial: str = text("The inclining.")
    moment_kg_m: float = number("Sum of each mass times its shift.", "kg*m")
    gm_m: float = number("GM that the uncovered side shows.", "m", nullable=True)
    kg_m: float = number("KG that follows from it.", "m", nullable=True)
    expected_heel_deg: float = number("Heel that the calculated GM gives.", "deg", nullable=True)

    class Config:
        unique = ("ship_id", "trial")


class JuanHogging(ShipTable):
    """Hogging of an idealized hull of the ship's length and weight (§§ 244-246).

    Not a method accepted today: it takes no account of her lines or of where the weights lie.
    """

    after_arm_m: float = number("Arm of the after body's weight, net of its buoyancy.", "m")
    fore_arm_m: float = number("Arm of the fore body's.", "m")
    after_moment_n_m: float = number("Hogging moment of the after body.", "N*m")
    fore_moment_n_m: float = number("Hogging moment of the fore body.", "N*m")

    class Config:
        unique = ("ship_id",)


class _Terms(ShipTable):
    panels: str = text(
        "Where the panels come from: the record's table of them, or the offsets.",
        choices=("table", "offsets"),
    )
    ahead_resistance_m2_s: float = number("Resistance to headway, his r.", "m2*s", ge=0)
    lateral_resistance_m2_s: float = number("Resistance to leeway, his R.", "m2*s", ge=0)
    ahead_depth_moment_m3_s: float = number("Moment of r about the waterline.", "m3*s")
    lateral_depth_moment_m3_s: float = number("Moment of R about the waterline.", "m3*s")
    trim_lift_m3_s: float = number("Moment about G of the vertical forces of headway.", "m3*s")
    heel_lift_m3_s: float = number("Moment of the vertical forces of leeway.", "m3*s")
    yaw_moment_m3_s: float = number("Moment of R about G, turning the bow to leeward.", "m3*s")
    roll_damping_m4_s: float = number("Moment against a roll about G.", "m4*s", nullable=True)
    ahead_wave_m: float = number("Sum for the surface wave of headway, from the offsets.", "m")
    lateral_wave_m: float = number("Sum for the surface wave of leeway, from the offsets.", "m")


class JuanParts(_Terms):
    """What each part of a ship adds to juan_coefficients, by a theory no longer accepted."""

    part: str = text("body, planking, trim, or the name of an appendage.")
    sunk: bool = flag("At the draft of juan_coefficients, where that is not the design draft.")
    shape: str = text("An appendage's shape.", nullable=True)
    roll_lateral_m2_s: float = number("R as it enters the roll.", "m2*s")
    roll_depth_moment_m3_s: float = number("Its moment about the waterline.", "m3*s")
    roll_second_moment_m4_s: float = number("Its second moment.", "m4*s")
    roll_cross_m4_s: float = number("Heel lift times its depth.", "m4*s")
    roll_vertical_m4_s: float = number("Damping by the vertical forces alone.", "m4*s")

    class Config:
        unique = ("ship_id", "panels", "part", "sunk")


class JuanCoefficients(_Terms, _Afloat):
    """A ship's resistances and moments in service, by Juan's panels (§§ 175-239).

    His theory, in which resistance goes with the speed and the root of the depth, is no longer
    accepted. A coefficient times the water's weight in N/m³ and a speed in m/s, or rad/s, gives
    newtons or newton metres; he takes two thirds of that against real weights. With feet for
    metres the figures are his own.
    """

    condition: str = text("The loading in juan_stability that they are for.")
    beam_m: float = number("Moulded beam.", "m", gt=0)
    length_m: float = number("Length: the stated one, or that of the waterline.", "m", gt=0)
    lcg_m: float = number("G, forward of the origin: over the centre of volume.", "m")
    kg_m: float = number("G, above z = 0; null if not known.", "m", nullable=True)
    g_depth_m: float = number("Depth of G below the waterline, his k.", "m", nullable=True)
    gm_m: float = number("Transverse metacentric height, his K.", "m", nullable=True)
    gml_m: float = number("Longitudinal metacentric height.", "m", nullable=True)
    heel_moment_m3_s: float = number(
        "Net moment of leeway about G, against the heel.", "m3*s", nullable=True
    )
    trim_moment_m3_s: float = number(
        "Net moment of headway about G, lifting the bow.", "m3*s", nullable=True
    )
    lateral_centre_m: float = number("Centre of lateral resistance, abaft G.", "m")

    class Config:
        unique = ("ship_id",)
