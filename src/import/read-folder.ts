import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Progress } from "../build.js";
import { decode, decodeAs, isGuessed } from "../files/decode.js";
import { compareText, isInside, isLitter } from "../files/paths.js";
import { advice, causeOf, type Diagnostic, error, Failure } from "../problems.js";
import { type Feed, readFeed, readSitemap, rootOf } from "./read-feed.js";
import { type Html, readHtml } from "./read-html.js";

/** What the old site's folder holds. Each file goes by its path from there, with a slash first. */
export interface OldFiles {
  pages: Map<string, Html>;
  feeds: Map<string, Feed>;
  /** The addresses in its sitemaps. */
  listed: string[];
  /** The plain rules of a `_redirects` file. */
  rules: [from: string, to: string][];
  /** Images, styles and whatever else is no page or feed. */
  others: string[];
}

interface Reading {
  problems: Diagnostic[];
  progress?: Progress;
}

const PAGE = /\.x?html?$/i;
const MAY_BE_READ = /(?:\.(?:x?html?|xml|rss|rdf|atom|json)|\/[^./]+)$/i;
const LARGEST = 200 * 2 ** 20;

/** Reads `folder`, but not `out`, where our own site may lie inside it. */
export function readFolder(folder: string, out: string, { problems, progress }: Reading): OldFiles {
  const found: OldFiles = { pages: new Map(), feeds: new Map(), listed: [], rules: [], others: [] };
  const unreadable = (file: string, thrown: unknown) =>
    problems.push(advice("import", { file }, `this is not imported: ${causeOf(thrown)}`));
  const paths = pathsIn(folder, out, unreadable);
  const tick = progress?.("Reading the old site", paths.length);
  for (const path of paths) {
    const file = join(folder, path);
    try {
      if (MAY_BE_READ.test(path) && statSync(file).size < LARGEST) sortIn(path, textOf(readFileSync(file)), found);
      else found.others.push(path);
    } catch (thrown) {
      unreadable(file, thrown);
    }
    tick?.();
  }
  if (found.pages.size) return found;
  throw refusal(folder, paths.length ? "it holds no HTML page" : "it is empty");
}

function refusal(folder: string, why: string): Failure {
  const message = `cannot import ${folder}: ${why}. Name the folder that the old tool wrote its pages to, such as public or _site`;
  return new Failure(error("old-site", null, message));
}

function sortIn(path: string, text: string, found: OldFiles): void {
  const [feed, root] = [readFeed(text), rootOf(text)];
  if (feed) found.feeds.set(path, feed);
  else if (PAGE.test(path) || root.toLowerCase() === "html") found.pages.set(path, readHtml(text));
  else if (root === "urlset" || root === "sitemapindex") found.listed = found.listed.concat(readSitemap(text));
  else if (path === "/_redirects") {
    const rules = text.matchAll(/^[ \t]*(\/[^\s*:]*)[ \t]+(\S+)(?:[ \t]+30\d!?)?[ \t]*$/gm);
    found.rules = [...rules].map(([, from = "", to = ""]) => [from, to]);
  } else found.others.push(path);
}

function textOf(bytes: Buffer): string {
  const declared = /(?:charset|encoding)=["']?([\w-]+)/i.exec(bytes.toString("latin1", 0, 2000))?.[1];
  try {
    return declared && isGuessed(bytes) ? decodeAs(bytes, declared) : decode(bytes);
  } catch {
    // No encoding has that name.
    return decode(bytes);
  }
}

/** Symbolic links are followed only while they stay inside the folder. */
function pathsIn(root: string, out: string, unreadable: (file: string, thrown: unknown) => void): string[] {
  const paths: string[] = [];
  function visit(folder: string, prefix: string, above: string[]): void {
    for (const name of readdirSync(folder).sort(compareText)) {
      if (name.startsWith(".") || name === "node_modules" || isLitter(name)) continue;
      try {
        const real = realpathSync.native(join(folder, name));
        if (!isInside(real, root)) throw new Error("its symbolic link leaves the old site's folder");
        const kind = statSync(real);
        if (kind.isFile()) paths.push(`${prefix}/${name}`);
        else if (kind.isDirectory() && real !== out && !above.includes(real))
          visit(real, `${prefix}/${name}`, [...above, real]);
      } catch (thrown) {
        unreadable(join(folder, name), thrown);
      }
    }
  }
  try {
    if (!statSync(root).isDirectory()) throw new Error("it is a file");
    visit(root, "", [root]);
  } catch (thrown) {
    throw refusal(root, causeOf(thrown));
  }
  return paths;
}
