// A scan with zoom and pan. It is fetched in tiles, each only as finely as it is shown.

import { button, element, put, shape } from "./page.js";

const TILE = 1024;
// A pointer that moves by fewer pixels of the screen has clicked, and not dragged.
const STILL = 4;
const CLOSEST = 24;

// Places are in the scan's pixels, with (0, 0) at the centre of the first.
// `grab` may return a handler for a drag that begins on something that is drawn in `layer`.
export function viewer(record, file, [width, height], { click, grab, zoomed } = {}) {
  const [whole, tiles, layer] = [1, 2, 3].map(() => shape("g"));
  const svg = shape("svg", { class: "viewer" }, whole, tiles, layer);
  const held = new Map();
  const coarsest = 2 ** Math.max(Math.ceil(Math.log2(Math.max(width, height) / TILE)), 0);
  let view = null;

  function tile(reduction, column, row) {
    const side = TILE * reduction;
    const span = (size, at) => Math.ceil(Math.min(side, size - at * side) / reduction) * reduction;
    return shape("image", {
      href: `api/tile/${reduction}/${column}/${row}?${new URLSearchParams({ record, file })}`,
      x: column * side - 0.5,
      y: row * side - 0.5,
      width: span(width, column),
      height: span(height, row),
    });
  }

  function draw() {
    const { width: across, height: down } = svg.getBoundingClientRect();
    if (!across || !down) return;
    view ??= { x: width / 2, y: height / 2, scale: 0.96 * Math.min(across / width, down / height) };
    const [left, top] = [view.x - across / 2 / view.scale, view.y - down / 2 / view.scale];
    svg.setAttribute("viewBox", `${left} ${top} ${across / view.scale} ${down / view.scale}`);
    const reduction = Math.min(2 ** Math.max(Math.floor(-Math.log2(view.scale * devicePixelRatio)), 0), coarsest);
    const side = TILE * reduction;
    const wanted = new Set();
    for (let row = Math.max(Math.floor(top / side), 0); row * side < Math.min(height, top + down / view.scale); row++) {
      for (let column = Math.max(Math.floor(left / side), 0); column * side < Math.min(width, left + across / view.scale); column++) {
        const name = [reduction, column, row].join();
        wanted.add(name);
        if (!held.has(name)) held.set(name, tiles.appendChild(tile(reduction, column, row)));
      }
    }
    for (const [name, image] of held) {
      if (!wanted.has(name) && held.delete(name)) image.remove();
    }
    zoomed?.();
  }

  function placeOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    return [x, y];
  }

  function zoom(factor, [x, y] = [view.x, view.y]) {
    const scale = Math.min(Math.max(view.scale * factor, 100 / Math.max(width, height)), CLOSEST);
    const kept = view.scale / scale;
    view = { x: x + (view.x - x) * kept, y: y + (view.y - y) * kept, scale };
    draw();
  }

  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), placeOf(event));
  });

  svg.addEventListener("pointerdown", (down) => {
    if (down.button > 1) return;
    const [start, dragging, over] = [view, grab?.(down.target), new AbortController()];
    let moved = false;
    svg.setPointerCapture(down.pointerId);
    svg.addEventListener("pointermove", (event) => {
      const [right, lower] = [event.clientX - down.clientX, event.clientY - down.clientY];
      moved ||= Math.hypot(right, lower) > STILL;
      if (moved && dragging) dragging.move(placeOf(event));
      else if (moved) {
        view = { ...start, x: start.x - right / start.scale, y: start.y - lower / start.scale };
        draw();
      }
    }, { signal: over.signal });
    svg.addEventListener("pointercancel", () => over.abort(), { signal: over.signal });
    svg.addEventListener("pointerup", (event) => {
      over.abort();
      if (dragging) dragging.drop(moved);
      else if (!moved && down.button === 0) click?.(placeOf(event));
    }, { signal: over.signal });
  });

  put(whole, tile(coarsest, 0, 0));
  new ResizeObserver(draw).observe(svg);
  const fit = () => {
    view = null;
    draw();
  };
  const box = element("div", { class: "viewing" }, svg, element("div", { class: "zoom" },
    button("+", () => zoom(1.6), { "aria-label": "Zoom in" }),
    button("−", () => zoom(1 / 1.6), { "aria-label": "Zoom out" }),
    button("Fit", fit)));
  return { box, layer, scale: () => view?.scale ?? 1 };
}
