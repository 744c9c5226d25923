import type { ServerResponse } from "node:http";

/** No file of a site can have this path, since dotfiles are not served. */
export const EVENTS = "/.roampress/events";

/** What a page is told beside the site's version. */
export interface PageNews {
  /** What the reader's place is kept under. With none, the page's address. */
  name?: string | undefined;
  /** The address that the page's note has moved to. */
  movedTo?: string | undefined;
  /** Whether the page only stands in for its note. The reader's place then waits for the note's return. */
  isGone?: boolean | undefined;
  messages: string[];
}

/** Runs in the browser. It hears the site's version on connecting and after each build, and reloads if its own is older. */
const CLIENT = `
const key = "roampress-place " + (news.name ?? location.pathname);
function folds() {
  const counts = {};
  return [...document.querySelectorAll("details")].map((fold) => {
    const title = fold.querySelector("summary")?.textContent;
    counts[title] = (counts[title] ?? 0) + 1;
    return [counts[title] + " " + title, fold];
  });
}
function leave() {
  const open = Object.fromEntries(folds().map(([name, fold]) => [name, fold.open]));
  if (!news.isGone) sessionStorage.setItem(key, JSON.stringify({ top: scrollY, open }));
  history.scrollRestoration = "manual";
  location.reload();
}
function arrive() {
  const place = JSON.parse(sessionStorage.getItem(key));
  sessionStorage.removeItem(key);
  setTimeout(() => (history.scrollRestoration = "auto"), 100);
  if (!place) return;
  for (const [name, fold] of folds()) fold.open = place.open[name] ?? fold.open;
  scrollTo({ top: place.top, behavior: "instant" });
}
let events;
function listen() {
  // A browser allows few connections to one host, so a hidden tab gives up its own.
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS}");
  events.onmessage = ({ data }) => data === version || leave();
}
if (news.movedTo) location.replace(news.movedTo);
else {
  if (!news.isGone) addEventListener("load", arrive);
  listen();
  document.addEventListener("visibilitychange", listen);
  addEventListener("pagehide", () => events?.close());
}
`;

const PANEL =
  "position:fixed;inset:auto 0 0;z-index:9999;max-height:60vh;overflow:auto;margin:0;padding:1rem 1.5rem;border-radius:0;" +
  "background:#5c1a12;color:#fff;font:14px/1.5 monospace;white-space:pre-wrap";

/** Tells open pages when the site has changed, and shows them what went wrong. */
export class Reloader {
  readonly #listeners = new Set<ServerResponse>();
  #version = "";

  listen(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write(`retry: 500\ndata: ${this.#version}\n\n`);
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
  }

  /** Returns whether this is news. */
  announce(version: string): boolean {
    if (version === this.#version) return false;
    this.#version = version;
    for (const listener of this.#listeners) listener.write(`data: ${version}\n\n`);
    return true;
  }

  /** Both additions stand above the note, where an element that it leaves open cannot swallow them. */
  inject(html: string, { messages, ...news }: PageNews): string {
    const text = messages.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    const panel = text && `<pre role="alert" style="${PANEL}">${text}</pre>`;
    const values = `const version = "${this.#version}", news = ${JSON.stringify(news).replaceAll("<", "\\u003c")};`;
    const script = `<script type="module">${values}${CLIENT}</script>`;
    const body = /<body\b[^>]*>/i.exec(html);
    const start = body ?? /^(?:\s*<!doctype[^>]*>)?/i.exec(html);
    const at = (start?.index ?? 0) + (start?.[0].length ?? 0);
    return html.slice(0, at) + script + panel + html.slice(at);
  }
}
