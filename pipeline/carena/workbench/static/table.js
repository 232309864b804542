// Reading a table: the sheet beside the hull that it gives, and changing the reading by pointing.

import {
  ask, button, choice, drawing, element, field, figures, go, problems, put, say, textBox, unitChoice, warn,
} from "./page.js";
import { legend, sheetTable } from "./sheet.js";

const MEANINGS = {
  table: "The table",
  stations: "The stations",
  waterlines: "The waterlines",
  sheer_height: "Heights of the sheer",
  sheer_half_breadth: "Half-breadths of the sheer",
  keel_height: "Heights of the keel",
  bow: "The bow",
  leave_out: "To be left out",
};
const CHOICES = {
  notation: ["Numbers are", {
    "": "decimals",
    "feet-inches": "feet and inches",
    "feet-inches-eighths": "feet, inches and eighths",
    "feet-inches-lines": "feet, inches and lines (twelfths)",
  }],
  layout: ["Layout", { "": "a grid", lines: "a table of named lines", points: "a list of points" }],
};
const SPACINGS = {
  station_spacing: ["Spacing of numbered stations", "like 2"],
  waterline_spacing: ["Spacing of numbered waterlines", "like 0.5"],
};
const SHIP = { draft: ["Draft", "like 2.5, in that unit"], kg: ["Height of her centre of gravity", "optional"] };

export async function readTable(main, { upload, record, index = 0, project, signal }) {
  const [sheetBox, pointing, hullBox, settingsBox, saving] = [1, 2, 3, 4, 5].map(() => element("div"));
  const earlier = [];
  let changes = { table: {}, ship: {} };
  let shown, selection, name;
  let turn = Promise.resolve();

  const request = (more) => ({ upload, record, index, version: shown?.version, ...changes, ...more });

  // One change at a time, so that each starts from the last. One that is refused changes nothing.
  function change(making) {
    const done = turn.then(async () => {
      say("Reading…");
      const asked = request(making());
      try {
        shown = await ask("try-table", asked);
      } finally {
        say("");
      }
      earlier.push(changes);
      changes = shown.changes;
      warn("");
      show();
    });
    turn = done.catch(() => {});
    return done;
  }

  const set = (part, key) => (value) => change(() => ({ [part]: { ...changes[part], [key]: value || null } }));

  async function undo() {
    const before = earlier.at(-1);
    await change(() => before);
    earlier.splice(-2);
    showSaving();
  }

  async function save() {
    await turn;
    const saved = await ask("save-table", request({ record: upload ? name : record }));
    earlier.length = 0;
    go("proofread", { record: saved.record });
  }

  function showPointing() {
    put(pointing,
      element("p", {}, selection ? "The selected cells are:" : "If the colours are wrong, drag over some cells, and say what they are:"),
      element("div", { class: "buttons" }, Object.entries(MEANINGS).map(([meaning, label]) =>
        button(label, () => {
          const pointed = { meaning, selection };
          return change(() => pointed);
        }, { disabled: !selection }))));
  }

  function showSaving() {
    const unanswered = Object.keys(shown.questions).length > 0;
    put(saving, element("div", { class: "buttons saving" },
      upload && field("Her name", textBox(name, (value) => { name = value; })),
      button("Undo", undo, { disabled: earlier.length < 2 }),
      button("Save, and proofread", save, { class: "main", disabled: unanswered })));
  }

  function settingFields() {
    const { settings, questions, sheets } = shown;
    const text = (key, label, placeholder) => field(label, textBox(settings[key], set("table", key), { placeholder }));
    const controls = {
      sheet: sheets.length > 0 && field("Sheet", choice([["", "Choose…"], ...sheets.map((each) => [each, each])], settings.sheet ?? "", set("table", "sheet"))),
      unit: field("Unit", unitChoice(project.units, settings.unit ?? "", set("table", "unit"))),
    };
    if (settings.kind === "offsets" || !settings.kind) {
      for (const [key, [label, options]] of Object.entries(CHOICES)) {
        const plain = { notation: "decimal", layout: "grid" }[key];
        const value = settings[key] === plain ? "" : (settings[key] ?? "");
        controls[key] = field(label, choice(Object.entries(options), value, (chosen) => set("table", key)(chosen || plain)));
      }
      for (const [key, [label, example]] of Object.entries(SHIP)) {
        controls[key] = field(label, textBox(shown.ship[key], set("ship", key), { placeholder: example }));
      }
      for (const [key, [label, example]] of Object.entries(SPACINGS)) controls[key] = text(key, label, example);
    }
    // What was asked for, and has been answered, must still be there to change.
    for (const key of [...Object.keys(questions), ...Object.keys(changes.table)]) {
      if (!["rows", "columns", "stations"].includes(key) && !key.endsWith(".at")) controls[key] ||= text(key, key.replaceAll("_", " "));
    }
    for (const [key, question] of Object.entries(questions)) {
      controls[key].classList.add("asked");
      put(controls[key].firstChild, question);
    }
    return Object.entries(controls).map(([key, control]) => {
      control?.lastChild?.setAttribute("name", key);
      return control;
    });
  }

  function show() {
    const focused = document.activeElement;
    const typed = focused.matches("input[name]") && focused.value !== focused.defaultValue && focused.value;
    name ??= shown.name;
    selection = null;
    put(sheetBox, sheetTable(shown.sheet, (bounds) => {
      selection = bounds;
      showPointing();
    }));
    put(settingsBox, element("div", { class: "fields" }, settingFields()));
    const again = focused.name && settingsBox.querySelector(`[name="${CSS.escape(focused.name)}"]`);
    if (again) {
      again.focus();
      // What is being typed in the next box must outlast the answer to this one.
      if (typed && typed.trim() !== again.value) again.addEventListener("blur", () => again.dispatchEvent(new Event("change")), { once: true });
      if (typed) again.value = typed;
    }
    const { hull } = shown;
    put(hullBox,
      hull && figures(hull),
      problems(shown.problems),
      hull ? [drawing(hull.lines), drawing(hull.body)] : element("p", { class: "hint" }, "This reading gives no hull."));
    showPointing();
    showSaving();
  }

  addEventListener("beforeunload", (event) => earlier.length > 1 && event.preventDefault(), { signal });
  await change(() => ({}));
  put(main, element("div", { class: "halves" },
    element("section", {}, element("h2", {}, shown.file), pointing, element("div", { class: "scroll" }, sheetBox), legend()),
    element("section", {}, settingsBox, saving, hullBox)));
}
