import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { lookup } from "mrmime";
import { bytesOf, type FileContent } from "../files/site-file.js";

// This answers as nginx.conf does; test/support/requests.ts holds both to one table.

export interface Served {
  /** The path of the site's URL, decoded. */
  base: string;
  read(path: string): Promise<FileContent | undefined>;
  hasFolder(path: string): Promise<boolean>;
  /** Adds the preview's own script to a page. `path` is the file that was asked for, found or not. */
  inject(html: string, path: string): string;
}

const SAFE_HEADERS = {
  "x-content-type-options": "nosniff",
  "x-frame-options": "SAMEORIGIN",
  "referrer-policy": "strict-origin-when-cross-origin",
  "content-security-policy": "base-uri 'self'; frame-ancestors 'self'",
};
const GZIPPED = /\.svgz$/i;
const TYPES: [RegExp, string][] = [
  [/\/atom(?:\.xml|\/index\.xml)?$/, "application/atom+xml"],
  [/\/(?:(?:feed|rss)(?:\.xml)?|index\.xml|tags\/.+\.xml|[^/]+\.rss)$/, "application/rss+xml"],
  [/\/feed\.json$/, "application/feed+json"],
  [/\.xml$/, "text/xml"],
  [/\.m?js$/, "application/javascript"],
  [GZIPPED, "image/svg+xml"],
];
const TEXT =
  /^text\/(?:html|css|plain|xml|vtt)$|^application\/(?:javascript|json|(?:rss|atom)\+xml|(?:feed|manifest)\+json)$/;
export const HASHED = /\/(?:assets|images|files)\/[^/]+-(?!\d{10})[0-9a-f]{10}(?:\.[a-z0-9]+)+$/;

export async function respond(request: IncomingMessage, response: ServerResponse, site: Served): Promise<void> {
  const bare = (status: number, headers = {}) => void response.writeHead(status, { ...SAFE_HEADERS, ...headers }).end();
  const [, written = "", query = ""] = /^([^?]*)(.*)/s.exec(request.url ?? "") ?? [];
  const uri = normalize(written);
  if (uri === undefined) return bare(400);
  if (request.method !== "GET" && request.method !== "HEAD") return bare(405);
  const redirect = (status: number, to: string) =>
    bare(status, { location: `${to.split("/").map(encodeURIComponent).join("/")}/${query}` });
  if (site.base && (uri === "/" || uri === site.base)) return redirect(uri === "/" ? 302 : 301, site.base);

  const path = uri.slice(site.base.length + 1);
  const page = uri.endsWith("/") ? `${path}index.html` : `${path.replace(/\.html$/, "")}.html`;
  const inject = (html: string) => site.inject(html, page);
  if (uri.startsWith(`${site.base}/`) && !/\/\.(?!well-known\/)/.test(uri)) {
    for (const file of uri.endsWith("/") ? [page, `${path}index.xml`] : [path, `${path}.html`]) {
      const content = await site.read(file);
      if (content !== undefined) return send(request, response, 200, `/${file}`, content, inject);
    }
    if (!uri.endsWith("/") && (await site.hasFolder(path))) return redirect(301, uri);
  }
  const missing = (await site.read("404.html")) ?? "<!doctype html><title>Not found</title>";
  return send(request, response, 404, "/404.html", missing, inject);
}

/** The decoded path with its dots resolved; undefined if it is malformed or climbs above the root. */
function normalize(written: string): string | undefined {
  try {
    const path = posix.normalize(`./${decodeURIComponent(written)}`);
    return !written.startsWith("/") || /^\.\.(?:\/|$)|\0/.test(path)
      ? undefined
      : `/${path.replace(/^\.(?:\/|$)/, "")}`;
  } catch {
    return undefined;
  }
}

async function send(
  request: IncomingMessage,
  response: ServerResponse,
  status: number,
  path: string,
  content: FileContent,
  inject: (html: string) => string,
) {
  const type = TYPES.find(([pattern]) => pattern.test(path))?.[1] ?? lookup(path) ?? "application/octet-stream";
  let body = typeof content === "object" && "copyOf" in content ? await readFile(content.copyOf) : bytesOf(content);
  if (type === "text/html") body = Buffer.from(inject(body.toString()));

  const headers: Record<string, string> = {
    ...SAFE_HEADERS,
    "content-type": TEXT.test(type) ? `${type}; charset=utf-8` : type,
  };
  if (status === 200) headers["cache-control"] = HASHED.test(path) ? "public, max-age=31536000, immutable" : "no-cache";
  if (GZIPPED.test(path)) headers["content-encoding"] = "gzip";
  // Browsers seek in sound and video by asking for a range.
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
  const end = Math.min(to ? Number(to) + 1 : body.length, body.length);
  const isPartial = status === 200 && Number(from) < end;
  if (isPartial) {
    headers["content-range"] = `bytes ${from}-${end - 1}/${body.length}`;
    body = body.subarray(Number(from), end);
  } else if (
    (TEXT.test(type) || type === "image/svg+xml") &&
    !GZIPPED.test(path) &&
    body.length >= 256 &&
    /\bgzip\b/.test(String(request.headers["accept-encoding"]))
  ) {
    Object.assign(headers, { "content-encoding": "gzip", vary: "Accept-Encoding" });
    body = gzipSync(body, { level: 1 });
  }
  response.writeHead(isPartial ? 206 : status, { ...headers, "content-length": body.length }).end(body);
}
