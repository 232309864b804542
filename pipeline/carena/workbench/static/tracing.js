// What is traced on a drawing, and keeping it saved. Each change is written at once.

import { ask, say, warn } from "./page.js";

export const titleOf = (traced) => `${traced.line} ${traced.name}`.trim();

export class Tracing {
  #earlier = [];
  #saving = null;
  #unsaved = false;
  #askAgain = false;

  // `answered` is called whenever the server has worked out the curves and the hull anew.
  constructor(record, index, answered) {
    this.request = { record, index, waterlines: "", buttocks: "" };
    this.answered = answered;
  }

  async load() {
    this.shown = await ask("tracing", this.request);
    this.traced = this.shown.traced;
    this.saved = JSON.stringify(this.traced);
  }

  of(line, view) {
    return this.traced.filter((each) => each.line === line && (!view || each.view === view));
  }

  add(view, line, name = "") {
    const traced = { view, line, name, clicks: [], at: {} };
    this.traced.push(traced);
    return traced;
  }

  remove(...lines) {
    this.traced = this.traced.filter((each) => !lines.includes(each));
  }

  get canUndo() {
    return this.#earlier.length > 0;
  }

  get isSaving() {
    return this.#saving !== null;
  }

  // Call this after any change to `traced`.
  save() {
    this.#earlier.push(this.saved);
    return this.#write();
  }

  undo() {
    this.traced = JSON.parse(this.#earlier.pop());
    return this.#write();
  }

  #write() {
    this.saved = JSON.stringify(this.traced);
    this.#unsaved = true;
    return this.refresh();
  }

  // Clicks that come while one request is on its way all go in the next.
  refresh() {
    this.#askAgain = true;
    this.#saving ??= this.#send().finally(() => {
      this.#saving = null;
    });
    return this.#saving;
  }

  async #send() {
    say("Saving…");
    while (this.#askAgain) {
      const traced = this.#unsaved ? JSON.parse(this.saved) : null;
      this.#askAgain = this.#unsaved = false;
      try {
        this.shown = await ask("tracing", { ...this.request, traced, version: this.shown.version });
      } catch (error) {
        this.#unsaved ||= traced !== null;
        say("Not saved");
        return warn(error.message);
      }
      this.answered();
    }
    warn("");
    say("Saved");
  }
}

// A new click goes where it lengthens the line least: at an end, or between two others.
export function insertClick(clicks, [across, down]) {
  const away = ([x, y]) => Math.hypot(x - across, y - down);
  const detours = clicks.map((click, at) => {
    if (at === 0) return away(click);
    const before = clicks[at - 1];
    return away(before) + away(click) - Math.hypot(click[0] - before[0], click[1] - before[1]);
  });
  const least = Math.min(...detours);
  const at = clicks.length && least < away(clicks.at(-1)) ? detours.indexOf(least) : clicks.length;
  const click = [across, down, false];
  clicks.splice(at, 0, click);
  return click;
}
