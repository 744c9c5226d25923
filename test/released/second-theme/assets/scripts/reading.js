import { idOf } from "./dom.js";

/** Marks the section that is being read in the contents list. */
export function markPlaceInContents() {
  const links = [...document.querySelectorAll(".contents a")];
  const headings = links.map((link) => document.getElementById(idOf(link)));
  let current;
  const mark = () => {
    current?.removeAttribute("aria-current");
    current = links[headings.findLastIndex((heading) => heading?.getBoundingClientRect().top < innerHeight / 4)];
    current?.setAttribute("aria-current", "location");
    keepInView(current);
  };
  if (links.length) addEventListener("scroll", mark, { passive: true });
}

/** Scrolls a long contents list, and not the page, to `link`. */
function keepInView(link) {
  const list = link?.closest("details > ol");
  if (!list || list.matches(":hover")) return;
  const down = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (down < 0 || down > list.clientHeight - link.offsetHeight) list.scrollTop += down - list.clientHeight / 2;
}

/** A formula that scrolls has to be reachable by keyboard; one that fits would only be in the way. */
export function makeScrollersFocusable() {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
  });
  for (const formula of document.querySelectorAll(".formula, .formula-inline.long, figure.diagram"))
    observer.observe(formula);
}
