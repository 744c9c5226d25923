// Fetched on a page where a heading has backlinks of its own. Puts their number beside it, as a link to them.
import { element, idOf } from "./scripts/dom.js";

const label = document.querySelector(".backlinks h2").textContent;

for (const group of document.querySelectorAll(".backlinks h3[id]")) {
  let count = 0;
  for (let list = group.nextElementSibling; list?.matches("ul, details"); list = list.nextElementSibling)
    count += list.querySelectorAll(".mention").length;
  const link = element("a", {
    class: "backlink-count",
    href: `#${encodeURIComponent(group.id)}`,
    "data-ui": "",
    "data-count": count,
    "aria-label": `${label}: ${count}`,
    title: label,
  });
  document.getElementById(idOf(group.querySelector("a")))?.append(link);
}
