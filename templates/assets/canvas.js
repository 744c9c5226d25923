// Makes a board of each canvas. On a narrow screen it stays the list that it is with no script.
import { element } from "./scripts/dom.js";
import { addPanAndZoom } from "./scripts/pan-and-zoom.js";

const WIDE = matchMedia("screen and (min-width: 48rem)");
const STEP = 60;
const ARROWS = { ArrowLeft: [STEP, 0], ArrowRight: [-STEP, 0], ArrowUp: [0, STEP], ArrowDown: [0, -STEP] };

function button(sign, label, act) {
  const made = element("button", { type: "button", "aria-label": label, title: label }, sign);
  made.addEventListener("click", act);
  return made;
}

/** Returns the frame through which the plane is seen. */
function frameFor(canvas, plane) {
  const frame = element("div", { class: "canvas-frame", tabindex: 0 });
  const [x, y] = ["--width", "--height"].map((name) => Number(plane.style.getPropertyValue(name)));
  frame.style.aspectRatio = `${x} / ${y}`;

  function draw(place) {
    const origin = place({ x: 0, y: 0 });
    const scale = place({ x: 1, y: 0 }).x - origin.x;
    plane.style.setProperty("--view", `translate(${origin.x}px, ${origin.y}px) scale(${scale})`);
  }
  const corners = [
    { x: 0, y: 0 },
    { x, y },
  ];
  const { zoomBy, panBy } = addPanAndZoom(frame, corners, draw, { mostScale: 1, mostStretch: 1, mostMargin: 0 });

  frame.addEventListener("keydown", (event) => {
    const step = event.target === frame && ARROWS[event.key];
    if (!step) return;
    event.preventDefault();
    panBy(...step);
  });
  // What the keyboard reaches is brought into view.
  plane.addEventListener("focusin", ({ target }) => {
    if (!target.matches(":focus-visible")) return;
    const [view, box] = [frame, target].map((each) => each.getBoundingClientRect());
    const isInView =
      box.left >= view.left && box.right <= view.right && box.top >= view.top && box.bottom <= view.bottom;
    if (!isInView)
      panBy(view.x + (view.width - box.width) / 2 - box.x, view.y + (view.height - box.height) / 2 - box.y);
  });

  const { zoomIn, zoomOut, enlarge } = canvas.dataset;
  const fill = () => (document.fullscreenElement ? document.exitFullscreen() : frame.requestFullscreen());
  frame.addEventListener("fullscreenchange", () =>
    frame.classList.toggle("whole", document.fullscreenElement === frame),
  );
  const buttons = [button("+", zoomIn, () => zoomBy(1.5)), button("−", zoomOut, () => zoomBy(1 / 1.5))];
  if (document.fullscreenEnabled) buttons.push(button("⤢", enlarge, fill));
  frame.append(element("div", { class: "canvas-zoom", "data-ui": "" }, ...buttons));
  return frame;
}

/** A card with more text than fits scrolls, by the keyboard too, and its scroll bar does not move the board. */
function letCardsScroll(plane) {
  for (const card of plane.querySelectorAll(".canvas-card")) {
    if (card.scrollHeight <= card.clientHeight) continue;
    card.tabIndex = 0;
    card.onpointerdown = (event) =>
      event.target === card && event.offsetX > card.clientWidth && event.stopPropagation();
  }
}

for (const canvas of document.querySelectorAll(".canvas[data-board]:not(.canvas *)")) {
  const plane = canvas.firstElementChild;
  const frame = frameFor(canvas, plane);
  const show = () => {
    if (WIDE.matches) frame.prepend(plane);
    canvas.replaceChildren(WIDE.matches ? frame : plane);
    for (const label of plane.querySelectorAll(":scope > .canvas-edge-label")) label.hidden = !WIDE.matches;
    if (WIDE.matches) letCardsScroll(plane);
  };
  WIDE.addEventListener("change", show);
  show();
}
