"""The pages in headless Chromium, each in a frame as wide as a phone, with a script to work it."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from pages import ODD_NAME

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
pytestmark = pytest.mark.skipif(BROWSER is None, reason="no Chromium")

OPTIONS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
if os.name == "posix" and os.geteuid() == 0:
    OPTIONS.append("--no-sandbox")

LISTEN = "<script>const errors = []; onerror = (message) => errors.push(message);</script>"
PROBE = """<script>onload = () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const column = (list, n) =>
    all(`${list} tbody tr`).map((row) => row.cells[n].innerText.split("\\n")[0].trim());
  const press = (selector, text) => all(selector).find((e) => e.innerText.includes(text)).click();
  const search = (list, text) => {
    const input = document.querySelector(`${list} input`);
    input.value = text;
    input.dispatchEvent(new Event("input"));
  };
  const found = { overflow: document.documentElement.scrollWidth - innerWidth, errors };
  found.cutOff = all("figure text").filter((text) => {
    const [own, sheet] = [text, text.closest("svg[role]")].map((e) => e.getBoundingClientRect());
    return Math.max(sheet.left - own.left, own.right - sheet.right, own.bottom - sheet.bottom) > 1;
  }).map((text) => text.textContent);
  try { STEPS } catch (error) { errors.push(String(error)); }
  parent.postMessage([NAME, found], "*");
};</script>"""
FRAMES = """<!doctype html><meta charset="utf-8"><pre></pre><script>
const found = {};
onmessage = ({ data: [name, result] }) => {
  found[name] = result;
  document.querySelector("pre").textContent = JSON.stringify(found);
};</script>"""

INDEX = """
  press("#ships th", "Displacement");
  found.sorted = column("#ships", 4);
  const [up, across] = all("#plot select");
  [up.value, across.value] = ["3", "1"];
  up.dispatchEvent(new Event("change", { bubbles: true }));
  found.plotted = all("#plot circle + title").map((title) => title.textContent);
  search("#ships", "NINA b>");
  found.searched = column("#ships", 0);
"""
FLEET = """
  found.count = document.querySelector("#ships output").value;
  press("#ships th", "Displacement");
  press("#ships th", "Displacement");
  found.largest = column("#ships", 0)[0];
  search("#ships", "s0555");
  found.searched = column("#ships", 0);
"""
SOURCE = """
  press("#audit button", "first slip");
  found.first = column("#audit", 0);
  press("#audit button", "All inconsistent");
  found.inconsistent = column("#audit", 0);
  press("#audit button", "Inherits");
  press("#audit td a", "p. 2");
  found.followed = column("#audit", 0);
"""
SHIP = """
  const link = document.querySelector("a.save");
  link.addEventListener("click", (event) => event.preventDefault());
  link.click();
  found.saved = [link.protocol, link.download];
"""


def browse(folder, *arguments):
    command = [BROWSER, *OPTIONS, f"--user-data-dir={folder / 'profile'}", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=True)


@pytest.fixture(scope="module")
def seen(site, large_site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("browser")
    frames = FRAMES
    for name, page, steps in (
        ("index", site / "index.html", INDEX),
        ("fleet", large_site / "index.html", FLEET),
        ("source", site / "sources/yard.html", SOURCE),
        ("ship", site / "ships/cutter.html", SHIP),
    ):
        probe = PROBE.replace("STEPS", steps).replace("NAME", json.dumps(name))
        text = page.read_text("utf-8").replace("<body>", "<body>" + LISTEN) + probe
        (folder / f"{name}.html").write_text(text, "utf-8")
        frames += f'<iframe src="{name}.html" width="360" height="700"></iframe>'
    (folder / "frames.html").write_text(frames, "utf-8")
    done = browse(
        folder, "--virtual-time-budget=5000", "--dump-dom", (folder / "frames.html").as_uri()
    )
    return json.loads(html.unescape(re.search("<pre>(.*)</pre>", done.stdout)[1]))


def test_pages_run_without_error_and_fit_a_phone(seen):
    assert len(seen) == 4
    for found in seen.values():
        assert (found["errors"], found["cutOff"]) == ([], [])
        assert found["overflow"] <= 0


def test_ships_sort_as_numbers_and_are_found_without_accents(seen):
    assert seen["index"]["sorted"][-5:] == ["900.0", "1,800", "3,600", "7,200", "14,400"]
    assert seen["index"]["searched"] == [ODD_NAME] * 5


def test_ships_are_plotted_by_any_two_figures(seen):
    assert "box box · box: 10.00; 1.000" in seen["index"]["plotted"]
    assert len(seen["index"]["plotted"]) == 3


def test_search_and_sort_reach_the_ships_beyond_those_shown(seen):
    assert seen["fleet"]["count"] == "620 of 620; the first 500 are shown"
    assert seen["fleet"]["largest"] == "s0619"
    assert seen["fleet"]["searched"] == ["s0555"]


def test_audit_filters_by_verdict_and_an_heir_leads_to_its_first_slip(seen):
    assert seen["source"]["first"] == ["p. 2"]
    assert seen["source"]["inconsistent"] == ["p. 2", "p. 3"]
    assert seen["source"]["followed"] == ["p. 1", "p. 2", "p. 3", "p. 4"]


def test_figure_saves_from_the_page_itself(seen):
    assert seen["ship"]["saved"] == ["blob:", "cutter-lines.svg"]
