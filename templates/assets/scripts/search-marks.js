// Marks the words that were searched for, on the page that a result opens. The address stays fit to be shared.
import { element } from "./dom.js";

const KEY = "roampress-found";
/** Milliseconds within which the page has to open. It may do so in another tab, which shares no session. */
const PATIENCE = 60_000;

// A host may add or drop a slash.
const pathOf = ({ pathname }) => pathname.replace(/\/$/, "");

/** Stores what `change` makes of the results that have been chosen and have not opened yet. */
function changeWaiting(change) {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY)) ?? [];
    const waiting = change(stored.filter(({ time }) => Date.now() - time < PATIENCE));
    if (waiting.length) localStorage.setItem(KEY, JSON.stringify(waiting));
    else localStorage.removeItem(KEY);
  } catch {
    // Where storage is refused, the page opens unmarked.
  }
}

export function rememberWords(link, words, isNamed) {
  changeWaiting((waiting) => [{ path: pathOf(link), words, isNamed, time: Date.now() }, ...waiting]);
}

/** How this page was found, once. */
export function takeFound() {
  let found;
  changeWaiting((waiting) => {
    found = waiting.find(({ path }) => path === pathOf(location));
    return waiting.filter(({ path }) => path !== pathOf(location));
  });
  return found;
}

/** For a site's own copy of an earlier search-dialog.js. */
export const takeWords = () => takeFound()?.words;

/** `cut` gives a text in pieces, of which every second is to be marked. */
export function markWords(cut) {
  const body = document.querySelector(".e-content");
  if (!body) return;
  for (const mark of body.querySelectorAll("mark.found")) mark.replaceWith(...mark.childNodes);
  body.normalize();
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) texts.push(walker.currentNode);
  for (const text of texts) {
    const pieces = cut(text.data);
    if (pieces.length > 1 && !text.parentElement.closest("math, svg, script, style, textarea, [data-ui]"))
      text.replaceWith(...pieces.map((piece, at) => (at % 2 ? element("mark", { class: "found" }, piece) : piece)));
  }
}
