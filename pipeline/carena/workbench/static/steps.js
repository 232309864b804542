// The steps of tracing a drawing, beside it: marks, sections, stations, outline, and her hull.

import { runner } from "./home.js";
import { ask, button, drawing, element, field, figures, problems, put, textBox } from "./page.js";
import { titleOf } from "./tracing.js";

const [FORWARD, OUT, UP] = [["x", "forward"], ["y", "out"], ["z", "up"]];
export const VIEWS = {
  body: { title: "Body plan", axes: [OUT, UP], hint: "Out is from the centreline, with a minus to its left. Up is from the base." },
  sheer: { title: "Sheer plan", axes: [FORWARD, UP], hint: "Forward is from any origin that you like, such as the after perpendicular." },
  "half-breadth": { title: "Half-breadth plan", axes: [FORWARD, OUT], hint: "Optional: with it, her waterlines are drawn back there as a check." },
};
const OUTLINE = { stem: "Stem", post: "Sternpost", keel: "Keel", sheer: "Sheer" };
const hint = (text) => element("p", { class: "hint" }, text);

export function steps(tracing, { take, changed, redraw, tool }) {
  const [marks, sections, stations, outline, hull, running] = [1, 2, 3, 4, 5, 6].map(() => element("div"));
  const found = element("div");
  const showing = element("input", { type: "checkbox", checked: true, onchange: redraw });
  const nameBox = element("input", { size: 6, "aria-label": "Name of the section", placeholder: "name", onkeydown: (event) => event.key === "Enter" && traceSection() });
  const counts = [1, 2, 3, 4].map(() => element("small"));
  const markBoxes = new Map();
  const drawnFrom = new Map();

  // A part is made again only if what it shows has changed, or typing in it would be lost.
  function keep(box, facts, make) {
    const text = JSON.stringify(facts);
    if (drawnFrom.get(box) !== text) put(box, make());
    drawnFrom.set(box, text);
  }

  function remove(...lines) {
    tracing.remove(...lines);
    take();
    return changed();
  }

  const removal = (title, lines) => button("×", () => remove(...lines()), { "aria-label": `Remove ${title}`, class: "small" });
  const named = (line, name) => tracing.of(line).filter((each) => each.name === name);
  const edit = (view, line, name = "") => take({ curve: named(line, name)[0] ?? tracing.add(view, line, name) });

  function traceSection() {
    const name = nameBox.value.trim();
    if (!name) throw new Error("Type the section's name first, as the drawing gives it.");
    nameBox.value = "";
    edit("body", "section", name);
  }

  function inkOf(traced) {
    const curve = tracing.shown.curves[titleOf(traced)];
    if (!curve || traced.clicks.length < 2) return ["hint", "needs more clicks"];
    return [curve.lost ? "lost" : "hint", `${Math.floor(100 * curve.share_on_ink)}% on ink`];
  }

  function curveRow(view, line, name, label) {
    const [traced] = named(line, name);
    const [kind, words] = traced ? inkOf(traced) : [];
    return element("div", { class: "row" },
      button(label, () => edit(view, line, name), { "aria-pressed": String(Boolean(traced) && traced === tool().curve) }),
      element("span", { class: kind }, words),
      traced && removal(label, () => named(line, name)));
  }

  function markRow(view, number) {
    const mark = () => tracing.of("mark", view)[number];
    const boxes = VIEWS[view].axes.map(([axis, word]) => textBox(mark().at[axis], (value) => {
      mark().at[axis] = value;
      // The box shows this already, and making it again would take the caret from the next.
      drawnFrom.set(marks, JSON.stringify(markFacts()));
      return changed();
    }, { size: 7, placeholder: word, "aria-label": `${VIEWS[view].title}, mark ${number + 1}, ${word}` }));
    markBoxes.set(mark(), boxes[0]);
    return element("div", { class: "row" }, element("span", { class: "number" }, `Mark ${number + 1}`), boxes, removal(`mark ${number + 1}`, () => [mark()]));
  }

  const markFacts = () => tracing.of("mark").map(({ view, at }) => [view, at]);
  const stationFacts = () => tracing.of("section").map(({ name }) => [name, named("station", name), tool().station === name]);

  function stationRow({ name }) {
    const [station] = named("station", name);
    function type(x) {
      tracing.remove(...named("station", name));
      if (x) tracing.add("sheer", "station", name).at.x = x;
      drawnFrom.set(stations, JSON.stringify(stationFacts()));
      return changed();
    }
    return element("div", { class: "row" },
      button(`Place ${name}`, () => take({ station: name }), { "aria-pressed": String(tool().station === name) }),
      textBox(station?.at.x, type, { size: 9, placeholder: station ? "placed ✓" : "or type it", "aria-label": `Position of station ${name}` }));
  }

  function update() {
    const { shown } = tracing;
    const curveFacts = (lines) => lines.map((each) => [titleOf(each), inkOf(each), each === tool().curve]);
    const ends = Object.keys(OUTLINE).flatMap((line) => tracing.of(line));
    keep(marks, markFacts(), () => Object.entries(VIEWS).map(([view, { title, axes, hint: words }]) => {
      const own = tracing.of("mark", view);
      return [
        element("h3", {}, title),
        hint(words),
        own.length > 0 && element("div", { class: "row axes hint" }, ["", ...axes.map(([, word]) => word)].map((word) => element("span", {}, word))),
        own.map((_, number) => markRow(view, number)),
        own.length < 4 && button(`Place marks on the ${title.toLowerCase()}`, () => take({ mark: view })),
      ];
    }));
    keep(sections, curveFacts(tracing.of("section")), () =>
      tracing.of("section").map(({ name }) => curveRow("body", "section", name, `Section ${name}`)));
    keep(stations, stationFacts(), () => tracing.of("section").map(stationRow));
    keep(outline, curveFacts(ends), () => Object.entries(OUTLINE).map(([line, label]) => curveRow("sheer", line, "", label)));
    keep(hull, shown.hull, () => (shown.hull ? [figures(shown.hull), drawing(shown.hull.body)] : hint("She appears when three sections have their stations.")));
    keep(found, shown.problems, () => problems(shown.problems.filter(({ message }) => !message.startsWith("The tracing gives no hull")).map((each) => ({ ...each, place: "" }))));
    keep(running, [shown.version, shown.manifest_version], () => shown.hull && runner({ stale: true, records: [] }, tracing.request.record));
    const done = [`${shown.calibrated.length} of 3 views`, tracing.of("section").length, tracing.of("station").length, ends.length];
    for (const [number, count] of done.entries()) put(counts[number], count);
  }

  // One at a time, since each needs the version of record.toml that the last has left.
  let stating = Promise.resolve();
  const state = (key) => (value) => {
    const { record, index } = tracing.request;
    const done = stating.then(async () => {
      await ask("save-table", { record, index, version: tracing.shown.manifest_version, ship: { [key]: value || null } });
      await tracing.refresh();
    });
    stating = done.catch(() => {});
    return done;
  };
  const drawBack = (key) => (value) => {
    tracing.request[key] = value;
    return tracing.refresh();
  };
  const due = [!tracing.shown.calibrated.length, !tracing.of("section").length, !tracing.shown.hull, false, true].indexOf(true);
  const step = (number, title, ...parts) =>
    element("details", { name: "step", open: number === due }, element("summary", {}, `${number + 1}. ${title} `, counts[number]), parts);

  const box = element("aside", {},
    step(0, "Marks",
      hint(`In each view, click four places whose positions you know, far apart, such as the corners of its grid. Positions are in ${tracing.shown.unit}.`), marks),
    step(1, "Sections",
      hint("Name a section of the body plan, and click along it from the keel to the sheer."),
      element("div", { class: "row" }, nameBox, button("Trace it", traceSection, { class: "main" })), sections),
    step(2, "Stations", hint("Say where each section stands: click its station in the sheer plan, or type its position. Positions grow toward the bow, so type a distance abaft the bow with a minus."), stations),
    step(3, "Outline", hint("Trace these in the sheer plan, along the rabbet. What you leave out is taken from the sections."), outline),
    step(4, "Her hull",
      element("div", { class: "fields" },
        field("Draft", textBox(tracing.shown.ship.draft, state("draft"), { placeholder: "like 12.5" })),
        field("Height of G", textBox(tracing.shown.ship.kg, state("kg"), { placeholder: "optional" })),
        field("Waterlines to draw", textBox("", drawBack("waterlines"), { placeholder: "like: every 2" })),
        field("Buttocks to draw", textBox("", drawBack("buttocks"), { placeholder: "like: 2.5; 5" }))),
      element("label", { class: "row" }, showing, "Draw the faired hull over the scan, in green"),
      hull, running),
    found);
  return {
    box,
    update,
    showsFaired: () => showing.checked,
    focusOn: (mark) => markBoxes.get(mark)?.focus(),
    focusOnName: () => nameBox.focus(),
  };
}
