import { settings } from "./dom.js";

/** How many groups get a colour: graph.css has one for each. */
const COLOURS = 8;

/** The largest folders or topics. A group has the same colour in every graph of the site. */
function largestGroups(nodes) {
  const sizes = new Map();
  for (const { group } of nodes) if (group) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return [...sizes.keys()].sort((a, b) => sizes.get(b) - sizes.get(a)).slice(0, COLOURS);
}

/** The whole site, or with `data-around` one note and those that it links to or from. */
export async function loadGraph(around) {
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
