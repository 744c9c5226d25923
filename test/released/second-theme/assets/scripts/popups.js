import { element, idOf, settings } from "./dom.js";

const MOST_BLOCKS = 60;

const popup = element("div", { class: "popup", id: "_popup", role: "note", tabindex: 0, hidden: "" });
const pages = new Map();
let owner;
let timer;

const isNote = (link) => link.matches('[role="doc-noteref"], [role="doc-biblioref"]');

/** The link in the text that an event is about, if it has something to show. */
function linkOf({ target }) {
  const link = target.closest?.(
    ":is(.e-content, .backlinks, .properties) a[href]:not([data-ui], [role='doc-backlink'])",
  );
  if (!link || isNote(link)) return link;
  const isOurs = link.origin === location.origin && link.pathname.startsWith(settings.root);
  return isOurs && link.pathname !== location.pathname && !/\/(?:images|files)\//.test(link.pathname)
    ? link
    : undefined;
}

async function fetchPage(path) {
  const response = await fetch(path);
  const isPage = response.ok && response.headers.get("content-type")?.includes("html");
  if (!isPage) return response.body?.cancel();
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/** A footnote's text, or the title of the page that a link leads to, and its text from that place on. */
async function contentFor(link) {
  if (isNote(link)) return [...(document.getElementById(idOf(link))?.childNodes ?? [])];
  if (!pages.has(link.pathname))
    pages.set(
      link.pathname,
      fetchPage(link.pathname).catch(() => undefined),
    );
  const page = await pages.get(link.pathname);
  const body = page?.querySelector(".e-content");
  if (!body) return [];
  const blocks = [...body.children].filter((block) => !block.matches("section[role]"));
  const target = page.getElementById(idOf(link));
  const first = Math.max(
    blocks.findIndex((block) => block.contains(target)),
    0,
  );
  const title = element("a", { href: link.pathname + link.hash }, page.querySelector("h1")?.textContent ?? "");
  const text = [...page.querySelectorAll("p.empty"), ...blocks.slice(first, first + MOST_BLOCKS)];
  return [element("p", { class: "popup-title" }, title), ...text];
}

async function show(link) {
  hide();
  owner = link;
  const content = await contentFor(link);
  if (owner !== link || !content.length) return;
  popup.replaceChildren(...content.map((node) => document.importNode(node, true)));
  for (const node of popup.querySelectorAll('[data-ui], [role="doc-backlink"], iframe, script, style')) node.remove();
  // A diagram's parts name each other by id.
  for (const node of popup.querySelectorAll("[id]:not(svg, svg *)")) node.removeAttribute("id");
  // They are no part of this page's outline.
  for (const heading of popup.querySelectorAll("h2, h3, h4, h5, h6")) heading.setAttribute("role", "none");
  if (!isNote(link))
    for (const inner of popup.querySelectorAll('a[href^="#"]')) inner.href = link.pathname + inner.hash;
  popup.classList.toggle("preview", !isNote(link));
  popup.hidden = false;
  popup.scrollTop = 0;
  link.setAttribute("aria-describedby", popup.id);

  const [box] = link.getClientRects();
  const { offsetWidth: width, offsetHeight: height } = popup;
  const isAbove = box.bottom + height + 8 > innerHeight && box.top > height + 8;
  popup.style.left = `${scrollX + Math.max(8, Math.min(box.left - 24, document.documentElement.clientWidth - width - 8))}px`;
  popup.style.top = `${scrollY + (isAbove ? box.top - height - 6 : box.bottom + 6)}px`;
}

function hide() {
  clearTimeout(timer);
  owner?.removeAttribute("aria-describedby");
  owner = undefined;
  popup.hidden = true;
}

function soon(action, delay) {
  clearTimeout(timer);
  timer = setTimeout(action, delay);
}

/** Footnotes and citations open on hover, focus or tap; previews of other notes on hover or focus. */
export function addPopups() {
  document.querySelector("main")?.append(popup);
  addEventListener("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    const link = linkOf(event);
    if (popup.contains(event.target) || (link && link === owner)) clearTimeout(timer);
    else soon(link ? () => show(link) : hide, link && isNote(link) ? 80 : 300);
  });
  addEventListener("focusin", (event) => {
    const link = linkOf(event);
    if (link?.matches(":focus-visible")) show(link);
    else if (link !== owner && !popup.contains(event.target)) hide();
  });
  addEventListener("click", (event) => {
    const link = linkOf(event);
    // The first tap opens a footnote in place. A second, like a click after hovering, goes to it.
    if (link && isNote(link) && link !== owner) {
      event.preventDefault();
      show(link);
    } else if (!popup.contains(event.target)) hide();
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}
