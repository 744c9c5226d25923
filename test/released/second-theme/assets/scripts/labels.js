const HEIGHT = 17;
const GAP = 3;
/** How many of the best linked notes in view are tried for a name. */
const MOST = 250;

const overlap = (a, b, margin = 0) =>
  a.left < b.right + margin && b.left < a.right + margin && a.top < b.bottom + margin && b.top < a.bottom + margin;

function dotOf(node) {
  const { at, radius } = node;
  return { node, left: at.x - radius, right: at.x + radius, top: at.y - radius, bottom: at.y + radius };
}

/** Where a node's name could stand: below its dot, above it, or to either side. */
function placesFor(node, width) {
  const { left, right, top, bottom } = dotOf(node);
  const box = (x, y) => ({ left: x, right: x + node.width, top: y, bottom: y + HEIGHT });
  const centred = Math.max(GAP, Math.min(node.at.x - node.width / 2, width - node.width - GAP));
  const level = node.at.y - HEIGHT / 2;
  return [
    box(centred, bottom + GAP),
    box(centred, top - GAP - HEIGHT),
    box(right + GAP, level),
    box(left - GAP - node.width, level),
  ];
}

/**
 * Gives a `box` to each node whose name finds room, in order, so that no name lies on a dot, on another name or on
 * what is `reserved`. In a crowd there is no such room, so there a name needs to clear only the dots before its own,
 * and the later ones step out from under it.
 */
export function placeLabels(nodes, { width, height }, reserved, isCrowd) {
  const inView = nodes.filter(({ at: { x, y } }) => x > -12 && y > -12 && x < width + 12 && y < height + 12);
  const dots = isCrowd ? [] : inView.map(dotOf);
  const labels = [];
  const isFree = (box, node) =>
    box.left >= 0 &&
    box.top >= 0 &&
    box.right <= width &&
    box.bottom <= height &&
    !overlap(box, reserved) &&
    // In a crowd, two names leave room between them for a dot.
    !labels.some((label) => overlap(box, label, isCrowd ? (width < 500 ? 19 : 34) : 1)) &&
    // A name is nearer to its own dot than to any other.
    !dots.some((dot) => dot.node !== node && overlap(box, dot, GAP + 2));

  for (const node of nodes) node.box = undefined;
  for (const [rank, node] of inView.entries()) {
    const above = isCrowd && labels.find((label) => overlap(dotOf(node), label, 1));
    if (above)
      node.at.y = node.at.y < above.top + HEIGHT / 2 ? above.top - node.radius - 2 : above.bottom + node.radius + 2;
    if (rank >= MOST) continue;
    node.box = placesFor(node, width).find((box) => isFree(box, node));
    if (node.box) labels.push(node.box);
    if (isCrowd) dots.push(dotOf(node));
  }
}
