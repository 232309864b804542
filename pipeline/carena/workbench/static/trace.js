// Tracing a drawing: the scan, what is drawn over it, and what the pointer and the keys do there.

import { ask, button, element, field, go, guarded, isTyping, put, shape, textBox, unitChoice } from "./page.js";
import { steps, VIEWS } from "./steps.js";
import { insertClick, Tracing, titleOf } from "./tracing.js";
import { viewer } from "./viewer.js";

export function startTracing(main, { upload, file, project }) {
  let record = file.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "_").replace(/^-+/, "");
  let unit = "";
  async function start() {
    if (!unit) throw new Error("Choose the unit that the drawing is measured in.");
    go("trace", await ask("start-tracing", { upload, record, unit }));
  }
  put(main, element("div", { class: "page" },
    element("h1", {}, file),
    element("div", { class: "fields" },
      field("Her name", textBox(record, (value) => { record = value; })),
      field("The drawing's unit", unitChoice(project.units, unit, (value) => { unit = value; }))),
    element("p", {}, button("Start tracing", start, { class: "main" }))));
}

const pathOf = (points) => `M${points.map((point) => point.slice(0, 2)).join(" ")}`;

export async function trace(main, { record, index = 0, signal }) {
  const banner = element("div", { class: "banner" });
  const [faired, curves, handles] = [1, 2, 3].map(() => shape("g"));
  // What a click on the drawing does: it adds to a `curve`, or places a `station` or a `mark`.
  let tool = {};
  let last = null;
  const tracing = new Tracing(record, index, () => {
    drawCurves();
    sidebar.update();
  });
  await tracing.load();

  const onScan = ([x, y]) => [x, y].map((at, axis) =>
    Math.round(10 * Math.min(Math.max(at, 0), tracing.shown.size[axis] - 1)) / 10);

  function changed() {
    show();
    return tracing.save();
  }

  function take(next = {}) {
    tracing.remove(...tracing.traced.filter((each) => each !== next.curve && !each.clicks.length && !each.at.x));
    [tool, last] = [next, null];
    document.activeElement.blur();
    show();
  }

  function click(place) {
    if (tool.curve) last = insertClick(tool.curve.clicks, onScan(place));
    else if (tool.station) {
      tracing.remove(...tracing.of("station").filter(({ name }) => name === tool.station));
      tracing.add("sheer", "station", tool.station).clicks.push([...onScan(place), false]);
      const placed = tracing.of("station").map(({ name }) => name);
      tool = { station: tracing.of("section").find(({ name }) => !placed.includes(name))?.name };
    } else if (tool.mark) {
      const mark = tracing.add(tool.mark, "mark");
      mark.clicks.push([...onScan(place), false]);
      if (tracing.of("mark", mark.view).length >= 4) tool = {};
      changed();
      return sidebar.focusOn(mark);
    } else return;
    changed();
  }

  function grab(target) {
    const { traced, point } = target.handle ?? {};
    return traced && {
      move(place) {
        point.splice(0, 2, ...onScan(place));
        drawHandles();
      },
      drop(moved) {
        if (traced === tool.curve) last = point;
        return moved ? changed() : show();
      },
    };
  }

  function toggleCorner() {
    if (!last) return;
    last[2] = !last[2];
    return changed();
  }

  function removeClick() {
    if (!last) return;
    tool.curve.clicks.splice(tool.curve.clicks.indexOf(last), 1);
    last = tool.curve.clicks.at(-1);
    return changed();
  }

  function finish() {
    const wasSection = tool.curve?.line === "section";
    take();
    if (wasSection) sidebar.focusOnName();
  }

  function undo() {
    if (!tracing.canUndo) return;
    const title = tool.curve && titleOf(tool.curve);
    const saving = tracing.undo();
    take({ curve: title && tracing.traced.find((each) => titleOf(each) === title) });
    return saving;
  }

  function drawCurves() {
    put(faired, sidebar.showsFaired() && tracing.shown.faired.map((line) => shape("path", { d: pathOf(line), class: "faired" })));
    put(curves, tracing.traced.map((traced) => {
      const curve = tracing.shown.curves[titleOf(traced)];
      return curve && [
        shape("path", { d: pathOf(curve.points), class: traced === tool.curve ? "curve current" : "curve" }),
        curve.off_ink.map((run) => shape("path", { d: pathOf(run), class: "off-ink" })),
      ];
    }));
  }

  // They keep their size on the screen, whatever the zoom.
  function drawHandles() {
    const drawn = tracing.traced.filter((each) => each === tool.curve || ["mark", "station"].includes(each.line));
    put(handles, drawn.map((traced) => traced.clicks.map((point) => {
      const label = { mark: tracing.of("mark", traced.view).indexOf(traced) + 1, station: traced.name }[traced.line];
      const handle = point[2] ? shape("rect", { x: -6, y: -6, width: 12, height: 12 }) : shape("circle", { r: traced.line === "mark" ? 8 : 5 });
      // While a line is traced, a click on a mark must go to the line.
      if (traced === tool.curve || !(tool.curve || tool.station || tool.mark)) handle.handle = { traced, point };
      const kind = `handle ${label ? traced.line : "click"} ${point === last ? "last" : ""}`;
      return shape("g", { class: kind, transform: `translate(${point[0]} ${point[1]}) scale(${1 / scan.scale()})` },
        traced.line === "mark" && shape("path", { d: "M-13 0H13M0-13V13" }),
        label && shape("text", { x: 7, y: -9 }, String(label)), handle);
    })));
  }

  function instruction() {
    const key = (name, label, action, disabled) => button([element("kbd", {}, name), ` ${label}`], action, { disabled });
    if (tool.curve) {
      return [
        `Click along the ${titleOf(tool.curve)}, from one end to the other. About six clicks will do. Where it turns red, add one.`,
        key("C", "Corner", toggleCorner, !last),
        key("⌫", "Remove click", removeClick, !last),
        key("Enter", "Done", finish),
      ];
    }
    const stop = key("Esc", "Stop", finish);
    if (tool.station) return [`Click on station ${tool.station} in the sheer plan.`, stop];
    if (tool.mark) {
      const number = tracing.of("mark", tool.mark).length + 1;
      return [`Click mark ${number} of 4 in the ${VIEWS[tool.mark].title.toLowerCase()}, where two lines cross. Then type its position.`, stop];
    }
    return "Roll the wheel to zoom, and drag to move about. Follow the steps on the left.";
  }

  function show() {
    put(banner, instruction(), button("Undo", undo, { title: "Ctrl+Z" }));
    scan.box.classList.toggle("aiming", Boolean(tool.curve || tool.station || tool.mark));
    drawCurves();
    drawHandles();
    sidebar.update();
  }

  const scan = viewer(record, tracing.shown.image, tracing.shown.size, { click: guarded(click), grab, zoomed: drawHandles });
  const sidebar = steps(tracing, { take, changed, redraw: drawCurves, tool: () => tool });
  put(scan.layer, faired, curves, handles);
  put(main, element("div", { class: "tracing" }, sidebar.box, element("section", {}, banner, scan.box)));
  show();

  addEventListener("keydown", guarded((event) => {
    if (isTyping(event) || (event.key === "Enter" && event.target.matches("button, summary, a"))) return;
    const plain = { c: toggleCorner, backspace: removeClick, delete: removeClick, enter: finish, escape: finish };
    const action = (event.ctrlKey || event.metaKey ? { z: undo } : plain)[event.key.toLowerCase()];
    if (action) event.preventDefault();
    return action?.();
  }), { signal });
  addEventListener("beforeunload", (event) => tracing.isSaving && event.preventDefault(), { signal });
}
