import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const stored = (name) => fileURLToPath(new URL(name, import.meta.url));

export const SITE = stored("site");

export const copyFirstSite = (folder) => cpSync(SITE, folder, { recursive: true });

/** The first site, with the second release's theme in place of its own, and with all that release added. */
export function copySecondSite(folder) {
  copyFirstSite(folder);
  rmSync(join(folder, "templates"), { recursive: true });
  cpSync(stored("second-theme"), join(folder, "templates"), { recursive: true });
  cpSync(stored("second-site"), folder, { recursive: true });
}

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** What a program can see of the package in `root`, when it builds the site in `folder`. */
export async function observe(root, folder) {
  const library = await import(pathToFileURL(join(root, "dist/index.js")).href);
  const report = await library.build({ cwd: folder });
  const read = (file) => readFileSync(join(folder, "target", file), "utf8");
  const data = await library.readPages({ cwd: folder, drafts: true, strict: false, cache: false });
  const files = readdirSync(join(folder, "target"), { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  const articleOf = (file) => /class="e-content".*<\/article>/s.exec(read(file))[0];
  return {
    exports: Object.keys(library),
    report: { ...report, diagnostics: report.diagnostics.map(({ message, ...rest }) => rest) },
    pages: data.pages.map(({ title, summary, type, hast }) => ({ title, summary, type, root: hast.type })),
    files: files.filter((name) => /\.\w+$/.test(name) && !/^(?:assets|pagefind)\/|^\./.test(name)).sort(),
    anchors: report.pages.flatMap(({ file }) => all(articleOf(file), / id="([^"]+)"/g).map((id) => `${file}#${id}`)),
    links: report.pages.flatMap(({ file }) => all(articleOf(file), / href="([^"]+)"/g).map((url) => `${file} ${url}`)),
    plugin: all(read("blogs/Tea.html"), /<p[^>]*>(Plugin saw[^<]+)/g),
    variables: /class="variables">\n(.*?)\n<\/pre>/s.exec(read("blogs/Tea.html"))[1].split("\n"),
    redirect: /url=([^"]+)/.exec(read("blogs/Porridge.html"))[1],
    feedIds: [
      ...all(read("feed.xml"), /<guid[^>]*>([^<]+)/g),
      ...all(read("atom.xml"), /<id>([^<]+)/g),
      ...JSON.parse(read("feed.json")).items.map(({ id }) => id),
    ],
    history: JSON.parse(readFileSync(join(folder, "urls.json"), "utf8")),
  };
}
