from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.report.site.text import cell_anchor, file_name, ship_page, source_page
from pages import MISCOPIED, ODD_IDS, ODD_NAME, Page


def check_links(site):
    pages = {path: Page(path) for path in site.rglob("*.html")}
    for path, page in pages.items():
        assert page.each("src") == []
        assert len(set(page.each("id"))) == len(page.each("id"))
        for link in page.each("href"):
            name, _, anchor = link.partition("#")
            target = (path.parent / name).resolve() if name else path
            assert target.is_file(), (path, link)
            assert not anchor or anchor in pages[target].each("id"), (path, link)


def test_every_link_leads_to_a_file_of_the_site(site):
    check_links(site)


def test_index_has_ships_verdicts_problems_and_aledos_line(site):
    text = Page(site / "index.html").text

    assert "Cutter <i>of</i> 1790 cutter · yard 30.00" in text
    # Its year is not given. Then one ship; first, inherited, doubtful, garbled, agrees, other.
    assert "A test yard 1 1 1 0 0 1 1" in text
    assert "1 error kept records or results out" in text
    assert "absent.csv" in text
    assert "Aledo's line" in text


def test_ship_page_has_what_the_record_allows_and_no_more(site):
    figures = Page(site / "ships/cutter.html").each("id", "figure")

    wanted = ("lines", "body", "displacement", "floating-1", "gz", "resistance", "hull-factors")
    assert {f"figure-{name}" for name in wanted} <= set(figures)
    assert "figure-polar" not in figures
    assert Page(site / "ships/nina.html").each("id", "figure") == []


def test_ship_page_states_its_assumptions_and_methods(site):
    text = Page(site / "ships/cutter.html").text

    assert "water density 1,025 kg/m³" in text
    assert "International Code on Intact Stability" in text
    assert "outside the method's range" in text


def test_suspect_cell_is_marked_in_the_lines_and_in_the_printed_table(site):
    anchor = cell_anchor("offsets.csv", *MISCOPIED)
    ship, source = Page(site / "ships/cutter.html"), Page(site / "sources/yard.html")

    assert "<title>Printed 3.73" in (site / "figures/ships/cutter/body.svg").read_text("utf-8")
    assert f"../sources/yard.html#{anchor}" in ship.each("href")
    assert "1 suspect cell" in ship.text
    (cell,) = (attributes for _, attributes in source.tags if attributes.get("id") == anchor)
    assert cell["class"] == "suspect"


def test_warning_about_her_table_is_on_the_ships_page(site):
    assert "warning offsets.csv, row 10, column 4" in Page(site / "ships/cutter.html").text
    assert "offsets.csv, row 10" not in Page(site / "ships/wigley.html").text


def test_corrected_cell_shows_both_readings_and_the_reason(site):
    assert "“0.O” is read as “0.73”. A blot." in Page(site / "sources/yard.html").text


def test_audit_tells_a_first_slip_from_its_heir(site):
    page = Page(site / "sources/yard.html")

    assert page.each("data-kind") == ["agrees", "first", "inherited", "not_recomputable"]
    assert "carried into 1 figure" in page.text
    assert "#printed-kg" in page.each("href")


def test_figures_are_svg_files_that_stand_alone(site):
    files = list(site.rglob("*.svg"))

    assert len(files) > 12
    for path in files:
        drawing = ElementTree.parse(path).getroot()
        assert drawing.tag == "{http://www.w3.org/2000/svg}svg"
        assert not any({"class", "style", "href"} & part.attrib.keys() for part in drawing.iter())
        assert not any("nan" in part.get("d", "") for part in drawing.iter())
        has_unit = any((part.text or "").endswith("]") for part in drawing.iter())
        assert has_unit or path.stem == "perspective"


@pytest.mark.parametrize("ship", ODD_IDS)
def test_users_text_stays_text(site, ship):
    for name in ("index.html", ship_page(ship), source_page("Odd #names")):
        page = Page(site / name)
        assert ODD_NAME in page.text
        assert sum(tag == "script" for tag, _ in page.tags) == 1 + (name == "index.html")
    assert (site / ship_page(ship)).resolve().parent == site / "ships"


@given(st.lists(st.text(min_size=1) | st.sampled_from(["con", "CON", "a", "A", "a.", ".."])))
def test_file_names_are_plain_and_distinct_whatever_the_case(names):
    files = {file_name(name).lower() for name in names}

    assert len(files) == len(set(names))
    for name in files:
        assert name.isascii()
        assert name.translate(str.maketrans("_-~", "aaa")).isalnum()
        assert len(name) <= 60
        assert name != "con"


def test_huge_table_is_cut_short_and_the_page_says_so(large_site):
    page = Page(large_site / "sources/fleet.html")

    assert "s0198" in page.text
    assert "s0199" not in page.text
    assert "Only the first part is shown, of 621 rows" in page.text
    assert "“1843” is read as “1844”" in page.text


def test_empty_project_has_an_index_that_says_what_to_do(project):
    project.run("report", jobs=1)

    assert "carena add FILE" in Page(project.processed / "reports/index.html").text


def test_bundled_records_are_drawn_with_their_own_figures(bundled):
    site = bundled().processed / "reports"

    check_links(site)
    juan = Page(site / "ships/juan_60_gun.html")
    assert "figure-polar" in juan.each("id")
    assert "XXIV" in juan.text
    assert "Volume ft³ 62,571" in juan.text
    assert "figure-blade-1" in Page(site / "sources/martin-1953.html").each("id")
    assert "the sides are assumed to be straight" in juan.text
    assert "No method is meant for this hull at this speed" in juan.text
    saunders = Page(site / "ships/model_3127.html")
    assert {"figure-model", "figure-scalings"} <= set(saunders.each("id"))
    assert "M. G. de Aledo (1930)" in saunders.text
