import type { Config } from "../config/index.js";
import type { FeedFormat, Guid } from "./history.js";
import { isListed, type Page } from "./page.js";
import { absoluteUrlOf } from "./routes.js";

interface Identity {
  id: string | undefined;
  guid: Guid | undefined;
  /** The route under which the note was first published. */
  first: string;
}

/** These stay the same when a note is retitled or moved, so that readers are not shown it again. */
export function feedIdsOf({ id, guid, first }: Identity, http: string[], config: Config): Record<FeedFormat, string> {
  const imported = typeof guid === "string" ? { rss: guid } : guid;
  const usual = imported?.rss ?? imported?.atom ?? imported?.json ?? (id ? urnOf(id) : idOf(first, http, config));
  return { rss: usual, atom: imported?.atom ?? usual, json: imported?.json ?? usual };
}

function urnOf(id: string): string {
  const isUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(id);
  return isUuid ? `urn:uuid:${id}` : `urn:roampress:${encodeURIComponent(id.toWellFormed())}`;
}

/** A route as an id: its URL, which keeps to `http:` on one of the `http` hosts, where it was given out that way. */
export function idOf(route: string, http: string[], config: Config): string {
  const url = absoluteUrlOf(config, route);
  return http.includes(new URL(config.origin).host) ? url.replace(/^https:/, "http:") : url;
}

/** The `http` hosts once `pages` are published. The author's own machine has no subscribers, and is left out. */
export function httpHostsAfter(http: string[], pages: Page[], { origin }: Config): string[] {
  const { host, hostname, protocol } = new URL(origin);
  const isLocal = /^(?:(?:.*\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/.test(hostname);
  const hasAddressAsId = (page: Page) => isListed(page) && page.note.header.date && page.feedIds.rss.startsWith(origin);
  return protocol === "http:" && !isLocal && !http.includes(host) && pages.some(hasAddressAsId)
    ? [...http, host]
    : http;
}
