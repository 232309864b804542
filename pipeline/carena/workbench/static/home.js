// The first page: dropping a file in, the records that there are, and running them.

import { ask, button, element, go, link, put, say } from "./page.js";

const IMAGE = /\.(png|jpe?g|tiff?)$/i;

export function home(main, { project }) {
  const more = project.record_count - project.records.length;
  put(main, element("div", { class: "page" },
    element("h1", {}, project.project),
    element("div", { class: "drops" },
      dropPlace("Read a table", "A table of offsets: CSV, a workbook, or another program's file."),
      dropPlace("Trace a drawing", "A scanned lines plan: PNG, JPEG or TIFF.")),
    project.records.length > 0 && [
      element("h2", {}, "Records"),
      runner(project),
      element("table", { class: "records" }, project.records.map(recordRow)),
      more > 0 && element("p", { class: "hint" }, `There are ${more} more in data/raw.`),
    ]));
}

function dropPlace(title, about) {
  async function take(file) {
    if (!file) return;
    say(`Reading ${file.name}…`);
    const { upload } = await ask(`upload?${new URLSearchParams({ name: file.name })}`, file);
    go(IMAGE.test(file.name) ? "drawing" : "table", { upload, file: file.name });
  }
  return element("label", { class: "drop", ondrop: (event) => take(event.dataTransfer.files[0]) },
    element("b", {}, title),
    element("span", {}, about),
    element("span", { class: "hint" }, "Drop it here, or click to choose it."),
    element("input", { type: "file", onchange: (event) => take(event.target.files[0]) }));
}

function recordRow(record) {
  const tables = record.tables.map(({ file, traced }, index) =>
    link(file, traced ? "trace" : "table", { record: record.id, index }));
  const listed = tables.length > 3 ? element("details", {}, element("summary", {}, `${tables.length} tables`), tables) : tables;
  return element("tr", {},
    element("td", {}, element("b", {}, record.id), element("div", { class: "hint" }, record.title)),
    element("td", { class: "files" }, listed),
    element("td", {}, link("Proofread", "proofread", { record: record.id })),
    element("td", {}, record.page && reportLink("Report", record.page)));
}

const reportLink = (label, page, more = {}) =>
  element("a", { href: `reports/${page}`, target: "_blank", rel: "noopener", ...more }, label);

// A button that runs the project, shows how far it has got, and then leads to the report.
export function runner(project, record) {
  const box = element("div", { class: "run" });

  function idle(overview, errors = []) {
    const page = overview.records.find(({ id }) => id === record)?.page ?? "index.html";
    put(box,
      overview.stale
        ? [button("Run", run, { class: "main" }), element("span", { class: "hint" }, "Calculate everything, and write the report.")]
        : reportLink(record ? "Open her report" : "Open the report", page, { class: "button main" }),
      element("ul", { class: "problems" }, errors.map((error) => element("li", { class: "error" }, error))));
  }

  async function run() {
    let state = await ask("run", {});
    while (state.running) {
      put(box, element("progress", { value: state.share }), [state.stage, state.detail].filter(Boolean).join(": "));
      await new Promise((resolve) => setTimeout(resolve, 200));
      state = await ask("run");
    }
    idle(await ask("overview"), state.errors);
  }

  idle(project);
  return box;
}
