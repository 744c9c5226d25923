import { settings } from "./dom.js";

/** Whether the stylesheet has set `block` beside the text. */
const isBeside = (block) => getComputedStyle(block).getPropertyValue("--beside").trim() === "1";

/** `details` is unfolded while it stands beside the text. `load` is called when it first opens. */
function unfoldBeside(details, load) {
  let wasBeside = false;
  const follow = () => {
    if (isBeside(details) !== wasBeside) details.open = wasBeside = !wasBeside;
  };
  details.addEventListener("toggle", load, { once: true });
  addEventListener("resize", follow);
  follow();
}

/** Where the rail shares a margin with the tree and the contents, it starts at the first whole pixel below them. */
export function measureSide() {
  const side = document.querySelector(".side > div");
  const rail = document.querySelector(".margin-note") && document.querySelector(".rail");
  if (side && rail)
    new ResizeObserver(() =>
      rail.parentElement.style.setProperty("--side-height", `${side.offsetHeight + 1}px`),
    ).observe(side);
}

export function addGraphs() {
  for (const graph of document.querySelectorAll(".graph")) {
    const draw = async () => (await import(settings.graphScript)).drawGraph(graph);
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
  if (tree) unfoldBeside(tree.querySelector("details"), () => replaceBranch(tree).catch(() => {}));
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
  if (!nearest) return;
  const { top, height } = whole.getBoundingClientRect();
  const down = nearest.getBoundingClientRect().top - top;
  if (down > height * 0.8) whole.scrollTop = down - height / 2;
}
