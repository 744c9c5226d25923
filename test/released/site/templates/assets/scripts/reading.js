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
  };
  if (links.length) addEventListener("scroll", mark, { passive: true });
}

/** A formula that scrolls has to be reachable by keyboard; one that fits would only be in the way. */
export function makeScrollersFocusable() {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
  });
  for (const formula of document.querySelectorAll(".formula, .formula-inline.long")) observer.observe(formula);
}
