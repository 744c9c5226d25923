// The graph beside a note. It needs no simulation, which would be most of its weight.
import { loadGraph } from "./scripts/graph-data.js";
import { showGraph } from "./scripts/graph-view.js";

/** How many notes stand in one ring. */
const RING = 12;
/** Seeds that each turn by this angle fill a disc evenly. */
const GOLDEN_ANGLE = 2.39996;
/** The view is wider than it is high. */
const WIDER = 1.25;

/** The note stands in the middle. A few neighbours stand in a ring, by group; many in a spiral, the best linked inside. */
function layOut([centre, ...others]) {
  const isRing = others.length <= RING;
  others.sort((a, b) =>
    isRing ? (a.group ?? "").localeCompare(b.group ?? "") : b.neighbours.size - a.neighbours.size,
  );
  Object.assign(centre, { x: 0, y: 0 });
  for (const [at, node] of others.entries()) {
    const angle = isRing ? (2 * Math.PI * at) / others.length - 1 : GOLDEN_ANGLE * at;
    const distance = isRing ? 100 : 40 * Math.sqrt(at + 2);
    Object.assign(node, { x: WIDER * distance * Math.cos(angle), y: distance * Math.sin(angle) });
  }
}

export async function drawGraph(container) {
  const graph = await loadGraph(container.dataset.around);
  if (!graph.centre) return container.remove();
  layOut(graph.nodes);
  showGraph(container, graph);
}
