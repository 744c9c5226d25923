import { readFileSync } from "node:fs";
import { importCommand } from "../../src/cli/import.js";
import { loadConfig } from "../../src/config/index.js";
import { elementsOf } from "../support/crawl.js";
import { garden } from "../support/garden.js";

/** Words that no other seed gives. */
export const prose = (seed, length = 40) => Array.from({ length }, (_, at) => `${seed}${at}`).join(" ");

/** A page in a theme that has words of its own. */
export const oldPage = (title, body, head = "") =>
  `<!doctype html><title>${title} | Old site</title>${head}<div>${prose("menu", 12)}</div><h1>${title}</h1><p>${body}</p><div>${prose("foot", 30)}</div>`;

export const moved = (to) => `<!doctype html><meta http-equiv="refresh" content="0; url=${to}">`;

export const rss = (...items) =>
  `<?xml version="1.0"?><rss><channel>${items.map(([link, id = link]) => `<item><link>${link}</link><guid>${id}</guid></item>`).join("")}</channel></rss>`;

export const atom = (...items) =>
  `<?xml version="1.0"?><feed>${items.map(([link, id]) => `<entry><link href="${link}"/><id>${id}</id></entry>`).join("")}</feed>`;

/** A site folder with the files of `old` under old/. */
export function moving(notes, old = {}, settings = 'tags = ["PYD"]\nurl = "https://example.org"') {
  const site = garden({ ...(settings && { "/publish.toml": settings }), ...notes });
  site.write(Object.fromEntries(Object.entries(old).map(([path, text]) => [`/old/${path}`, text])));
  return {
    ...site,
    import: ({ dryRun = false, folder = "old", ...flags } = {}) =>
      importCommand(loadConfig({ cwd: site.root, ...flags }), folder, { dryRun }),
    urls: () => readFileSync(site.path("/urls.json"), "utf8"),
    target: (file) => elementsOf(site.read(file)).find((element) => element["data-to"])?.["data-to"],
    ids: (file) => [...site.read(file).matchAll(/<(?:guid[^>]*|id)>(.*?)</g)].map(([, id]) => id),
  };
}

/** From each old route to the file of the note that it was matched with. */
export const matches = ({ report }) =>
  Object.fromEntries(report.import.notes.map(({ route, source }) => [route, source]));

export const unmatched = ({ report }) => report.import.unmatched.map(({ route }) => route).sort();
