/** How far from a dot, in pixels, a pointer still means it. */
const REACH = { mouse: 10, touch: 22 };

/** The node whose name is under the pointer, or else whose dot is nearest. */
function nodeAt(svg, nodes, { clientX, clientY, pointerType }) {
  const view = svg.getBoundingClientRect();
  const [x, y] = [clientX - view.left, clientY - view.top];
  const distance = ({ at }) => (at ? Math.hypot(at.x - x, at.y - y) : Infinity);
  const nearest = nodes.reduce((best, node) => (distance(node) < distance(best) ? node : best));
  const beyond = distance(nearest) - nearest.radius;
  const named = nodes.find(({ box }) => box && x > box.left && x < box.right && y > box.top && y < box.bottom);
  if (named && beyond > 1) return named;
  return beyond < (REACH[pointerType] ?? REACH.touch) ? nearest : undefined;
}

/**
 * Dots lie closer than a finger is wide, and a browser gives a tap to any link that the finger covers. So the place
 * where the pointer came down decides. `point` hears of the node that a mouse is on.
 */
export function addAiming(svg, nodes, point) {
  let aimed;
  svg.addEventListener("pointerdown", (event) => {
    aimed = nodeAt(svg, nodes, event);
  });
  svg.addEventListener("pointermove", (event) => event.pointerType === "touch" || point(nodeAt(svg, nodes, event)));
  svg.addEventListener("pointerleave", () => point());
  svg.addEventListener("click", (event) => {
    const isDragOrKey = event.defaultPrevented || !event.detail;
    if (isDragOrKey || !aimed || aimed.link.contains(event.target)) return;
    event.preventDefault();
    const url = aimed.url;
    if (event.ctrlKey || event.metaKey) open(url);
    else location.assign(url);
  });
}
