import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { element, settings } from "./scripts/dom.js";
import { placeLabels } from "./scripts/labels.js";
import { addPanAndZoom } from "./scripts/pan-and-zoom.js";

/** How many groups get a colour: graph.css has one for each. */
const COLOURS = 8;

/** The largest folders or topics. A group has the same colour in every graph of the site. */
function largestGroups(nodes) {
  const sizes = new Map();
  for (const { group } of nodes) if (group) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return [...sizes.keys()].sort((a, b) => sizes.get(b) - sizes.get(a)).slice(0, COLOURS);
}

/** The whole site, or with `data-around` one note and those that it links to or from. */
async function load(around) {
  const { nodes, links } = await (await fetch(`${settings.root}graph.json`)).json();
  for (const node of nodes) node.neighbours = new Set();
  for (const [from, to] of links) {
    nodes[from].neighbours.add(nodes[to]);
    nodes[to].neighbours.add(nodes[from]);
  }
  const centre = nodes.find(({ url }) => url === around);
  const shown = new Set(centre ? [centre, ...centre.neighbours] : nodes);
  const edges = links.map(([from, to]) => ({ source: nodes[from], target: nodes[to] }));
  return {
    centre,
    groups: largestGroups(nodes),
    nodes: [...shown],
    edges: edges.filter(({ source, target }) => shown.has(source) && shown.has(target)),
  };
}

async function layOut(nodes, edges, isSmall) {
  const simulation = forceSimulation(nodes)
    .force("link", forceLink(edges).distance(isSmall ? 110 : 36))
    .force("charge", forceManyBody().strength(isSmall ? -420 : -55))
    .force("collide", forceCollide(isSmall ? 32 : 9))
    .force("x", forceX().strength(0.05))
    .force("y", forceY().strength(0.09))
    .alphaDecay(0.04)
    .stop();
  // In slices, so that the page stays alive while a large graph settles.
  for (let slice = 0; slice < 16; slice++) {
    simulation.tick(10);
    if (!isSmall) await new Promise((next) => setTimeout(next));
  }
}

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

export async function drawGraph(container) {
  const { centre, groups, nodes, edges } = await load(container.dataset.around);
  const isSmall = nodes.length <= 16;
  await layOut(nodes, edges, nodes.length <= 60);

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
    for (const type of ["pointerenter", "focus"]) node.link.addEventListener(type, () => highlight(node));
    for (const type of ["pointerleave", "blur"]) node.link.addEventListener(type, () => highlight());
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

  function highlight(node) {
    svg.classList.toggle("has-focus", !!node);
    for (const other of nodes)
      other.link.classList.toggle("near", !!node && (other === node || node.neighbours.has(other)));
    for (const { line, source, target } of edges) line.classList.toggle("near", source === node || target === node);
  }

  // Dots and names keep their size as the view zooms, so more names find room. The best linked notes get theirs first.
  const byWeight = [...nodes].sort((a, b) => (b === centre) - (a === centre) || b.neighbours.size - a.neighbours.size);
  const zoomBy = addPanAndZoom(svg, nodes, (place, view) => {
    for (const node of nodes) node.at = place(node);
    const buttons = zoom.getBoundingClientRect();
    const [left, top] = [buttons.left - view.left, buttons.top - view.top];
    placeLabels(byWeight, view, { left, top, right: left + buttons.width, bottom: top + buttons.height }, !isSmall);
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
}

function setAll(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
}
