import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join, posix } from "node:path";
import type { Loader, Message, Plugin } from "esbuild";
import type { Cache } from "../cache/store.js";
import { decode } from "../files/decode.js";
import { hashBytes, hashOf, stampOfFile } from "../files/hash.js";
import type { SiteFile } from "../files/site-file.js";
import { PACKAGE_ROOT } from "../package.js";
import { advice, type Diagnostic, error, Failure } from "../problems.js";
import type { Theme } from "./files.js";

const CODE: Record<string, Loader> = { ".css": "css", ".js": "js", ".mjs": "js", ".ts": "ts", ".json": "json" };
const ENTRY = /^assets\/[^/_][^/]*\.(?:css|js|ts)$/;
const LOOK = /^assets\/looks\/[^/]+\.css$/;

export interface Bundle {
  /** Each entry's route, by its name in templates/assets/. */
  routes: Record<string, string>;
  /** What each look adds to the stylesheet. */
  looks: Record<string, string>;
  files: SiteFile[];
  /** What a browser would pass over in the site's own stylesheets and scripts. */
  problems: Diagnostic[];
}

interface Bundled extends Omit<Bundle, "files"> {
  files: [path: string, base64: string][];
  /** The files of installed packages that went in, with their stamps. */
  packages: [path: string, stamp: string][];
}

/** Bundles and minifies each stylesheet and script at the top of templates/assets/, and names it by its content. */
export async function bundleAssets(theme: Theme, site: string, cache: Cache): Promise<Bundle> {
  const key = hashOf("bundle", theme.assetsHash);
  let bundled = prebundled(theme) ?? cache.get<Bundled>(key);
  if (!bundled?.packages.every(([path, stamp]) => stampOfFile(path) === stamp))
    bundled = cache.set(key, await bundle(theme, site));
  const files = bundled.files.map(([path, base64]) => ({
    path,
    key: () => path,
    content: () => Buffer.from(base64, "base64"),
  }));
  return { routes: bundled.routes, looks: bundled.looks, files, problems: bundled.problems };
}

/** An asset is named by its content, so browsers may keep it for ever. */
export function assetPath(name: string, bytes: Uint8Array): string {
  const stem = basename(name, extname(name)).replace(/[^\w-]+/g, "-");
  return `assets/${stem}-${hashBytes(bytes).slice(0, 10)}${extname(name)}`;
}

const PREBUNDLED_FILE = join(PACKAGE_ROOT, "dist/theme.json");

let packaged: (Bundled & { hash: string }) | undefined;

/** Starting esbuild is a tenth of a build, so the package comes with its own theme bundled. */
export async function prebundle(theme: Theme): Promise<void> {
  writeFileSync(
    PREBUNDLED_FILE,
    JSON.stringify({ ...(await bundle(theme, PACKAGE_ROOT)), packages: [], hash: theme.assetsHash }),
  );
}

function prebundled({ assetsHash }: Theme): Bundled | undefined {
  packaged ??= existsSync(PREBUNDLED_FILE) ? JSON.parse(readFileSync(PREBUNDLED_FILE, "utf8")) : undefined;
  return packaged?.hash === assetsHash ? packaged : undefined;
}

async function bundle(theme: Theme, site: string): Promise<Bundled> {
  const { build } = await import("esbuild");
  const bundled: Bundled = { routes: {}, looks: {}, files: [], packages: [], problems: [] };
  const emit = (name: string, bytes: Uint8Array) => {
    const path = assetPath(name, bytes);
    if (!bundled.files.some(([other]) => other === path))
      bundled.files.push([path, Buffer.from(bytes).toString("base64")]);
    return basename(path);
  };
  const sourceOf = ({ location }: Message) => theme.files.get(location?.file.replace(/^theme:/, "") ?? "");
  function placeOf(message: Message) {
    const { location } = message;
    return (
      location && { file: sourceOf(message)?.file ?? location.file, line: location.line, column: location.column + 1 }
    );
  }
  const entries = [...theme.files.keys()].filter((name) => ENTRY.test(name) || LOOK.test(name));
  const result = await build({
    entryPoints: entries.map((name, at) => ({ in: `./${name}`, out: String(at) })),
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    outdir: "/",
    absWorkingDir: site,
    logLevel: "silent",
    legalComments: "eof",
    target: ["chrome109", "firefox115", "safari16"],
    plugins: [overlay(theme, site, bundled, emit)],
  }).catch(({ errors = [], message }: { errors?: Message[]; message: string }) => {
    const problems = errors.map((each) => error("asset", placeOf(each), each.text));
    throw new Failure(...(problems.length ? problems : [error("asset", null, `cannot bundle the theme: ${message}`)]));
  });
  const own = result.warnings.filter((each) => sourceOf(each)?.own);
  bundled.problems = own.map((each) => advice("site-folder", placeOf(each), each.text));
  for (const [at, name] of entries.entries()) {
    const extension = name.endsWith(".css") ? ".css" : ".js";
    const output = result.outputFiles.find(({ path }) => basename(path) === `${at}${extension}`);
    if (!output) continue;
    if (LOOK.test(name)) bundled.looks[basename(name, ".css")] = output.text;
    else bundled.routes[basename(name)] = `/assets/${emit(name.replace(/\.ts$/, ".js"), output.contents)}`;
  }
  for (const [name, { bytes }] of theme.files) {
    if (/^assets\/[^/_.][^/]*$/.test(name) && !CODE[extname(name)])
      bundled.routes[basename(name)] = `/assets/${emit(name, bytes)}`;
  }
  bundled.files.sort();
  return bundled;
}

/** Has esbuild read the theme's files as they are overlaid, and copy the fonts and images that stylesheets name. */
function overlay(
  theme: Theme,
  site: string,
  bundled: Bundled,
  emit: (name: string, bytes: Uint8Array) => string,
): Plugin {
  const packageFile = (name: string, importer: string) => {
    try {
      return createRequire(importer).resolve(name);
    } catch {
      return createRequire(import.meta.url).resolve(name);
    }
  };
  return {
    name: "theme",
    setup(build) {
      build.onResolve({ filter: /.*/ }, ({ path, importer, namespace, kind }) => {
        if (/^(?:[a-z]+:|\/|#)/i.test(path)) return { external: true };
        // Each site makes its own, of the characters that its formulas use.
        if (kind === "url-token" && path === "math-font.woff" && !theme.files.has(`assets/${path}`))
          return { external: true };
        const written = path.replace(/[?#].*/, "");
        const inTheme = namespace === "theme" || kind === "entry-point";
        const name = inTheme
          ? ["", ".js", ".ts"]
              .map((ending) => posix.join(posix.dirname(importer), written) + ending)
              .find((each) => theme.files.has(each))
          : undefined;
        if (name && kind !== "url-token") return { path: name, namespace: "theme" };
        if (name) return { path: `./${emit(name, theme.files.get(name)?.bytes as Buffer)}`, external: true };
        try {
          const isRelative = written.startsWith(".") || (!inTheme && kind === "url-token");
          if (isRelative && inTheme) throw new Error("not in the theme");
          const file = isRelative
            ? createRequire(importer).resolve(join(dirname(importer), written))
            : packageFile(written, inTheme ? join(site, "package.json") : importer);
          bundled.packages.push([file, stampOfFile(file)]);
          return kind === "url-token"
            ? { path: `./${emit(file, readFileSync(file))}`, external: true }
            : { path: file };
        } catch {
          return { errors: [{ text: `cannot find "${path}" in templates/assets/ or an installed package` }] };
        }
      });
      build.onLoad({ filter: /.*/, namespace: "theme" }, ({ path }) => ({
        contents: decode(theme.files.get(path)?.bytes as Buffer),
        loader: CODE[extname(path)] ?? "text",
      }));
    },
  };
}
