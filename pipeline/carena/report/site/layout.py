"""What a page is made of, and turning it into files."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING

from carena.report.own_units import OwnUnits
from carena.report.site import text
from carena.report.site.drawing.chart import MEDIUM, SMALL, Chart
from carena.report.site.drawing.svg import Sheet
from carena.report.site.rows import Facts, Row, columns_of, total
from carena.report.site.typesetting import typeset
from carena_schemas.catalogue import Column, description, tables

if TYPE_CHECKING:
    from jinja2 import Environment


OUT_OF_RANGE = "A figure in brackets is outside the method's range."
GUESSED = "A figure marked † rests on a guessed cell."


def marked(figure: str, *, guessed: bool = False, in_range: bool = True) -> str:
    if not figure:
        return ""
    return (figure if in_range else f"({figure})") + "\u202f†" * guessed


@dataclass(frozen=True)
class Link:
    """`page` is from the folder of the reports, and may end in an anchor. `picture` is SVG."""

    text: str
    page: str
    remark: str = ""
    picture: str = ""


@dataclass(frozen=True)
class Heading:
    title: str
    unit: str = ""
    numeric: bool = False
    meaning: str = ""

    @classmethod
    def of(cls, column: Column, units: OwnUnits) -> "Heading":
        name, numeric = text.words(column.field), column.type in (float, int)
        return cls(name, units.label(column.unit), numeric, column.description)


@dataclass(frozen=True)
class Table:
    """`total` counts the rows of the database's table `name` that these are the first of."""

    headings: Sequence[Heading]
    rows: Sequence[Sequence[str | Link]]
    title: str = ""
    caption: str = ""
    name: str = ""
    total: int = 0

    @classmethod
    def of(
        cls,
        name: str,
        facts: Facts,
        chosen: Iterable[str],
        *,
        rows: Sequence[Row] | None = None,
        title: str = "",
        caption: str = "",
        most: int = 200,
    ) -> "Table":
        """The chosen columns of a table of the database, but for the empty ones."""
        rows = facts[name] if rows is None else rows
        known, first, guessed = columns_of(name), rows[:most], facts.rests_on_guess(name)
        filled = [known[c] for c in chosen if any(row[c] is not None for row in first)]

        def cell(row: Row, column: Column) -> str:
            figure = facts.units.figure(value := row[column.name], column.unit)
            if column.name == "x_m" and value is not None and (at := facts.units.station(value)):
                return f"station {at}"
            if column.type is not float:
                return figure
            return marked(figure, guessed=guessed, in_range=row.get("in_range") is not False)

        headings = [Heading.of(column, facts.units) for column in filled]
        cells = [[cell(row, column) for column in filled] for row in first]
        caption += f" {OUT_OF_RANGE}" * any(row.get("in_range") is False for row in first)
        caption += f" {GUESSED}" * guessed
        return cls(headings, cells, title, caption.strip(), name, total(rows))

    @classmethod
    def whole(cls, name: str, facts: Facts, title: str) -> "Table":
        """With every column that says something of the ship, under the table's description."""
        chosen = [column for column in columns_of(name) if not column.endswith("_id")]
        return cls.of(name, facts, chosen, title=title, caption=description(tables()[name]))

    def turned(self) -> "Table":
        """With a row for each column and its meaning, for a table of few rows and many columns."""
        numbers = range(1, len(self.rows) + 1)
        headings = [
            Heading(f"Row {n}" if len(numbers) > 1 else "Value", numeric=True) for n in numbers
        ]
        rows = [
            [heading.title, *cells, heading.unit, heading.meaning]
            for heading, *cells in zip(self.headings, *self.rows, strict=True)
        ]
        return replace(
            self, headings=[Heading(""), *headings, *map(Heading, ("Unit", "Meaning"))], rows=rows
        )


@dataclass(frozen=True)
class Figure:
    """`name` is unique on its page, and names its file."""

    name: str
    title: str
    caption: str
    svg: str
    size: str

    @classmethod
    def drawn(cls, name: str, title: str, sheet: Sheet, caption: str = "") -> "Figure":
        size = "small" if sheet.width <= SMALL[0] else "medium"
        if sheet.width > MEDIUM[0]:
            size = "wide"
        elif sheet.height > 1.7 * MEDIUM[1]:
            size += " upright"
        return cls(name, title, caption, sheet.svg(title), size)

    @classmethod
    def charted(cls, name: str, title: str, chart: Chart, caption: str = "") -> "Figure | None":
        """None if the chart has nothing to show."""
        if not chart.series:
            return None
        remark = " The highest values run off the scale." * chart.is_cut
        return cls.drawn(name, title, chart.draw(), caption + remark)


Part = Figure | Table | str


@dataclass
class Section:
    """Figures, tables and paragraphs under a title. One that has none of them is not shown."""

    title: str
    parts: list[Part] = field(default_factory=list)
    foldable: bool = False
    unfolded: bool = False
    aside: str = ""
    """If set, the whole section is folded away under these words."""

    def add(self, *parts: Part | None) -> "Section":
        self.parts += [p for p in parts if p and (not isinstance(p, Table) or p.rows)]
        return self

    @property
    def anchor(self) -> str:
        return self.title.lower().replace(" ", "-").replace("'", "")


def render(
    template: str, page: str, sections: Iterable[Section], **context: object
) -> dict[str, str]:
    """The text of a page and of each of its figures, by path from the folder of the reports."""
    filled = [section for section in sections if section.parts]
    folder = "figures/" + page.removesuffix(".html")
    html = (
        _environment()
        .get_template(template)
        .render(sections=filled, root="../" * page.count("/"), figures=folder, **context)
    )
    figures = (part for section in filled for part in section.parts if isinstance(part, Figure))
    return {f"{folder}/{figure.name}.svg": figure.svg for figure in figures} | {page: html}


@cache
def _environment() -> "Environment":
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(brief=text.brief, percent=text.percent, unit=text.unit_text)
    environment.filters.update(thousands="{:,}".format, file_name=text.file_name)
    environment.filters["typeset"] = typeset
    environment.globals["counted"] = text.counted
    environment.tests["figure"] = lambda part: isinstance(part, Figure)
    return environment
