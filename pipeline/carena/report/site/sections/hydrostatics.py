"""The upright hull: period figures beside modern ones, and the curves by draft."""

from dataclasses import replace

from carena.report.site import text
from carena.report.site.drawing.chart import MEDIUM, SMALL, Chart
from carena.report.site.drawing.svg import GREY, Pen, pen
from carena.report.site.layout import Figure, Heading, Section, Table, marked
from carena.report.site.rows import Facts, columns_of, grouped, ordered, values

_DESIGN_DRAFT = Pen(GREY, 0.9, dashes="3 3")

# Name, title, the axis, and the label of each column drawn.
_CURVES = (
    (
        "displacement",
        "Displacement",
        "Displacement [t]",
        {"displacement_t": "moulded", "extreme_displacement_t": "with planking and appendages"},
    ),
    ("heights", "Centre of buoyancy and metacentre", "Height [m]", {"kb_m": "KB", "kmt_m": "KMt"}),
    ("centres", "Centres along the hull", "x [m]", {"lcb_m": "LCB", "lcf_m": "LCF"}),
    (
        "surfaces",
        "Areas",
        "Area [m²]",
        {"waterplane_area_m2": "waterplane", "wetted_surface_m2": "wetted surface"},
    ),
    ("trim", "Moment to trim", "Moment to trim [t·m/cm]", {"moment_to_trim_t_m_cm": ""}),
    (
        "coefficients",
        "Coefficients of form",
        "Coefficient [–]",
        {
            "block_coefficient": "block",
            "prismatic_coefficient": "prismatic",
            "midship_coefficient": "midship",
            "waterplane_coefficient": "waterplane",
        },
    ),
)


def on_topsides(facts: Facts) -> str:
    """A sentence to follow a caption, if part of the hull is not from her offsets."""
    if facts["ships"][0]["topsides_height_m"] is None:
        return ""
    return " Above her table of offsets, the sides are assumed to be straight."


def period_beside_modern(facts: Facts) -> Section:
    section = Section("Period beside modern")
    known, units = columns_of("hydrostatics"), facts.units
    guessed = facts.rests_on_guess("hydrostatics")
    doubts = {row["quantity"]: row["uncertainty"] for row in facts["hydrostatic_uncertainties"]}
    for method, rows in grouped(facts["period_against_modern"], "method").items():
        headings = [Heading("Quantity"), Heading("Unit")]
        titles = (method, "modern", "Uncertainty of modern", "Difference")
        headings += [Heading(title, numeric=True) for title in titles]
        headings.append(Heading("Difference", "%", numeric=True))
        cells = [
            [
                text.words(known[name].field),
                units.label(unit := known[name].unit),
                marked(units.figure(row["period"], unit), guessed=guessed),
                marked(units.figure(row["modern"], unit), guessed=guessed),
                f"± {units.figure(doubts[name], unit, 2)}" if name in doubts else "",
                units.figure(row["period"] - row["modern"], unit, 2),
                # A share of the distance from an arbitrary origin would mean nothing.
                text.percent(row["difference_percent"]),
            ]
            for name in known
            for row in rows
            if row["quantity"] == name
        ]
        caption = "The moulded hull at the design draft. Differences are period less modern."
        section.add(Table(headings, cells, caption=caption))
    return section


def curves(facts: Facts) -> Section:
    section = Section("Hydrostatics")
    methods = grouped(ordered(facts["hydrostatics"], "draft_m"), "method")
    modern = methods.pop("modern", [])
    drafts = values(modern, "draft_m")
    design = [row for row in modern if row["at_design_draft"]]
    if design:
        remark = "Drafts and heights are above z = 0. The dotted level is the design draft."
        section.add(remark + on_topsides(facts))
    for name, title, axis, labels in _CURVES if modern else ():
        lowest = min(facts["hulls"][0]["keel_height_m"], drafts[0])
        chart = Chart(axis, "Draft [m]", SMALL, y_include=[lowest], units=facts.units)
        chart.levels = [(row["draft_m"], _DESIGN_DRAFT) for row in design]
        for number, (column, label) in enumerate(labels.items()):
            curve = values(modern, column)
            chart.curve(label, curve, drafts, pen(number))
            if column == "kmt_m":
                # As the draft nears nothing, the metacentre of a flat bottom runs off to infinity.
                chart.x_limit = 1.3 * max(curve[len(curve) // 4 :].max(), drafts[-1])
        for method, rows in methods.items():
            for number, (column, label) in enumerate(labels.items()):
                named = f"{label}, {method}"
                chart.points(named, values(rows, column), values(rows, "draft_m"), pen(number))
        section.add(Figure.charted(name, title, chart))
    return section


def curve_of_areas(facts: Facts) -> Figure | None:
    chart = Chart("x [m]", "Immersed area [m²]", (MEDIUM[0], 290), y_include=[0], units=facts.units)
    rows = facts["sectional_areas"]
    design = [row for row in rows if row["at_design_draft"]]
    if (draft := max((row["draft_m"] for row in design or rows), default=None)) is None:
        return None
    rows = ordered([row for row in rows if row["draft_m"] == draft], "x_m")
    period = facts["juan_sections"]
    chart.faired("modern" * bool(period), values(rows, "x_m"), values(rows, "area_m2"), pen(0))
    chart.points(
        "juan_1771", values(period, "x_m"), values(period, "area_m2"), replace(pen(1), size=0.7)
    )
    caption = (
        f"At the {'design' if design else 'deepest'} draft, {facts.units.quantity(draft, 'm')}."
    )
    return Figure.charted("areas", "Curve of sectional areas", chart, caption)
