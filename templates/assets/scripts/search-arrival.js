// Brings the match into view, on the page that a result has opened at its heading.
import { idOf } from "./dom.js";

const NO_WORDING = "script, style, annotation, [data-ui], [role='doc-noteref'], [role='doc-backlink']";
const BLOCK = "p, li, dt, dd, td, th, pre, div, summary, caption, figcaption, blockquote, text, h2, h3, h4, h5, h6";
/** Milliseconds for which a page may still be taking shape. */
const SETTLING = 3000;
/** Where the index starts a new section. */
const SECTION = ":is(h1, h2, h3, h4, h5, h6, [role='doc-endnotes'] li)[id]";

/** The words of the section that begins at `first`, or of the top one, and where each text node ends in them. */
function sectionAt(first, body) {
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) =>
    node.matches?.(NO_WORDING) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT,
  );
  if (body.contains(first)) walker.currentNode = first;
  const texts = [];
  let words = "";
  let lastBlock;
  for (let node = walker.nextNode(); node && !node.matches?.(SECTION); node = walker.nextNode()) {
    if (node.nodeName === "BR") words += " ";
    if (node.nodeType !== Node.TEXT_NODE) continue;
    const block = node.parentElement.closest(BLOCK);
    words += (block === lastBlock ? "" : " ") + node.data;
    lastBlock = block;
    texts.push({ holder: node.parentElement, end: words.length });
  }
  return { words, texts };
}

/** `locate` finds the best place in a text. The words have been marked. */
export function showMatch(locate) {
  const body = document.querySelector(".e-content");
  if (!body) return;
  const { words, texts } = sectionAt(document.getElementById(idOf(location)), body);
  const { start, end, merit } = locate(words);
  const holder = merit > 0 && texts.find((text) => text.end > start)?.holder;
  if (!holder) return;
  if (end) {
    // A passage would be lost among all the other uses of its small words.
    const inPassage = new Set(texts.filter((text) => text.end > start && text.end <= end).map((text) => text.holder));
    for (const mark of body.querySelectorAll("mark.found"))
      if (!inPassage.has(mark)) mark.replaceWith(...mark.childNodes);
  }
  for (let fold = holder.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  keepInView(holder.closest("math") ?? holder);
}

/** Images and fonts that come late move the text, so the match is followed until the reader takes over. */
function keepInView(match) {
  function show() {
    match.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    const { top, bottom } = match.getBoundingClientRect();
    if (top < 8 || bottom > innerHeight * 0.75) match.scrollIntoView({ block: "center", behavior: "instant" });
  }
  const following = new AbortController();
  const { signal } = following;
  const observer = new ResizeObserver(show);
  signal.addEventListener("abort", () => observer.disconnect());
  for (const type of ["wheel", "pointerdown", "keydown", "popstate"])
    addEventListener(type, () => following.abort(), { signal, passive: true });
  setTimeout(() => following.abort(), SETTLING);
  addEventListener("load", show, { signal });
  observer.observe(document.body);
  show();
}
