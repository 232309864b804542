"""The three journeys, in Chromium, as a user makes them."""

import re
import tomllib

import numpy as np
import pytest
from playwright.sync_api import expect

import drawings
from projects import REPOSITORY

expect.set_options(timeout=60_000)
DINGHY = (REPOSITORY / "docs/examples/dinghy.csv").read_text()
# A barge 20 long and 6 wide, whose sheer is at 3. Nothing in the sheet says what anything is.
AWKWARD = """\
<b>Lanchón</b>,,,,,
,,,,,
,0,1,2,7,
0,2,2,2,3,1911
10,3,3,3,3,1912
20,3,3,3,3,1913
"""


def drop(page, name, content, place=0):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").nth(place).set_input_files(file)


def select(page, first, last):
    page.locator(f'[data-cell="{first}"]').drag_to(page.locator(f'[data-cell="{last}"]'))


def say(page, meaning):
    with page.expect_response("**/try-table"):
        page.get_by_role("button", name=meaning, exact=True).click()
    expect(page.locator(".selected")).to_have_count(0)


def test_an_awkward_sheet_is_read_by_pointing_and_comments_are_kept(page, bench):
    drop(page, "barge.csv", AWKWARD.encode())
    expect(page.locator(".sheet")).to_contain_text("<b>Lanchón</b>")
    select(page, "3,1", "6,4")
    say(page, "The table")
    select(page, "4,1", "6,1")
    say(page, "The stations")
    select(page, "4,5", "6,5")
    say(page, "Heights of the sheer")
    select(page, "4,1", "4,2")
    say(page, "The bow")
    expect(page.get_by_role("button", name="Save")).to_be_disabled()
    page.locator("select[name=unit]").select_option("burgos_foot")
    expect(page.locator(".figures")).to_contain_text("Depth3 burgos foot")
    page.get_by_label("Draft").fill("1 burgos_foot")
    page.keyboard.press("Tab")
    expect(page.locator(".figures")).not_to_contain_text("to the sheer")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("No cell is suspect")).to_be_visible()

    manifest = bench.raw / "barge" / "record.toml"
    (table,) = tomllib.loads(manifest.read_text("utf-8"))["tables"]
    assert (table["unit"], table["measured_aft_from"]) == ("burgos_foot", "0 m")
    assert table["fields"] == {"sheer_height": {"at": 5}}
    assert (bench.raw / "barge" / "barge.csv").read_bytes() == AWKWARD.encode()

    commented = "# Found in a drawer.\n" + manifest.read_text("utf-8")
    manifest.write_text(commented, "utf-8")
    page.get_by_role("link", name="carena workbench").click()
    page.get_by_role("link", name="barge.csv").click()
    page.locator("select[name=unit]").select_option("ft")
    expect(page.locator(".figures")).to_contain_text("Length20 ft")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("No cell is suspect")).to_be_visible()
    assert manifest.read_text("utf-8") == commented.replace('= "burgos_foot"', '= "ft"')


def test_a_suspect_is_settled_by_keyboard_and_her_report_opens(page, bench):
    drop(page, "dinghy.csv", DINGHY.encode())
    page.locator("select[name=unit]").select_option("ft")
    expect(page.locator(".figures")).to_contain_text("6-7-4")
    page.get_by_label("Draft").fill("10 in")
    page.keyboard.press("Tab")
    expect(page.locator(".figures")).not_to_contain_text("to the sheer")
    page.get_by_role("button", name="Save").click()
    heading, corrections = page.locator("h2"), bench.raw / "dinghy" / "corrections.csv"
    expect(heading).to_have_text("WL 12 in of station 4 reads 3-3-6, perhaps 2-3-6")
    (bench.raw / "dinghy" / "page.png").write_bytes(drawings.scan())
    page.reload()
    expect(page.locator(".scan image").first).to_be_visible()
    expect(page.locator(".pair svg")).to_have_count(2)

    for keys, reading in ((["c"], "3-3-6"), (["r", *"2-3-5", "Enter"], "2-3-5")):
        for key in keys:
            page.keyboard.press(key)
        expect(heading).to_have_text("No cell is suspect")
        assert f"dinghy.csv,11,6,3-3-6,{reading}," in corrections.read_text("utf-8")
        page.keyboard.press("u")
        expect(heading).to_contain_text("reads 3-3-6")
        assert not corrections.exists()
    page.keyboard.press("a")
    page.get_by_role("button", name="Run").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Open her report").click()

    expect(opened.value.locator(".figures")).to_contain_text("Greatest beam4-11-6")


def click_on_scan(page, pixel):
    on_screen = """([x, y]) => {
        const toScreen = document.querySelector(".viewer").getScreenCTM();
        const at = new DOMPoint(x, y).matrixTransform(toScreen);
        return [at.x, at.y];
    }"""
    page.mouse.click(*page.evaluate(on_screen, list(map(float, pixel))))


def place_marks(page, view, marks):
    page.get_by_role("button", name=f"Place marks on the {view}").click()
    for pixel, *position in marks:
        click_on_scan(page, pixel)
        for text in position:
            page.keyboard.type(str(text))
            page.keyboard.press("Tab")


def test_a_drawing_is_traced_and_taken_up_again(page, bench):
    random = np.random.default_rng(0)
    drop(page, "plan.tif", drawings.scan("TIFF"), 1)
    page.get_by_label("unit").select_option("m")
    page.get_by_role("button", name="Start tracing").click()
    expect(page.locator(".viewer image").first).to_be_visible()
    place_marks(
        page, "body plan", [(drawings.in_body(y, z), y, z) for y in (-3, 3) for z in (0, 3)]
    )
    place_marks(
        page, "sheer plan", [(drawings.in_sheer(x, z), x, z) for x in (0, 20) for z in (0, 3)]
    )
    expect(page.get_by_text("2 of 3 views")).to_be_visible()

    page.get_by_text("2. Sections").click()
    page.get_by_label("Name of the section").click()
    for name, x in zip("ABCDEFG", drawings.STATIONS, strict=True):
        page.keyboard.type(f"{name}\n")
        for pixel in drawings.scattered_clicks(drawings.section(x), random):
            click_on_scan(page, pixel)
        page.keyboard.press("Enter")
    page.keyboard.type("astray\n")
    for pixel in ((60, 420), (300, 470), (500, 430)):
        click_on_scan(page, pixel)
    page.keyboard.press("c")
    expect(page.locator(".off-ink").first).to_be_visible()
    expect(page.locator("rect")).to_have_count(1)
    page.get_by_label("Remove Section astray").click()
    expect(page.locator("#status")).to_have_text("Saved")

    page.reload()
    page.get_by_role("button", name="Place A").click()
    for x in drawings.STATIONS:
        click_on_scan(page, drawings.in_sheer(x, 1.5))
    page.get_by_text("4. Outline").click()
    page.get_by_role("button", name="Keel").click()
    for x in (0, 20):
        click_on_scan(page, drawings.in_sheer(x, 0))
    page.keyboard.press("Enter")
    page.get_by_text("5. Her hull").click()
    page.get_by_label("Draft").fill("2 m")
    page.keyboard.press("Tab")
    page.keyboard.type("1.5")
    with page.expect_response(
        lambda got: "save-table" in got.url and "kg" in got.request.post_data
    ):
        page.keyboard.press("Tab")
    expect(page.locator(".figures")).to_contain_text(re.compile(r"Displacement\d"))
    assert page.locator(".faired").count() > len(drawings.STATIONS)

    bench.run()
    volume = bench.value("SELECT volume_m3 FROM ship_summary WHERE ship_id = 'plan'")
    assert volume == pytest.approx(drawings.volume(2), rel=0.01)
    assert bench.value("SELECT kg_m FROM ships WHERE ship_id = 'plan'") == 1.5
