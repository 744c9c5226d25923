// Marks the words that were searched for, on the page that a result opens. The address stays fit to be shared.
import { element, idOf } from "./dom.js";

const KEY = "roampress-found";

export function rememberWords(link, words) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify([link.pathname, words]));
  } catch {
    // Where storage is refused, the page opens unmarked.
  }
}

/** The words that this page was found by, once. */
export function takeWords() {
  try {
    const [path, words] = JSON.parse(sessionStorage.getItem(KEY)) ?? [];
    sessionStorage.removeItem(KEY);
    // A host may add or drop a slash.
    return path?.replace(/\/$/, "") === location.pathname.replace(/\/$/, "") ? words : undefined;
  } catch {
    return undefined;
  }
}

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
  unfoldFirst(body);
}

/** Opens any callout that hides the first mark after the heading. */
function unfoldFirst(body) {
  const start = document.getElementById(idOf(location)) ?? body;
  const first = [...body.querySelectorAll("mark.found")].find(
    (mark) => start.compareDocumentPosition(mark) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  for (let fold = first?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}
