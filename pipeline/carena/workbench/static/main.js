// The part of the address after # says which view is shown, so that Back and reloading work.

import { home } from "./home.js";
import { ask, guarded, put, say, warn } from "./page.js";
import { proofread } from "./proofread.js";
import { readTable } from "./table.js";
import { startTracing, trace } from "./trace.js";

const VIEWS = {
  table: [readTable, "Read a table"],
  proofread: [proofread, "Proofread"],
  drawing: [startTracing, "Trace a drawing"],
  trace: [trace, "Trace a drawing"],
};
let leaving = new AbortController();

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  const parameters = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const [view, title] = Object.hasOwn(VIEWS, parameters.view) ? VIEWS[parameters.view] : [home];
  // A view that is left goes on filling only its own element, which is no longer in the page.
  const main = document.createElement("main");
  document.querySelector("main").replaceWith(main);
  put(document.querySelector("#trail"), [parameters.record, title].filter(Boolean).map((part) => ` / ${part}`));
  warn("");
  say("");
  await view(main, { ...parameters, signal, project: await ask("overview") });
}

addEventListener("hashchange", guarded(show));
// A file that misses its target would take the place of the page.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
guarded(show)();
