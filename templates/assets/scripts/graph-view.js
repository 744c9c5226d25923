import { element } from "./dom.js";
import { addAiming } from "./graph-aim.js";
import { placeLabels } from "./labels.js";
import { makeOneStop } from "./one-stop.js";
import { addPanAndZoom } from "./pan-and-zoom.js";

const ruler = element("canvas").getContext("2d");

/** As much of `title` as fits in `room` pixels, and how wide that is. */
function labelOf(title, room) {
  const letters = [...title].slice(0, 60);
  let label = letters.join("");
  while (letters.length > 1 && ruler.measureText(label).width > room) {
    letters.pop();
    label = `${letters.join("").trimEnd()}…`;
  }
  return { label, width: ruler.measureText(label).width + 4 };
}

/** Draws nodes that have their `x` and `y`. Returns a function that picks some of them out, or with none shows all. */
export function showGraph(container, { centre, groups, nodes, edges }) {
  const isSmall = nodes.length <= 16;
  const isNarrow = container.clientWidth < 500;
  ruler.font = `12px ${getComputedStyle(container).fontFamily}`;
  for (const edge of edges) edge.line = element("svg:line");
  for (const node of nodes) {
    const weight = Math.sqrt(node.neighbours.size);
    node.radius = isSmall
      ? Math.min(7, 3.5 + weight / 2)
      : Math.min(isNarrow ? 7 : 11, isNarrow ? 1.5 + weight * 0.7 : 2 + weight);
    Object.assign(node, labelOf(node.title, isNarrow ? 112 : 190));
    node.text = element("svg:text", {}, node.label);
    const tip = element("svg:title", {}, node.title);
    const dot = element("svg:circle", { r: node.radius });
    const attributes = { href: node.url, "data-group": groups.indexOf(node.group) };
    node.link = element("svg:a", attributes, tip, dot, node.text);
    node.link.classList.toggle("centre", node === centre);
    node.link.addEventListener("focus", () => highlight(node));
    node.link.addEventListener("blur", () => highlight());
  }
  const svg = element("svg:svg", {}, ...edges.map(({ line }) => line), ...nodes.map(({ link }) => link));
  const { zoomIn = "+", zoomOut = "−" } = container.dataset;
  const button = (label, sign) => element("button", { type: "button", "aria-label": label }, sign);
  const zoom = element("div", { class: "zoom" }, button(zoomIn, "+"), button(zoomOut, "−"));
  container.replaceChildren(svg, zoom);
  container.classList.toggle("has-groups", groups.length > 0);
  const key = groups.flatMap((group, at) =>
    nodes.some((node) => node.group === group) ? element("li", { "data-group": at }, group) : [],
  );
  if (key.length) container.after(element("ul", { class: "graph-key" }, ...key));

  let pointed;
  function highlight(node) {
    if (node === pointed) return;
    pointed?.link.classList.remove("pointed");
    pointed = node;
    pointed?.link.classList.add("pointed");
    svg.classList.toggle("has-focus", !!node);
    for (const other of nodes)
      other.link.classList.toggle("near", !!node && (other === node || node.neighbours.has(other)));
    for (const { line, source, target } of edges) line.classList.toggle("near", source === node || target === node);
  }

  // Dots and names keep their size as the view zooms, so more names find room. The best linked notes get theirs first.
  const byWeight = [...nodes].sort((a, b) => (b === centre) - (a === centre) || b.neighbours.size - a.neighbours.size);
  let found;
  const { zoomBy } = addPanAndZoom(svg, nodes, (place, view) => {
    for (const node of nodes) node.at = place(node);
    const buttons = zoom.getBoundingClientRect();
    const [left, top] = [buttons.left - view.left, buttons.top - view.top];
    const reserved = { left, top, right: left + buttons.width, bottom: top + buttons.height };
    for (const node of nodes) node.box = undefined;
    placeLabels(found ?? byWeight, view, reserved, !isSmall);
    for (const { line, source, target } of edges)
      setAll(line, { x1: source.at.x, y1: source.at.y, x2: target.at.x, y2: target.at.y });
    for (const { link, text, at, box, radius } of nodes) {
      link.setAttribute("transform", `translate(${at.x} ${at.y})`);
      link.classList.toggle("named", !!box);
      setAll(text, box ? { x: (box.left + box.right) / 2 - at.x, y: box.top + 12.5 - at.y } : { x: 0, y: radius + 15 });
    }
  });
  zoom.firstChild.addEventListener("click", () => zoomBy(1.5));
  zoom.lastChild.addEventListener("click", () => zoomBy(1 / 1.5));
  addAiming(svg, nodes, highlight);
  if (!isSmall) makeOneStop(svg, byWeight[0].link);

  return (matches) => {
    found = matches;
    const wanted = new Set(found);
    svg.classList.toggle("has-found", !!found);
    for (const node of nodes) node.link.classList.toggle("found", wanted.has(node));
    zoomBy();
  };
}

function setAll(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
}
