import { element } from "./dom.js";
import { fold } from "./fold.js";

/** How many of the notes that are found are listed. */
const LISTED = 6;

/** Finds `nodes` by title or alias as the reader types, and tells `show` of them, best first. Enter opens the best. */
export function addFinding(form, nodes, show) {
  const [input, status, list] = form.children;
  const named = nodes.map((node) => ({
    node,
    title: fold(node.title),
    words: fold(`${node.title} ${node.aliases ?? ""}`),
  }));

  function find() {
    const typed = fold(input.value).trim();
    const wanted = typed.split(/\s+/);
    const found = named
      .filter(({ words }) => typed && wanted.every((word) => words.includes(word)))
      .sort((a, b) => b.title.startsWith(typed) - a.title.startsWith(typed) || a.title.length - b.title.length)
      .map(({ node }) => node);
    status.textContent = typed && status.dataset.results.replace("{n}", found.length);
    list.replaceChildren(...found.slice(0, LISTED).map(({ url, title }) => element("a", { href: url }, title)));
    show(typed ? found : undefined);
  }
  input.addEventListener("input", find);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    list.firstChild?.click();
  });
  if (input.value) find();
}
