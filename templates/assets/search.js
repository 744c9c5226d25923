// Fetched when it is first needed: for the search box, the 404 page, and a page that a result has opened.
import { element, settings } from "./scripts/dom.js";
import { showMatch } from "./scripts/search-arrival.js";
import { keepSearch, keptSearch } from "./scripts/search-history.js";
import { importer, retrier } from "./scripts/search-loading.js";
import { markWords, rememberWords } from "./scripts/search-marks.js";

const AT_A_TIME = 8;
/** Milliseconds without a key before a search starts. */
const PAUSE = 60;
const NEAREST = 5;

const loadEngine = importer(`${settings.root}pagefind/pagefind.js`);

const marked = (pieces) => pieces.map((piece, at) => (at % 2 ? element("mark", {}, piece) : piece));

function itemOf({ shown: { href, isNamed, title, place, details, excerpt } }) {
  const line = (name, pieces) =>
    pieces.join("") ? [" ", element("span", { class: name, dir: "auto" }, ...marked(pieces))] : [];
  const lines = [...line("place", place), ...line("details", [details.join(" · ")]), ...line("excerpt", excerpt)];
  const link = element("a", { href }, element("strong", { dir: "auto" }, ...marked(title)), ...lines);
  link.toggleAttribute("data-named", isNamed);
  return element("li", {}, link);
}

export function startSearch(container, input) {
  const status = element("p", { class: "label", role: "status" });
  const advice = element("p", { class: "advice", "aria-live": "polite" });
  const list = element("ul", { class: "results" });
  const more = element("button", { type: "button", hidden: "" }, settings.more);
  container.append(status, advice, list, more);
  let found = { results: [] };
  let latest = 0;
  let searching;
  const retry = retrier(() => search());

  /** Shows `count` results from `from` on, once they are loaded, unless more has been typed by then. */
  async function show(from, count, find) {
    const turn = ++latest;
    const isLatest = () => turn === latest;
    list.setAttribute("aria-busy", "true");
    try {
      const answer = await find(isLatest);
      if (!isLatest()) return;
      const notes = await Promise.all(answer.results.slice(from, from + count).map(({ data }) => data()));
      if (!isLatest()) return;
      found = answer;
      list.replaceChildren(...[...list.children].slice(0, from), ...notes.map(itemOf));
      const { length } = found.results;
      status.textContent = input.value.trim() && settings.results.replace("{n}", length);
      advice.textContent = input.value.trim() && !length ? (settings.nothingFound ?? "") : "";
      retry.reset();
    } catch (thrown) {
      if (!isLatest()) return;
      found = { results: [] };
      list.replaceChildren();
      status.textContent = "";
      advice.textContent = settings.searchFailed || thrown.message;
      retry.later();
    }
    more.hidden = list.children.length >= found.results.length;
    list.removeAttribute("aria-busy");
  }

  function search(count = AT_A_TIME) {
    more.hidden = true;
    searching = show(0, count, async (isLatest) => {
      const [engine] = await Promise.all([loadEngine(), new Promise((done) => setTimeout(done, PAUSE))]);
      return isLatest() && engine.search(input.value);
    });
  }

  /** Puts back the list that the reader left by a result, with the focus on that result. */
  async function restore() {
    const kept = keptSearch();
    search(kept?.count);
    await searching;
    if (kept?.query === input.value) list.children[kept.chosen]?.firstChild.focus();
  }

  function choose(event) {
    const link = event.target.closest("a");
    if (!link) return;
    const items = [...list.children];
    const isHere = event.type === "click" && !event.ctrlKey && !event.metaKey && !event.shiftKey;
    if (isHere)
      keepSearch({
        query: input.value,
        count: Math.max(items.length, AT_A_TIME),
        chosen: items.indexOf(link.parentNode),
      });
    const isLoaded = isHere && link.hash && link.pathname === location.pathname && link.search === location.search;
    if (!isLoaded) return rememberWords(link, found.words, link.hasAttribute("data-named"));
    // The page is this one, and is not loaded again. The browser goes to the heading first.
    setTimeout(() => {
      container.closest("dialog")?.close();
      markFound(found.words);
    });
  }

  input.addEventListener("input", () => search());
  container.addEventListener("restore", restore);
  more.addEventListener("click", async () => {
    const from = list.children.length;
    await show(from, AT_A_TIME, () => found);
    list.children[from]?.firstChild.focus();
  });
  container.addEventListener("submit", async () => {
    if (retry.hasFailed()) search();
    await searching;
    list.querySelector("a")?.click();
  });
  // The last two may open a new tab.
  for (const type of ["click", "auxclick", "contextmenu"]) list.addEventListener(type, choose);
  container.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [...container.querySelectorAll("input, a, button:not([hidden])")];
    stops[stops.indexOf(event.target) + step]?.focus();
  });
  restore();
}

/** A note that is found by its name stays at its top. */
export async function markFound(words, isNamed) {
  const { marker, locator } = await loadEngine();
  markWords(marker(words));
  if (!isNamed) showMatch(locator(words));
}

/** Lists the notes whose names are like the end of the address that led nowhere. */
export async function offerNearest(section) {
  const last = location.pathname.replace(/(?:\/index)?(?:\.\w{2,4}|\/+)$/, "").replace(/.*\//, "");
  // Unlike decodeURIComponent, this bears with a stray percent sign.
  const words = new URLSearchParams(`words=${last.replaceAll("&", " ")}`).get("words");
  const notes = await (await loadEngine()).nearest(words, NEAREST);
  section.querySelector(".results").replaceChildren(...notes.map(itemOf));
  section.hidden = !notes.length;
}
