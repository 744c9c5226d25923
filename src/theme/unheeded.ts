import type { Config } from "../config/index.js";
import { decode } from "../files/decode.js";
import { advice, type Diagnostic } from "../problems.js";
import type { Theme } from "./files.js";

/** What shows a part of the graph: a link to its page, or the element that it is drawn in. */
const SHOWS_GRAPH = /["']\/graph["']|class="graph[ "]/;

/** Advice on the site's own templates that are older than a setting, and so take no notice of it. */
export function unheededSettings({ files }: Theme, config: Config): Diagnostic[] {
  const own = [...files].filter(([name, file]) => file.own && name.endsWith(".liquid"));
  return own.flatMap(([name, { file, bytes }]) => {
    const text = decode(bytes);
    const messages = [];
    if (!config.graph && name !== "graph.liquid" && SHOWS_GRAPH.test(text) && !text.includes("site.graph"))
      messages.push("graph = false, but this template shows the graph; put that part inside {% if site.graph %}");
    if (config.logo && name === "partials/header.liquid" && !text.includes("logo"))
      messages.push(
        'the logo is only the favicon, since this template does not show it; add {% include "partials/logo" %}',
      );
    return messages.map((message) => advice("site-folder", { file }, message));
  });
}
