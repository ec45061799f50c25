// Labels only ever reach the page as text nodes and attribute values.
const make = (node, attributes, children) => {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  return fill(node, children);
};

// Children may nest in arrays, and those that are false or empty are left out.
export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return node;
}

export const html = (tag, attributes = {}, ...children) =>
  make(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  make(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, text);

export function download(name, text, type = "application/octet-stream") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function grid(name, header, rows) {
  const row = (tag, cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
  return html("table", { class: name }, row("th", header), rows.map((cells) => row("td", cells)));
}

// Chromium flings even where touch-action forbids a scroll, and spends the next tap on
// stopping that. So a drag that is ours must also cancel its touch events.
export function keepDrags(node, isOurs) {
  const keep = (event) => event.cancelable && isOurs() && event.preventDefault();
  // A finger reports to what it first touched, even once a redraw has removed that.
  node.addEventListener("touchstart", ({ target }) => target.addEventListener("touchmove", keep, { passive: false }), { passive: false });
}

export function cut(text, most) {
  const letters = [...text];
  return letters.length > most ? letters.slice(0, most - 1).join("") + "…" : text;
}

export const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
