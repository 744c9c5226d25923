import { gunzipSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { note } from "./garden.js";
import { png } from "./images.js";
import { get } from "./nginx.js";

/** The site that REQUESTS are made to. */
export const servedNotes = async () => ({
  "a.org": note("Café v1.2", "[[file:x.png]] [[file:x.pdf]]", { date: "2024-01-01", tags: "tea:" }),
  "b.org": note("feed"),
  "c.org": note("Folder", "", { permalink: "/folder/" }),
  "d.org": note("404"),
  "e.org": note("On.svgz"),
  "/static/drawing.svgz": gzipSync(`<svg><!-- ${Array.from({ length: 400 }, (_, at) => at ** 3)} --></svg>`),
  ...Object.fromEntries(
    ["a.mjs", "a.vtt", "a.webmanifest", "files/404.html", "files/report-2025010112.pdf"].map((name) => [
      `/static/${name}`,
      "a",
    ]),
  ),
  ...{ "x.png": await png(), "x.pdf": "%PDF-1.4" },
  ...{
    "/static/.env": "hidden",
    "/static/.well-known/security.txt": "Contact: none",
    "/static/.well-known/.hidden": "hidden",
  },
  "/publish.toml": 'tags = ["PYD"]\n[redirects]\n"/rss" = "/feed.xml"\n"/feed/" = "/feed.xml"\n"/atom/" = "/atom.xml"',
});

const HTML = "text/html; charset=utf-8";
const RSS = "application/rss+xml; charset=utf-8";
const FOREVER = "public, max-age=31536000, immutable";
const MISSING = { status: 404, type: HTML, holds: "Page not found" };

/** How nginx.conf answers, and so how the preview must. A pattern stands for the file of the site that it matches. */
export const REQUESTS = [
  ["/", { type: HTML, holds: "Café" }],
  ["/blogs/Caf%C3%A9-v1.2", { type: HTML, holds: "e-content" }],
  ["/blogs/Caf%C3%A9-v1.2.html?a=b", { type: HTML, holds: "e-content" }],
  ["/blogs/feed", { type: HTML, holds: "e-content" }],
  ["/folder/", { type: HTML, holds: "Folder" }],
  ["/folder?a=b", { status: 301, location: "/folder/?a=b" }],
  ["/tags/tea", { type: HTML, holds: "Café" }],
  ["/feed.xml", { type: RSS, holds: "<rss" }],
  ["/rss", { type: RSS, holds: "<rss" }],
  ["/feed/", { type: RSS, holds: "<rss" }],
  ["/feed", { status: 301, location: "/feed/" }],
  ["/atom/", { type: "application/atom+xml; charset=utf-8", holds: "<feed" }],
  ["/a.mjs", { type: "application/javascript; charset=utf-8" }],
  ["/drawing.svgz", { type: "image/svg+xml", holds: "<svg>" }],
  ["/blogs/On.svgz", { type: HTML, holds: "e-content" }],
  ["/missing.svgz", MISSING],
  ["/a.vtt", { type: "text/vtt; charset=utf-8" }],
  ["/a.webmanifest", { type: "application/manifest+json; charset=utf-8" }],
  ["/files/report-2025010112.pdf", { type: "application/pdf" }],
  ["/blogs/404", { status: 301, location: "/blogs/404/" }],
  ["/blogs/missing", MISSING],
  ["/files/missing", MISSING],
  ["/tags/tea.xml", { type: RSS, holds: "<rss" }],
  ["/atom.xml", { type: "application/atom+xml; charset=utf-8" }],
  ["/feed.json", { type: "application/feed+json; charset=utf-8" }],
  ["/sitemap.xml", { type: "text/xml; charset=utf-8" }],
  [/^assets\/style-/, { type: "text/css; charset=utf-8", caching: FOREVER }],
  [/^images\/x-/, { type: "image/png", caching: FOREVER }],
  [/^files\/x-/, { type: "application/pdf", caching: FOREVER }],
  ["/.well-known/security.txt", { type: "text/plain; charset=utf-8", holds: "Contact" }],
  ["/x/y/missing", MISSING],
  ["/blogs/", MISSING],
  ["/blogs/feed/", MISSING],
  ["/images/gone-0123456789.png", MISSING],
  ["/.roampress-files", MISSING],
  ["/.env", MISSING],
  ["/%2eenv", MISSING],
  ["/.well-known/.hidden", MISSING],
  ["/a.org", MISSING],
  ["/../notes/a.org", { status: 400 }],
  ["/%2e%2e/publish.toml", { status: 400 }],
];

export async function expectAnswer(origin, files, path, { status = 200, type, holds, location, caching = "no-cache" }) {
  const exact = typeof path === "string" ? path : `/${files.find((file) => path.test(file))}`;
  const { headers, bytes, ...response } = await get(origin, exact, { "accept-encoding": "gzip", via: "1.1 proxy" });
  expect(response.status).toBe(status);
  expect(headers.location).toBe(location);
  if (!type) return;
  expect(headers).toMatchObject({
    "content-type": type,
    "x-content-type-options": "nosniff",
    "x-frame-options": "SAMEORIGIN",
  });
  // One hash in a hundred has no letter, and so passes for a number.
  const expected = /-\d{10}\./.test(exact) ? "no-cache" : caching;
  expect(headers["cache-control"]).toBe(status === 200 ? expected : undefined);
  const body = headers["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes;
  const isCompressed = type === "image/svg+xml" || (type.endsWith("utf-8") && body.length >= 256);
  expect(headers["content-encoding"]).toBe(isCompressed ? "gzip" : undefined);
  if (holds) expect(body.toString()).toContain(holds);
}
