// The graph of the whole site.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { loadGraph } from "./scripts/graph-data.js";
import { addFinding } from "./scripts/graph-find.js";
import { showGraph } from "./scripts/graph-view.js";

async function layOut(nodes, edges, isSmall) {
  const simulation = forceSimulation(nodes)
    .force("link", forceLink(edges).distance(isSmall ? 110 : 36))
    .force("charge", forceManyBody().strength(isSmall ? -420 : -55))
    .force("collide", forceCollide(isSmall ? 32 : ({ neighbours }) => 9 + 2 * Math.sqrt(neighbours.size)))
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
  const graph = await loadGraph(container.dataset.around);
  const { nodes, edges } = graph;
  if (!nodes.length) return container.remove();
  const form = document.querySelector(".graph-find");
  if (form) form.hidden = false;
  await layOut(nodes, edges, nodes.length <= 60);
  const pickOut = showGraph(container, graph);
  if (form) addFinding(form, nodes, pickOut);
}
