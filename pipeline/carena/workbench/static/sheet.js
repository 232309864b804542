// A file's cells, coloured by their roles. Some can be selected by dragging, as in a spreadsheet.

import { element } from "./page.js";

const ROLES = {
  value: "value",
  label: "label",
  heading: "heading",
  unit: "unit",
  no_value: "no value",
  total: "total",
  note: "title or note",
  skipped: "left out",
  unused: "not read",
};
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, count) => first + count);

export const legend = () =>
  element("p", { class: "roles" }, Object.entries(ROLES).map(([role, words]) =>
    [element("span", { class: `as-${role}` }, words), " "]));

// `selected` is called with the top, bottom, left and right of each new selection.
export function sheetTable({ cells, cut }, selected) {
  if (!cells.length) return element("p", { class: "hint" }, "There are no cells to show.");
  const [top, bottom, right] = [[Math.min, 0], [Math.max, 0], [Math.max, 1]].map(([pick, axis]) =>
    cells.reduce((most, cell) => pick(most, cell[axis]), cells[0][axis]));
  const filled = new Map(cells.map((cell) => [`${cell[0]},${cell[1]}`, cell]));
  const columns = range(1, right);

  function cellAt(row, column) {
    const [, , printed, role, corrected] = filled.get(`${row},${column}`) ?? [];
    const changed = corrected != null && corrected !== printed;
    return element("td", { class: role && `as-${role}`, title: ROLES[role], "data-cell": `${row},${column}` },
      changed ? [element("del", {}, printed), " ", element("ins", {}, corrected)] : printed);
  }

  const table = element("table", { class: "sheet" },
    element("tr", {}, element("th"), columns.map((column) => element("th", { "data-cell": `0,${column}` }, column))),
    range(top, bottom).map((row) =>
      element("tr", {}, element("th", { "data-cell": `${row},0` }, row), columns.map((column) => cellAt(row, column)))));
  if (selected) selectByDragging(table, [top, bottom, 1, right], selected);
  return element("div", {}, table, cut && element("p", { class: "hint" }, "Only part of the file is shown."));
}

// A row's or a column's number selects the whole of it.
function selectByDragging(table, whole, selected) {
  let anchor = null;
  const placeOf = (target) => target.closest("[data-cell]")?.dataset.cell.split(",").map(Number);

  function extend(place) {
    const bounds = [0, 1].flatMap((axis) => {
      const ends = [anchor[axis], place[axis]];
      return ends.includes(0) ? whole.slice(2 * axis, 2 * axis + 2) : [Math.min(...ends), Math.max(...ends)];
    });
    for (const cell of table.querySelectorAll("td")) {
      const [row, column] = placeOf(cell);
      cell.classList.toggle("selected", row >= bounds[0] && row <= bounds[1] && column >= bounds[2] && column <= bounds[3]);
    }
    selected(bounds);
  }

  table.addEventListener("pointerdown", (event) => {
    const place = placeOf(event.target);
    if (!place) return;
    if (!(event.shiftKey && anchor)) anchor = place;
    extend(place);
  });
  table.addEventListener("pointerover", (event) => {
    const place = placeOf(event.target);
    if (event.buttons && anchor && place) extend(place);
  });
}
