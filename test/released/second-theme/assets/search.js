// Fetched when it is first needed: for the search box, the 404 page, and a page that a result has opened.
import { element, settings } from "./scripts/dom.js";
import { markWords, rememberWords } from "./scripts/search-marks.js";

const AT_A_TIME = 8;
/** Milliseconds without a key before a search starts. */
const PAUSE = 60;
const NEAREST = 5;

const loadEngine = () => import(`${settings.root}pagefind/pagefind.js`);

const marked = (pieces) => pieces.map((piece, at) => (at % 2 ? element("mark", {}, piece) : piece));

function itemOf({ shown: { href, title, place, details, excerpt } }) {
  const line = (name, pieces) =>
    pieces.join("") ? [" ", element("span", { class: name, dir: "auto" }, ...marked(pieces))] : [];
  const lines = [...line("place", place), ...line("details", [details.join(" · ")]), ...line("excerpt", excerpt)];
  return element("li", {}, element("a", { href }, element("strong", { dir: "auto" }, ...marked(title)), ...lines));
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

  /** Shows the results from `from` on, once they are loaded, unless more has been typed by then. */
  async function show(from, find) {
    const turn = ++latest;
    const isLatest = () => turn === latest;
    list.setAttribute("aria-busy", "true");
    try {
      const answer = await find(isLatest);
      if (!isLatest()) return;
      const notes = await Promise.all(answer.results.slice(from, from + AT_A_TIME).map(({ data }) => data()));
      if (!isLatest()) return;
      found = answer;
      list.replaceChildren(...[...list.children].slice(0, from), ...notes.map(itemOf));
      const { length } = found.results;
      status.textContent = input.value.trim() && settings.results.replace("{n}", length);
      advice.textContent = input.value.trim() && !length ? (settings.nothingFound ?? "") : "";
    } catch (thrown) {
      if (!isLatest()) return;
      found = { results: [] };
      list.replaceChildren();
      status.textContent = "";
      advice.textContent = settings.searchFailed || thrown.message;
    }
    more.hidden = list.children.length >= found.results.length;
    list.removeAttribute("aria-busy");
  }

  function search() {
    more.hidden = true;
    searching = show(0, async (isLatest) => {
      const [engine] = await Promise.all([loadEngine(), new Promise((done) => setTimeout(done, PAUSE))]);
      return isLatest() && engine.search(input.value);
    });
  }

  input.addEventListener("input", search);
  more.addEventListener("click", async () => {
    const from = list.children.length;
    await show(from, () => found);
    list.children[from]?.firstChild.focus();
  });
  container.addEventListener("submit", () => searching.then(() => list.querySelector("a")?.click()));
  list.addEventListener("click", ({ target, ctrlKey, metaKey, shiftKey }) => {
    const link = target.closest("a");
    if (!link || ctrlKey || metaKey || shiftKey) return;
    if (link.pathname !== location.pathname || !link.hash) return rememberWords(link, found.words);
    // The page is this one, and is not loaded again.
    container.closest("dialog")?.close();
    markFound(found.words);
  });
  container.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [...container.querySelectorAll("input, a, button:not([hidden])")];
    stops[stops.indexOf(event.target) + step]?.focus();
  });
  search();
}

export async function markFound(words) {
  markWords((await loadEngine()).marker(words));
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
