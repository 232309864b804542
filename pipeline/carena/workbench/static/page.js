// What every view uses: making elements, asking the server, and showing what it says.

const SVG = "http://www.w3.org/2000/svg";

// Children that are strings go in as text, so nothing of the user's can become markup.
function fill(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), guarded(value));
    else if (value !== false && value != null) made.setAttribute(name, value === true ? "" : value);
  }
  return put(made, ...children);
}

export const element = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const shape = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS(SVG, tag), attributes, children);

export function put(parent, ...children) {
  parent.replaceChildren(...children.flat(3).filter((child) => child || child === 0));
  return parent;
}

export const button = (label, onclick, more = {}) =>
  element("button", { type: "button", onclick, ...more }, label);

export const field = (label, control) => element("label", {}, element("span", {}, label), control);

export const textBox = (value, change, more = {}) =>
  element("input", { value, onchange: (event) => change(event.target.value.trim()), ...more });

// `options` are pairs of a value and its label. One that the record uses is added if it is missing.
export function choice(options, value, change) {
  const known = options.some(([each]) => each === value) ? options : [...options, [value, value]];
  const items = known.map(([each, label]) => element("option", { value: each, selected: each === value }, label));
  return element("select", { onchange: (event) => change(event.target.value) }, items);
}

export const unitChoice = (units, value, change) =>
  choice([["", "Choose…"], ...units.map(([name, meaning]) => [name, `${name}: ${meaning}`])], value, change);

export const isTyping = (event) => event.target.matches("input:not([type=checkbox]), select");

export function say(status) {
  document.querySelector("#status").value = status;
}

export function warn(message) {
  const alert = document.querySelector("#alert");
  put(alert, element("span", {}, message), button("Close", () => warn("")));
  alert.hidden = !message;
}

export function guarded(action) {
  return async (...given) => {
    try {
      await action(...given);
    } catch (error) {
      warn(error.message);
    }
  };
}

// With a body it is a POST: of a file as it is, and of anything else as JSON.
export async function ask(address, body) {
  const sent = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(`api/${address}`, body ? { method: "POST", body: sent } : {}).catch(() => {
    throw new Error("The workbench has stopped. Start it again with carena open: all that was saved is safe.");
  });
  const answer = await response.json().catch(() => ({ error: "Open the address that carena open printed." }));
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export function go(view, parameters = {}) {
  location.hash = new URLSearchParams({ view, ...parameters });
}

export const link = (label, view, parameters, more = {}) =>
  element("a", { href: `#${new URLSearchParams({ view, ...parameters })}`, ...more }, label);

export const drawing = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

export const figures = (hull) =>
  element("dl", { class: "figures" }, hull.figures.map(([name, value]) =>
    element("div", {}, element("dt", {}, name), element("dd", {}, value))));

export const problems = (found) =>
  element("ul", { class: "problems" }, found.map(({ severity, place, message }) =>
    element("li", { class: severity }, place && element("b", {}, `${place}: `), message)));
