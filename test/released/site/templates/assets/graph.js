import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { element, settings } from "./scripts/dom.js";
import { addPanAndZoom } from "./scripts/pan-and-zoom.js";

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

export async function drawGraph(container) {
  const { centre, nodes, edges } = await load(container.dataset.around);
  const isSmall = nodes.length <= 40;
  await layOut(nodes, edges, isSmall);

  for (const edge of edges) edge.line = element("svg:line");
  for (const node of nodes) {
    node.radius = Math.min(12, (isSmall ? 4 : 2) + Math.sqrt(node.neighbours.size) * 1.2);
    node.label = node.title.length > 30 ? `${node.title.slice(0, 29)}…` : node.title;
    const dot = element("svg:circle", { r: node.radius });
    const label = element("svg:text", { y: node.radius + 14 }, node.label);
    node.link = element("svg:a", { href: node.url, "aria-label": node.title }, dot, label);
    node.link.classList.toggle("centre", node === centre);
    for (const type of ["pointerenter", "focus"]) node.link.addEventListener(type, () => highlight(node));
    for (const type of ["pointerleave", "blur"]) node.link.addEventListener(type, () => highlight());
  }
  const svg = element("svg:svg", {}, ...edges.map(({ line }) => line), ...nodes.map(({ link }) => link));
  container.replaceChildren(svg);

  function highlight(node) {
    svg.classList.toggle("has-focus", !!node);
    for (const other of nodes)
      other.link.classList.toggle("near", !!node && (other === node || node.neighbours.has(other)));
    for (const { line, source, target } of edges) line.classList.toggle("near", source === node || target === node);
  }

  // Dots and names keep their size as the view zooms, so more names find room. The best linked notes get theirs first.
  const byWeight = [...nodes].sort((a, b) => (b === centre) - (a === centre) || b.neighbours.size - a.neighbours.size);
  addPanAndZoom(svg, nodes, (place, { width, height }) => {
    for (const { line, source, target } of edges) {
      const [from, to] = [place(source), place(target)];
      for (const [name, value] of Object.entries({ x1: from.x, y1: from.y, x2: to.x, y2: to.y }))
        line.setAttribute(name, value);
    }
    const named = [];
    const margin = isSmall ? 2 : 22;
    for (const node of byWeight) {
      const { x, y } = place(node);
      node.link.setAttribute("transform", `translate(${x} ${y})`);
      const box = { x, y: y + node.radius, half: node.label.length * 3.4 + margin };
      const isInView = x > 0 && y > 0 && x < width && y < height;
      const fits =
        isInView &&
        named.every(
          (other) => Math.abs(other.x - x) > other.half + box.half || Math.abs(other.y - box.y) > 12 + margin * 2,
        );
      if (fits) named.push(box);
      node.link.classList.toggle("named", fits);
    }
  });
}
