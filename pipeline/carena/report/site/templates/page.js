"use strict";

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const numberIn = (text) => parseFloat(text.replace(/[,(\u202f]/g, "").replaceAll("−", "-"));
const collator = new Intl.Collator("en", { numeric: true });

// Searches, filters and sorts a table. A long one has its later rows as JSON, each the page that
// it links to, a remark and then its cells, and never shows more rows at once than it began with.
function enliven(listing) {
  const body = listing.querySelector("tbody");
  const headings = [...listing.querySelectorAll("thead th")];
  const search = listing.querySelector("input");
  const buttons = [...listing.querySelectorAll("button")];
  const later = JSON.parse(listing.querySelector("script")?.textContent ?? "[]");
  const most = body.rows.length;
  const rows = [...body.rows]
    .map((element) => ({
      element,
      kind: element.dataset.kind,
      page: element.querySelector("a")?.getAttribute("href"),
      cells: [...element.cells].map(textOf),
    }))
    .concat(later.map(([page, remark, ...cells]) => ({ page, remark, cells })));
  let kinds = [];

  function textOf(cell) {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll("details, del").forEach((aside) => aside.remove());
    return copy.textContent.trim();
  }

  function elementOf(row) {
    const element = document.createElement("tr");
    row.cells.forEach((text, column) => {
      const cell = element.insertCell();
      cell.className = headings[column].className;
      const linked = column === 0 && row.page;
      cell.append(linked ? Object.assign(document.createElement("a"), { href: row.page, text }) : text);
      if (column === 0) cell.append(" ", Object.assign(document.createElement("small"), { textContent: row.remark }));
    });
    return element;
  }

  function show() {
    const words = plain(search?.value ?? "").split(/\s+/).filter(Boolean);
    const found = rows.filter((row) =>
      (!kinds.length || kinds.includes(row.kind)) &&
      words.every((word) => (row.words ??= plain([row.remark, ...row.cells].join(" "))).includes(word)));
    body.replaceChildren(...found.slice(0, most).map((row) => (row.element ??= elementOf(row))));
    listing.dispatchEvent(new CustomEvent("found", { detail: found }));
    const output = listing.querySelector("output");
    if (output) {
      const count = `${found.length.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
      output.value = found.length > most ? `${count}; the first ${most} are shown` : count;
    }
  }

  function sort(heading, column) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = heading.classList.contains("n");
    for (const row of rows) {
      row.key = numeric ? numberIn(row.cells[column]) : row.cells[column];
      row.empty = row.key === "" || Number.isNaN(row.key);
    }
    const compare = numeric ? (a, b) => a - b : collator.compare;
    rows.sort((a, b) => (a.empty || b.empty ? a.empty - b.empty : sign * compare(a.key, b.key)));
    show();
  }

  function filter(pressed) {
    buttons.forEach((button) => button.setAttribute("aria-pressed", button === pressed));
    kinds = pressed.value.split(" ").filter(Boolean);
    show();
  }

  headings.forEach((heading, column) => {
    heading.tabIndex = 0;
    heading.onclick = () => sort(heading, column);
    heading.onkeydown = (event) => event.key === "Enter" && sort(heading, column);
  });
  buttons.forEach((button) => (button.onclick = () => filter(button)));
  search?.addEventListener("input", show);
  // A link to another row must find it, whatever the filter.
  body.addEventListener("click", (event) => {
    if (!event.target.matches("a[href^='#']")) return;
    search.value = "";
    filter(buttons[0]);
  });
  listing.querySelector(".controls")?.removeAttribute("hidden");
  if (search) show();
}

// From a file on disk, a browser would open the figure's own file instead of saving it.
function saveFromPage(link) {
  const figure = link.closest("figure").querySelector("svg");
  const text = new XMLSerializer().serializeToString(figure);
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
}

addEventListener("DOMContentLoaded", () => document.querySelectorAll(".listing").forEach(enliven));
document.querySelectorAll("a.save").forEach((link) => (link.onclick = () => saveFromPage(link)));

let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("#as-printed details:not([open])")];
  unfolded.forEach((details) => (details.open = true));
});
addEventListener("afterprint", () => unfolded.forEach((details) => (details.open = false)));
