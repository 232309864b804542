// Plots the ships that the search finds, by any two of the figures in their table.
function plotShips(listing, figure) {
  const [up, across] = figure.querySelectorAll("select");
  const logarithmic = figure.querySelector("input");
  const sheet = figure.querySelector("svg");
  const frame = { left: 70, right: 1060, top: 12, bottom: 330 };
  const mostNamed = 30;
  let rows = [];

  function add(parent, tag, attributes, text = "") {
    const element = document.createElementNS(sheet.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.textContent = text;
    return parent.appendChild(element);
  }

  function scale(values, start, end) {
    const bend = logarithmic.checked ? Math.log10 : (value) => value;
    const bent = values.map(bend);
    const [least, most] = [Math.min, Math.max].map((pick) => bent.reduce((a, b) => pick(a, b)));
    const wanted = (most - least || Math.abs(most) || 1) / 7;
    const decade = 10 ** Math.floor(Math.log10(wanted));
    const round = decade * [1, 2, 5, 10].find((step) => step * decade >= wanted);
    const step = logarithmic.checked ? Math.max(1, round) : round;
    const [first, last] = [Math.floor(least / step - 1e-6), Math.ceil(most / step + 1e-6)];
    const ticks = Array.from({ length: last - first + 1 }, (_, count) => (first + count) * step);
    return {
      place: (value) => start + ((bend(value) / step - first) / (last - first)) * (end - start),
      ticks: logarithmic.checked ? ticks.map((power) => 10 ** power) : ticks,
    };
  }

  function draw() {
    const points = rows
      .map((row) => ({ row, texts: [row.cells[across.value], row.cells[up.value]] }))
      .map((point) => ({ ...point, x: numberIn(point.texts[0]), y: numberIn(point.texts[1]) }))
      .filter(({ x, y }) => (logarithmic.checked ? x > 0 && y > 0 : Number.isFinite(x + y)));
    sheet.replaceChildren();
    if (!points.length) return add(sheet, "text", { x: frame.left, y: 40 }, "No ship has both.");
    const x = scale(points.map((point) => point.x), frame.left, frame.right);
    const y = scale(points.map((point) => point.y), frame.bottom, frame.top);
    const label = (tick) => tick.toLocaleString("en", { maximumSignificantDigits: 6 });
    for (const tick of x.ticks) {
      add(sheet, "path", { d: `M${x.place(tick)} ${frame.top}V${frame.bottom}`, stroke: "#dde1e5" });
      add(sheet, "text", { x: x.place(tick), y: frame.bottom + 17, "text-anchor": "middle" }, label(tick));
    }
    for (const tick of y.ticks) {
      add(sheet, "path", { d: `M${frame.left} ${y.place(tick)}H${frame.right}`, stroke: "#dde1e5" });
      add(sheet, "text", { x: frame.left - 7, y: y.place(tick) + 4, "text-anchor": "end" }, label(tick));
    }
    add(sheet, "text", { x: 565, y: 370, "text-anchor": "middle" }, across.selectedOptions[0].text);
    add(sheet, "text", { transform: "translate(12 170) rotate(-90)", "text-anchor": "middle" }, up.selectedOptions[0].text);
    const named = [];
    for (const point of points) {
      const [cx, cy] = [x.place(point.x), y.place(point.y)];
      const mark = add(sheet, "a", point.row.page ? { href: point.row.page } : {});
      const fill = /[(†]/.test(point.texts.join()) ? "#fff" : "#0072b2";
      add(mark, "circle", { cx, cy, r: points.length > 200 ? 2 : 4, fill, stroke: "#0072b2" });
      add(mark, "title", {}, `${point.row.cells[0]}: ${point.texts.join("; ")}`);
      const clear = named.every(([left, level]) => Math.abs(left - cx) > 150 || Math.abs(level - cy) > 13);
      if (points.length <= mostNamed && clear) {
        const name = point.row.element?.cells[0].querySelector("a")?.text ?? point.row.cells[0];
        const side = cx > 900 ? { x: cx - 8, "text-anchor": "end" } : { x: cx + 8 };
        add(mark, "text", { ...side, y: cy + 4, fill: "#59636e" }, name.length > 24 ? `${name.slice(0, 23)}…` : name);
        named.push([cx, cy]);
      }
    }
  }

  [...listing.querySelectorAll("thead th")].forEach((heading, column) => {
    if (!heading.classList.contains("n")) return;
    const unit = heading.querySelector("small")?.textContent;
    const title = heading.firstChild.textContent.trim() + (unit ? ` [${unit}]` : "");
    [up, across].forEach((select) => select.add(new Option(title, column)));
  });
  const wanted = [...up.options].findIndex((option) => option.text.startsWith("Displacement"));
  up.selectedIndex = wanted > 0 ? wanted : 1;
  figure.addEventListener("change", draw);
  listing.addEventListener("found", (event) => {
    rows = event.detail;
    figure.hidden = up.length < 2 || listing.querySelectorAll("tbody tr").length === 0;
    if (!figure.hidden) draw();
  });
}

if (document.querySelector("#plot")) {
  plotShips(document.querySelector("#ships .listing"), document.querySelector("#plot"));
}
