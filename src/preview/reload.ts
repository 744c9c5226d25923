import type { ServerResponse } from "node:http";

/** No file of a site can have this path, since dotfiles are not served. */
export const EVENTS = "/.roampress/events";

/** Runs in the browser. It hears the site's version on connecting and after each build, and reloads if its own is older. */
const CLIENT = `
const key = "roampress-scroll";
const [path, top] = JSON.parse(sessionStorage.getItem(key)) ?? [];
sessionStorage.removeItem(key);
if (path === location.pathname) addEventListener("load", () => scrollTo({ top, behavior: "instant" }));
let events;
function listen() {
  // A browser allows few connections to one host, so a hidden tab gives up its own.
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS}");
  events.onmessage = ({ data }) => {
    if (data === version) return;
    sessionStorage.setItem(key, JSON.stringify([location.pathname, scrollY]));
    location.reload();
  };
}
listen();
document.addEventListener("visibilitychange", listen);
addEventListener("pagehide", () => events?.close());
`;

const PANEL =
  "position:fixed;inset:auto 0 0;z-index:9999;max-height:60vh;overflow:auto;margin:0;padding:1rem 1.5rem;border-radius:0;" +
  "background:#5c1a12;color:#fff;font:14px/1.5 monospace;white-space:pre-wrap";

/** Tells open pages when the site has changed, and shows them what went wrong. */
export class Reloader {
  readonly #listeners = new Set<ServerResponse>();
  #version = "";
  #errors: string[] = [];

  listen(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.write(`retry: 500\ndata: ${this.#version}\n\n`);
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
  }

  /** Returns whether this is news. */
  announce(version: string, errors: string[]): boolean {
    if (version === this.#version) return false;
    [this.#version, this.#errors] = [version, errors];
    for (const listener of this.#listeners) listener.write(`data: ${version}\n\n`);
    return true;
  }

  inject(html: string): string {
    const text = this.#errors.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    const panel = text && `<pre role="alert" style="${PANEL}">${text}</pre>`;
    const addition = `${panel}<script type="module">const version = "${this.#version}";${CLIENT}</script>`;
    const end = html.lastIndexOf("</body>");
    return end < 0 ? html + addition : html.slice(0, end) + addition + html.slice(end);
  }
}
