// One step of the player as a file, for slides.
import { fill, html, svg } from "./dom.js";

const FILE_WIDTH = 720;
const PAINT = ["fill", "stroke", "stroke-linecap", "stroke-linejoin", "opacity"];
const TYPE = ["font-size", "font-weight", "text-anchor", "paint-order"];

// A copy with its styles as attributes, in the plain forms that slide programs read too.
function styledCopy(node, px) {
  const [copy, style] = [node.cloneNode(node.tagName === "title"), getComputedStyle(node)];
  if (node.tagName === "title") return copy;
  copy.removeAttribute("class");
  fill(copy, [...node.childNodes].map((child) => (child.tagName ? styledCopy(child, px) : child.data)));
  const scale = style.vectorEffect === "non-scaling-stroke" ? px : 1;
  for (const name of node.tagName === "text" ? [...PAINT, ...TYPE] : PAINT) copy.setAttribute(name, style.getPropertyValue(name));
  for (const name of ["stroke-width", "stroke-dasharray"]) {
    copy.setAttribute(name, style.getPropertyValue(name).replaceAll(/[\d.]+px/g, (length) => parseFloat(length) * scale));
  }
  if (node.tagName === "text") copy.setAttribute("dy", 0.35 * parseFloat(style.fontSize)); // centred on its y
  return copy;
}

// SVG breaks no lines by itself. Some room is spared, since another machine has other fonts.
function wrapped(text, width) {
  const pen = Object.assign(html("canvas").getContext("2d"), { font: "17px sans-serif" });
  const lines = [""];
  for (const word of text.match(/\S{1,30}\s*/gu)) {
    if (pen.measureText(lines.at(-1) + word).width > 0.92 * width) lines.push("");
    lines[lines.length - 1] += word;
  }
  return lines;
}

// What is in a view's window, as an SVG file that needs no style sheet, with a caption below.
export function toFile(view, caption) {
  const [left, top, right, bottom] = view.bounds();
  const [width, height] = [FILE_WIDTH, Math.ceil((FILE_WIDTH * (bottom - top)) / (right - left))];
  const style = getComputedStyle(view.picture);
  const lines = wrapped(caption, width - 32);
  const size = { width, height: height + 24 * lines.length + 20 };
  return new XMLSerializer().serializeToString(
    svg("svg", { ...size, viewBox: `0 0 ${width} ${size.height}`, role: "img", "font-family": "sans-serif" },
      svg("title", {}, caption),
      svg("rect", { ...size, fill: style.getPropertyValue("--bp-paper") }),
      svg("svg", { width, height, viewBox: `${left} ${top} ${right - left} ${bottom - top}` },
        [...view.picture.children].map((node) => styledCopy(node, view.px))),
      lines.map((line, i) => svg("text", { x: 16, y: height + 24 * (i + 1), "font-size": 17, fill: style.color }, line))));
}
