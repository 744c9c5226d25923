import { settings } from "./dom.js";
import { addTreeKeys } from "./tree-keys.js";

/** Whether the stylesheet has set `block` beside the text. */
const isBeside = (block) => getComputedStyle(block).getPropertyValue("--beside").trim() === "1";

/** `details` is unfolded while it stands beside the text. `load` is called when it first opens. */
function unfoldBeside(details, load) {
  let wasBeside = false;
  const follow = () => {
    if (isBeside(details) !== wasBeside) details.open = wasBeside = !wasBeside;
  };
  if (load) details.addEventListener("toggle", load, { once: true });
  addEventListener("resize", follow);
  follow();
}

/** The least height, in pixels, of a stretch of the margin in which a longer rail is worth scrolling. */
const LEAST_ROOM = 420;
/** Between the rail and a margin note. */
const GAP = 24;

/** Shares the margins out: the one between the tree and the contents, the other between the rail and the notes. */
export function measureSide() {
  fitContents();
  fitRail();
}

function fitContents() {
  const contents = document.querySelector(".contents > details");
  if (!contents) return;
  unfoldBeside(contents);
  const tell = () => contents.closest(".side")?.style.setProperty("--contents-height", `${contents.offsetHeight}px`);
  new ResizeObserver(tell).observe(contents);
}

function fitRail() {
  const rail =
    document.querySelector(".side") && document.querySelector(".margin-note") && document.querySelector(".rail");
  if (!rail) return;
  rail.classList.add("among-notes");
  const observer = new ResizeObserver(() => requestAnimationFrame(() => placeRail(rail)));
  for (const block of [document.querySelector("main > article"), ...rail.children]) observer.observe(block);
}

/** The rail keeps to the first stretch of its margin that the notes leave free, or else follows the last of them. */
function placeRail(rail) {
  const set = (name, pixels) => rail.style.setProperty(name, pixels === undefined ? "" : `${pixels}px`);
  for (const name of ["--above", "--below", "--room"]) set(name);
  const main = rail.parentElement.getBoundingClientRect();
  const needed = Math.min(rail.offsetHeight, LEAST_ROOM);
  let start = main.top;
  for (const note of document.querySelectorAll(".margin-note")) {
    const { top, bottom } = note.getBoundingClientRect();
    if (top - GAP - start >= needed) {
      set("--room", top - GAP - start);
      set("--below", main.bottom - top + GAP);
      break;
    }
    start = bottom + GAP;
  }
  set("--above", start - main.top);
}

export function addGraphs() {
  for (const graph of document.querySelectorAll(".graph")) {
    const draw = async () => (await import(graph.dataset.script || settings.graphScript)).drawGraph(graph);
    const details = graph.closest("details");
    if (details) {
      details.hidden = false;
      unfoldBeside(details, draw);
    } else draw();
  }
}

/** A page holds only its own branch of the tree. The whole one is fetched from the page of folders. */
export function growTree() {
  const tree = document.querySelector("nav.tree");
  if (!tree) return;
  addTreeKeys(tree.querySelector("ul"));
  unfoldBeside(tree.querySelector("details"), () => replaceBranch(tree).catch(() => {}));
}

async function replaceBranch(tree) {
  const html = await (await fetch(tree.dataset.whole)).text();
  const whole = new DOMParser().parseFromString(html, "text/html").querySelector(".whole-tree > ul");
  const branch = tree.querySelector("ul");
  // The branch is kept while the reader is in it.
  if (!whole || branch.contains(document.activeElement)) return;
  const linkLike = (link) => link && whole.querySelector(`a[href="${CSS.escape(link.getAttribute("href"))}"]`);
  const current = linkLike(branch.querySelector("[aria-current]"));
  const nearest = current ?? linkLike([...branch.querySelectorAll(".folder:has(> ul) > a")].at(-1));
  current?.setAttribute("aria-current", "page");
  for (const details of whole.querySelectorAll("details"))
    details.open = details.parentElement.contains(nearest ?? null);
  branch.replaceWith(whole);
  addTreeKeys(whole);
  if (!nearest) return;
  const { top, height } = whole.getBoundingClientRect();
  const down = nearest.getBoundingClientRect().top - top;
  if (down > height * 0.8) whole.scrollTop = down - height / 2;
}
