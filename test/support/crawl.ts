import { Parser } from "htmlparser2";
import { get } from "./nginx.js";

export function elementsOf(html) {
  const elements = [];
  new Parser({ onopentag: (name, attributes) => elements.push({ name, ...attributes }) }).end(html);
  return elements;
}

/** Follows every internal link, image, script and stylesheet from `start`. Returns the pages seen and what is dead. */
export async function crawl(origin, start = "/") {
  const ids = new Map();
  const wanted = [];
  const dead = [];
  const paths = new Map([[start, "the start"]]);
  for (const [path, from] of paths) {
    const { status, headers, text } = await get(origin, path);
    if (status !== 200) dead.push(`${path} (${status}), from ${from}`);
    const type = status === 200 ? headers["content-type"] : "";
    const urls = type.startsWith("text/css") ? [...text.matchAll(/url\("?(\.[^")]+)/g)].map((match) => match[1]) : [];
    if (type.startsWith("text/html")) {
      const elements = elementsOf(text);
      const all = elements.flatMap(({ id }) => id ?? []);
      ids.set(path, new Set(all));
      if (ids.get(path).size < all.length) dead.push(`an id twice on ${path}`);
      for (const { href, src, srcset } of elements)
        urls.push(...[href, src, ...(srcset?.split(", ") ?? []).map((each) => each.split(" ")[0])].filter(Boolean));
    }
    for (const written of urls) {
      const url = URL.parse(written, origin + path);
      if (url?.origin !== origin) continue;
      if (!paths.has(url.pathname)) paths.set(url.pathname, path);
      if (url.hash) wanted.push([url.pathname, decodeURIComponent(url.hash.slice(1)), path]);
    }
  }
  for (const [path, id, from] of wanted) if (ids.get(path)?.has(id) === false) dead.push(`${path}#${id}, from ${from}`);
  return { pages: [...ids.keys()], dead };
}
