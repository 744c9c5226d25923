import { element, settings } from "./scripts/dom.js";

const AT_A_TIME = 8;

/** Pagefind's excerpt is HTML of the note's words. Only its marks are kept as markup. */
function excerptOf(html) {
  const plain = (part) =>
    new DOMParser().parseFromString(`<pre>\n${part.replaceAll("<", "&lt;")}`, "text/html").body.textContent;
  return html.split(/<\/?mark>/).map((part, at) => (at % 2 ? element("mark", {}, plain(part)) : plain(part)));
}

export async function startSearch(container, input) {
  const status = element("p", { class: "label", role: "status" });
  const list = element("ul", { class: "results" });
  const more = element("button", { type: "button", hidden: "" }, settings.more);
  container.append(status, list, more);
  const pagefind = await import(`${settings.root}pagefind/pagefind.js`);
  await pagefind.options({ baseUrl: "/", excerptLength: 22 });
  let results = [];
  let latest = 0;

  async function show(from, turn) {
    const pages = await Promise.all(results.slice(from, from + AT_A_TIME).map((result) => result.data()));
    if (turn !== latest) return;
    if (from === 0) list.replaceChildren();
    for (const { raw_url: href, meta, excerpt } of pages) {
      list.append(
        element(
          "li",
          {},
          element("a", { href }, element("strong", {}, meta.title), element("span", {}, ...excerptOf(excerpt))),
        ),
      );
    }
    more.hidden = list.children.length >= results.length;
    status.textContent = input.value.trim() && settings.results.replace("{n}", results.length);
  }

  async function search() {
    const turn = ++latest;
    const found = input.value.trim() ? await pagefind.debouncedSearch(input.value, {}, 80) : { results: [] };
    if (!found || turn !== latest) return;
    results = found.results;
    await show(0, turn);
  }

  input.addEventListener("input", search);
  more.addEventListener("click", async () => {
    const from = list.children.length;
    await show(from, latest);
    list.children[from]?.firstChild.focus();
  });
  container.addEventListener("submit", () => list.querySelector("a")?.click());
  container.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [...container.querySelectorAll("input, a, button:not([hidden])")];
    stops[stops.indexOf(event.target) + step]?.focus();
  });
  search();
}
