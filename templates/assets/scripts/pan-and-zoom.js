/** A graph of a few notes is not spread further than this to fill the view. */
const MOST_SCALE = 2.4;

/**
 * Fits `points` into `svg`, and lets the reader drag, pinch, and zoom with the wheel or `+` and `-`. `draw` is given a
 * function from a point to its place in pixels, and the size of the view. `zoomBy` zooms about the middle, or
 * with no factor fits the points again. `panBy` moves them by so many pixels.
 */
export function addPanAndZoom(svg, points, draw, { mostScale = MOST_SCALE, mostStretch = 3, mostMargin = 150 } = {}) {
  const view = { x: 0, y: 0, scale: 1, stretch: 1 };
  const pointers = new Map();
  let frame;
  let dragged = 0;

  function redraw() {
    cancelAnimationFrame(frame);
    const place = ({ x, y }) => ({ x: view.x + x * view.scale, y: view.y + y * view.scale * view.stretch });
    frame = requestAnimationFrame(() => draw(place, svg.getBoundingClientRect()));
  }

  function fit() {
    const { width, height } = svg.getBoundingClientRect();
    const range = (axis) =>
      [Math.min, Math.max].map((pick) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]));
    const [[left, right], [top, bottom]] = [range("x"), range("y")];
    const margin = Math.min(mostMargin, width / 5);
    const [across, down] = [(width - margin) / (right - left || 1), (height - 64) / (bottom - top || 1)];
    view.scale = Math.max(0.01, Math.min(across, down, mostScale));
    // A graph has no true shape, so it is stretched a little to fill the view.
    view.stretch = Math.min(Math.min(down, mostScale) / view.scale, mostStretch);
    view.x = (width - (left + right) * view.scale) / 2;
    // It stands a little high, clear of the buttons.
    view.y = (height - 20 - (top + bottom) * view.scale * view.stretch) / 2;
    redraw();
  }

  function zoom(factor, clientX, clientY) {
    const { left, top } = svg.getBoundingClientRect();
    const [x, y] = [clientX - left, clientY - top];
    Object.assign(view, { x: x + (view.x - x) * factor, y: y + (view.y - y) * factor, scale: view.scale * factor });
    redraw();
  }

  function panBy(dx, dy) {
    Object.assign(view, { x: view.x + dx, y: view.y + dy });
    redraw();
  }

  new ResizeObserver(fit).observe(svg);
  svg.addEventListener("wheel", (event) => {
    // Inside a note, the wheel belongs to the page.
    if (!event.ctrlKey && !svg.closest(".whole")) return;
    event.preventDefault();
    zoom(Math.exp(-event.deltaY / 400), event.clientX, event.clientY);
  });
  svg.addEventListener("keydown", ({ key, target }) => {
    const { x, y } = target.getBoundingClientRect();
    if (key === "+" || key === "-") zoom(key === "+" ? 1.4 : 1 / 1.4, x, y);
  });
  svg.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    dragged = 0;
  });
  svg.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    dragged += Math.hypot(dx, dy);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    const apart = ({ clientX, clientY }) => Math.hypot(clientX - other.clientX, clientY - other.clientY) || 1;
    if (other) return zoom(apart(event) / apart(last), other.clientX, other.clientY);
    panBy(dx, dy);
  });
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, ({ pointerId }) => pointers.delete(pointerId));
  svg.addEventListener("dragstart", (event) => event.preventDefault());
  svg.addEventListener("click", (event) => event.detail && dragged > 5 && event.preventDefault());

  function zoomBy(factor) {
    if (!factor) return fit();
    const { left, top, width, height } = svg.getBoundingClientRect();
    zoom(factor, left + width / 2, top + height / 2);
  }
  return { zoomBy, panBy };
}
