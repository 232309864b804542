// Going through a record's suspect cells by keyboard.

import { runner } from "./home.js";
import { ask, button, choice, drawing, element, field, figures, guarded, isTyping, problems, put, say, warn } from "./page.js";
import { sheetTable } from "./sheet.js";
import { viewer } from "./viewer.js";

const key = (name) => element("kbd", {}, name);

export async function proofread(main, { record, signal }) {
  const [card, sheetBox, scanBox, hulls] = [1, 2, 3, 4].map(() => element("div"));
  const settled = [];
  let found, typed, evidence;
  let at = 0;
  let busy = false;

  const suspect = () => found.suspects[at];
  const cell = (more) => {
    const { file, file_row, file_column } = suspect();
    return { record, file, file_row, file_column, ...more };
  };

  // A key that is held down must not settle cells that the user has not seen.
  const alone = (action) => async () => {
    if (busy) return;
    busy = true;
    try {
      warn("");
      await action();
    } finally {
      busy = false;
    }
  };

  async function settle(how) {
    const done = await ask("settle", cell({ ...how, reason: evidence.value.trim() || null, version: found.version }));
    settled.push(done.length);
    say(`Saved: “${suspect().printed}” ${how.right ? "is right as printed" : `is read as “${done.corrected}”`}.`);
    await load();
  }

  const actions = {
    a: alone(() => suspect()?.suggested && settle({})),
    c: alone(() => suspect() && !suspect().unreadable && settle({ right: true })),
    r: () => typed?.select(),
    u: alone(async () => {
      if (!settled.length) return;
      await ask("undo", { record, version: found.version, length: settled.at(-1) });
      settled.pop();
      say("Undone.");
      await load();
    }),
    ArrowDown: alone(() => move(1)),
    ArrowUp: alone(() => move(-1)),
  };
  const retype = alone(() => typed.value.trim() && settle({ reading: typed.value.trim() }));

  function move(step) {
    at = (at + step + found.suspects.length) % (found.suspects.length || 1);
    return show();
  }

  async function load() {
    found = await ask("suspects", { record });
    at = Math.max(Math.min(at, found.suspects.length - 1), 0);
    await show();
  }

  async function show() {
    const undo = button([key("U"), " Undo"], actions.u, { disabled: !settled.length });
    if (!suspect()) {
      const failed = found.problems.some(({ severity }) => severity === "error");
      typed = null;
      put(card,
        element("h2", {}, failed ? "The record has errors" : "No cell is suspect"),
        problems(found.problems),
        element("div", { class: "buttons" }, runner(await ask("overview"), record), undo));
      put(sheetBox);
      put(hulls, found.hull && [figures(found.hull), drawing(found.hull.lines), drawing(found.hull.body)]);
      return;
    }
    const { file, file_row, file_column, printed, suggested, offset, reason, unreadable } = suspect();
    const { sheet, before, after } = await ask("suspect", cell());
    typed = element("input", { value: suggested ?? printed, size: 10, onkeydown: (event) => event.key === "Enter" && retype() });
    evidence = element("input", { placeholder: "optional, like: So on the plan." });
    put(card,
      element("p", { class: "hint" }, `Suspect ${at + 1} of ${found.suspects.length}: ${file}, row ${file_row}, column ${file_column}`),
      element("h2", {}, offset || "The cell ", "reads ", element("mark", {}, printed), suggested && [", perhaps ", element("ins", {}, suggested)]),
      element("p", {}, `${reason} Look it up in the book.`),
      element("div", { class: "buttons" },
        button([key("A"), ` Accept ${suggested ?? ""}`], actions.a, { class: "main", disabled: !suggested }),
        button([key("C"), ` Confirm ${printed} as printed`], actions.c, { disabled: Boolean(unreadable) }),
        undo,
        found.suspects.length > 1 && button([key("↓"), " Next"], actions.ArrowDown)),
      element("div", { class: "fields" }, field([key("R"), " Retype it, then press Enter"], typed), field("Your evidence", evidence)));
    put(sheetBox, sheetTable(sheet));
    const doubted = sheetBox.querySelector(`[data-cell="${file_row},${file_column}"]`);
    doubted?.classList.add("suspect");
    doubted?.scrollIntoView({ block: "nearest", inline: "nearest" });
    const versions = [["As printed", before], [`With ${suggested}`, after]].filter(([, hull]) => hull);
    put(hulls,
      element("div", { class: "pair" }, versions.map(([title, hull]) =>
        element("div", {}, element("h3", {}, title), drawing(hull.body), figures({ figures: hull.figures.slice(-1) })))),
      versions.map(([title, hull]) => [element("h3", {}, title), drawing(hull.lines)]));
  }

  async function showScan(file) {
    const { size } = await ask(`scan?${new URLSearchParams({ record, file })}`);
    const chooser = found.scans.length > 1 && choice(found.scans.map((each) => [each, each]), file, showScan);
    put(scanBox, element("h3", {}, "The page ", chooser), element("div", { class: "scan" }, viewer(record, file, size).box));
  }

  addEventListener("keydown", guarded((event) => {
    if (event.key === "Escape") document.activeElement.blur();
    const action = actions[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.repeat || isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    return action();
  }), { signal });

  put(main, element("div", { class: "halves" },
    element("section", {}, card, element("div", { class: "scroll" }, sheetBox)),
    element("section", {}, scanBox, hulls)));
  await alone(load)();
  if (found.scans.length) {
    const stem = (name) => name.replace(/\.[^.]*$/, "");
    await showScan(found.scans.find((scan) => stem(scan) === stem(suspect()?.file ?? "")) ?? found.scans[0]);
  }
}
