import { Parser } from "htmlparser2";
import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import { historyFile, readUrls } from "../links/history.js";
import { fileOf, ROUTES } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";

const FEEDS = [ROUTES.rss, ROUTES.atom, ROUTES.json].map((route) => route.slice(1));

/** A page, or what may be a feed at a former address. */
const MAY_BE_ADDRESS = /(?:\.(?:html|xml|rss|atom|json)|(?:^|\/)[^./]+)$/;

export interface Withdrawal {
  /** The files of the live site that the new one lacks. */
  withdrawn: string[];
  /** The files of the new site. */
  site: Set<string>;
  /** The texts of some of the live site's files. */
  read(paths: string[]): Promise<Map<string, string>>;
}

/**
 * Names the live addresses that would die though no note was withdrawn: a redirect whose page stays, a copy of a feed,
 * and a note's page of which urls.json has never heard. An older urls.json than the live site's does that.
 */
export async function lostAddressWarnings(withdrawal: Withdrawal, config: Config): Promise<Diagnostic[]> {
  if (!config.file) return [];
  const { withdrawn, site, read } = withdrawal;
  const { history, redirects } = readUrls(config);
  const ofNotes = new Set([...history.values()].flatMap(({ url, past }) => [url, ...past]).map(fileOf));
  const imported = new Set(Object.keys(redirects).map(fileOf));
  const suspects = withdrawn.filter((path) => MAY_BE_ADDRESS.test(path) && !imported.has(path));
  if (!suspects.length) return [];

  const texts = await read([...suspects, ...FEEDS]);
  const feeds = FEEDS.flatMap((path) => texts.get(path) ?? []);
  const pages = suspects.map((path) => ({ path, ...readPage(texts.get(path) ?? "", config) }));
  const unknown = new Set(pages.filter(({ path, isNote }) => isNote && !ofNotes.has(path)).map(({ path }) => path));
  const lost = pages.filter(({ path, leadsTo }) => {
    if (leadsTo !== undefined) return site.has(leadsTo) || unknown.has(leadsTo);
    return unknown.has(path) || feeds.includes(texts.get(path) ?? "");
  });
  if (!lost.length) return [];

  const addresses = lost.map(({ path }) => `/${path}`.replace(/(?<=\/)index\.(?:html|xml)$|\.html$/, "")).sort();
  const message =
    `these addresses of the live site die with this deploy: ${addresses.join(", ")}. ` +
    "If urls.json is older than the one that made that site, restore the newer one and deploy again";
  return [warning("lost-addresses", { file: historyFile(config) }, message)];
}

/** Whether a page shows a note, and the file of this site to which it redirects. */
function readPage(html: string, { origin, base }: Config): { isNote: boolean; leadsTo?: string } {
  let isNote = false;
  let target: string | undefined;
  new Parser({
    onopentag(name, attributes) {
      if (attributes.class?.split(/\s+/).includes("e-content")) isNote = true;
      if (name === "meta" && attributes["http-equiv"]?.toLowerCase() === "refresh")
        target = /url=(.+)/i.exec(attributes.content ?? "")?.[1];
    },
  }).end(html);
  const url = target !== undefined && URL.canParse(target, origin) ? new URL(target, origin) : undefined;
  if (!url?.href.startsWith(`${origin}${base}/`)) return { isNote };
  return { isNote, leadsTo: fileOf(decodePath(url.pathname.slice(base.length))) };
}
