import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import type { Feed } from "./read-feed.js";
import type { OldFiles } from "./read-folder.js";
import type { Html } from "./read-html.js";

// A route here is what it is on our site: a path from the site's root, not percent-encoded.

export interface OldPage extends Html {
  route: string;
}

export interface OldFeed extends Pick<Feed, "format"> {
  route: string;
  /** `page` is the route that an item's link leads to, if that is on the old site. */
  items: (Feed["items"][number] & { page: string | undefined })[];
}

export interface OldSite {
  /** Its public address, if it tells. */
  url: string | undefined;
  pages: OldPage[];
  feeds: OldFeed[];
  /** `to` is the route at which the chain ends, if that is on the old site. */
  redirects: { route: string; written: string; to: string | undefined }[];
  others: string[];
}

const NO_HOST = "https://host.invalid";

/** Works out each file's address, and what the old site's links lead to. */
export function oldSiteOf(files: OldFiles, config: Config): OldSite {
  const paths = [...files.pages.keys(), ...files.feeds.keys()];
  const ruled = files.rules.map(([from, to]) => [decodePath(from), to] as const);
  const byAddress = addressesOf([...paths, ...ruled.map(([from]) => from)]);

  const declared = [
    ...[...files.pages.values()].flatMap(({ canonical, refresh }) => (canonical && !refresh ? canonical : [])),
    ...[...files.feeds.values()].flatMap(({ items }) => items.map(({ link }) => link)),
    ...files.listed,
  ];
  const root = rootAmong(declared, byAddress);
  const { origin, base } = root ?? { origin: config.origin, base: decodePath(config.base) };

  function addressOf(link: string, from = "/"): string | undefined {
    const url = URL.parse(link, origin + encodeURI((base + from).toWellFormed()));
    const path = url && hostOf(url.origin) === hostOf(origin) ? pathOf(url) : "";
    return `${path}/`.startsWith(`${base}/`) && path ? path.slice(base.length) || "/" : undefined;
  }
  const fileAt = (address = "") => byAddress.get(address) ?? byAddress.get(address.replace(/\/$/, ""));

  // A file x.html is either /x or /x.html, and only the site's own links can tell.
  const links = [...files.pages].flatMap(([path, { links }]) => links.map((link) => addressOf(link, path)));
  const toFiles = [...declared.map((link) => addressOf(link)), ...links].filter((address) =>
    /(?<!\/index)\.html$/.test(fileAt(address) ?? ""),
  );
  const dropsExtension = toFiles.filter((address) => !address?.endsWith(".html")).length * 2 > toFiles.length;
  const routeOf = (path: string) =>
    files.pages.has(path)
      ? path.replace(dropsExtension ? /(?<=\/)index\.html?$|\.html$/ : /(?<=\/)index\.html?$/, "")
      : path;

  const refreshes = [...files.pages].flatMap(([path, { refresh }]) => (refresh ? [[path, refresh] as const] : []));
  const moved = new Map([...ruled.filter(([from]) => !paths.includes(from)), ...refreshes]);
  function endOf(link: string, from: string, steps = 0): string | undefined {
    const path = fileAt(addressOf(link, from));
    if (path === undefined || steps > 20) return undefined;
    return moved.has(path) ? endOf(moved.get(path) as string, path, steps + 1) : routeOf(path);
  }

  return {
    url: origin === NO_HOST || !root ? undefined : origin + encodeURI(base),
    pages: [...files.pages].flatMap(([path, page]) => (page.refresh ? [] : { ...page, route: routeOf(path) })),
    feeds: [...files.feeds].map(([route, { format, items }]) => ({
      route,
      format,
      items: items.map((item) => ({ ...item, page: endOf(item.link, route) })),
    })),
    redirects: [...moved].map(([path, written]) => ({ route: routeOf(path), written, to: endOf(written, path) })),
    others: files.others,
  };
}

/** The file that a server would answer each address with. */
function addressesOf(paths: string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const leftOut of [/$/, /\.html$/, /(?<=\/)index\.html?$/, /(?<=.)\/index\.html?$/]) {
    for (const path of paths) {
      const address = path.normalize("NFC").replace(leftOut, "");
      if (!files.has(address)) files.set(address, path);
    }
  }
  return files;
}

export const hostOf = (origin: string) => origin.replace(/^\w+:\/\/(?:www\.)?/, "");

const pathOf = (url: URL) =>
  decodePath(url.pathname)
    .replace(/\/{2,}/g, "/")
    .normalize("NFC");

/** The URL that most of the site's own addresses start with: what is left once a file's path is taken off. */
function rootAmong(addresses: string[], files: Map<string, string>) {
  const roots = new Map<string, { origin: string; base: string; votes: number }>();
  for (const url of addresses.map((address) => URL.parse(address, NO_HOST))) {
    if (!url?.protocol.startsWith("http")) continue;
    const path = pathOf(url);
    const slash = [...path.matchAll(/\/(?!$)/g)].find(({ index }) => files.has(path.slice(index)));
    if (!slash) continue;
    const base = path.slice(0, slash.index);
    const root = roots.get(url.origin + base) ?? { origin: url.origin, base, votes: 0 };
    roots.set(url.origin + base, { ...root, votes: root.votes + 1 });
  }
  return [...roots.values()].sort((a, b) => b.votes - a.votes)[0];
}
