// node bench/search.js NOTES [--sample N] [--language TAG] [--cli FILE] [--misses]. docs/search.md has the method.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { lookup } from "mrmime";
import { chromium } from "playwright-core";
import { CLI, median, printHeader, printRow } from "./measure.js";

const { values, positionals } = parseArgs({
  options: {
    sample: { type: "string", default: "1000" },
    language: { type: "string", default: "en" },
    cli: { type: "string", default: CLI },
    misses: { type: "boolean" },
  },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error("name one folder of notes");

let seed = 1;
function below(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}
const pick = (items) => items[below(items.length)];
const sample = (items, most = Number(values.sample)) =>
  items
    .map((item) => [below(2 ** 30), item])
    .sort((a, b) => a[0] - b[0])
    .slice(0, most)
    .map(([, item]) => item);

/** One letter is dropped, replaced by another of the titles' letters, or swapped with the next. */
function mistyped(name, alphabet) {
  const letters = [...name];
  const at = pick([...letters.keys()].filter((each) => /\p{L}/u.test(letters[each])));
  const slips = [[1], [1, pick(alphabet)], [2, letters[at + 1] ?? "", letters[at]]];
  const typed = letters.toSpliced(at, ...pick(slips)).join("");
  return typed.toLowerCase() === name.toLowerCase() ? mistyped(name, alphabet) : typed;
}

function build(site) {
  writeFileSync(join(site, "publish.toml"), `language = ${JSON.stringify(values.language)}`);
  const args = [values.cli, "--all", "--drafts", "--notes", resolve(positionals[0]), "--json"];
  const options = { cwd: site, maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "ignore"] };
  return JSON.parse(execFileSync(process.execPath, args, options)).pages;
}

/** Serves the site on loopback, and counts the gzipped bytes of search's files. */
async function serve(out, traffic) {
  const server = createServer(({ url }, response) => {
    const path = join(out, decodeURIComponent(new URL(url, "http://localhost").pathname));
    const file = [`${path}.html`, path.endsWith("/") ? `${path}index.html` : path].find(existsSync);
    if (!file) return response.writeHead(404).end();
    const bytes = readFileSync(file);
    if (url.startsWith("/pagefind/")) traffic.bytes += gzipSync(bytes).length;
    response.writeHead(200, { "content-type": lookup(file) ?? "application/octet-stream" }).end(bytes);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return server;
}

/** The addresses of the first `most` results, from the script that the search box calls. */
const ask = (page, query, most) =>
  page.evaluate(
    async ([query, most]) => {
      const { results } = await (await import("/pagefind/pagefind.js")).search(query);
      return Promise.all(results.slice(0, most).map(async (result) => (await result.data()).raw_url));
    },
    [query, most],
  );

/** What each page says, read from its HTML. */
const textsOf = (page, urls) =>
  page.evaluate(async (urls) => {
    const read = async (url) => {
      const html = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
      for (const added of html.querySelectorAll("[data-ui]")) added.remove();
      return [...html.querySelectorAll("h1.p-name, .lede, .e-content")].map((part) => part.textContent).join("\n");
    };
    return Promise.all(urls.map(read));
  }, urls);

/** Aliases are on no page, so they are read from the index. */
function aliasesIn(out) {
  const { notes = [] } = JSON.parse(readFileSync(join(out, "pagefind/pagefind-entry.json"), "utf8"));
  return notes.flatMap(([, , [title, ...aliases]]) => aliases.map((alias) => [alias, title]));
}

const share = (part, whole) => `${((100 * part) / whole).toFixed(1)}% of ${whole}`;

async function measureNames(page, pages, aliases) {
  const titleAt = new Map(pages.map(({ url, title }) => [decodeURI(url), title]));
  const names = [...pages.map(({ title }) => [title, title]), ...aliases];
  // Where notes share a name, any of them is right.
  const owners = (name) => names.filter(([each]) => each === name).map(([, title]) => title);
  async function row(label, cases) {
    let right = 0;
    for (const [typed, name] of cases) {
      const first = titleAt.get(decodeURI((await ask(page, typed, 1))[0]));
      if (owners(name).includes(first)) right++;
      else if (values.misses) console.error(`${typed}: ${first}, not ${name}`);
    }
    if (cases.length) printRow(label, share(right, cases.length));
  }
  const asWritten = (list) => sample(list).map(([name]) => [name, name]);
  await row("a title puts its note first", asWritten(names.slice(0, pages.length)));
  await row("an alias does", asWritten(aliases));
  const alphabet = pages.flatMap(({ title }) => title.toLowerCase().match(/\p{L}/gu) ?? []);
  const worded = sample(names.filter(([name]) => /\p{L}.*\p{L}/u.test(name)));
  await row(
    "either does with one slip",
    worded.map(([name]) => [mistyped(name, alphabet), name]),
  );
}

/** The words of each page's paragraphs, less those that are embedded from another note or hold a formula. */
const paragraphsOf = (page, urls) =>
  page.evaluate(async (urls) => {
    const read = async (url) => {
      const html = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
      for (const added of html.querySelectorAll("[data-ui], [role=doc-noteref], [role=doc-backlink]")) added.remove();
      const paragraphs = html.querySelectorAll(".e-content p:not(.embed *, :has(math, br))");
      return [...paragraphs].map(({ textContent }) => textContent.trim().split(/\s+/));
    };
    return Promise.all(urls.map(read));
  }, urls);

const plain = (text) =>
  ` ${text
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join(" ")} `;

async function measurePassages(page, pages) {
  const urls = pages.map(({ url }) => url);
  const texts = await textsOf(page, urls);
  const textAt = new Map(urls.map((url, at) => [decodeURI(url), plain(texts[at])]));
  const long = (await paragraphsOf(page, urls)).flatMap((paragraphs, at) =>
    paragraphs.filter(({ length }) => length >= 15).map((words) => [decodeURI(urls[at]), words]),
  );
  const cases = sample(long, Math.min(500, Number(values.sample)));
  if (cases.length < 20) return;
  const total = { own: 0, holding: 0 };
  for (const [url, words] of cases) {
    const middle = Math.floor(words.length / 2);
    const typed = words
      .slice(middle - 2, middle + 3)
      .join(" ")
      .replace(/["“”„]/g, "");
    const first = decodeURI((await ask(page, typed, 1))[0]);
    if (first === url) total.own++;
    else if (values.misses) console.error(`${typed}: ${first}, not ${url}`);
    if (first === url || textAt.get(first)?.includes(plain(typed))) total.holding++;
  }
  printRow("five words of a paragraph put its note first", share(total.own, cases.length));
  printRow("or another note that has the same five", share(total.holding, cases.length));
}

async function measureNonsense(page) {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const words = Array.from({ length: 100 }, () => Array.from({ length: 6 + below(5) }, () => pick(letters)).join(""));
  let empty = 0;
  for (const word of words) if (!(await ask(page, word, 1)).length) empty++;
  printRow("nonsense finds nothing", share(empty, words.length));
}

async function measureUnspaced(page, pages) {
  const urls = pages.map(({ url }) => url);
  const texts = await textsOf(page, urls);
  const segmenter = new Intl.Segmenter(values.language, { granularity: "word" });
  const runs = texts.flatMap((text) => text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}ー]+/gu) ?? []);
  const all = runs.flatMap((run) => [...segmenter.segment(run)].map(({ segment }) => segment));
  const words = sample([...new Set(all.filter(({ length }) => length > 1))], Math.min(200, Number(values.sample)));
  if (words.length < 20) return;
  const total = { holding: 0, found: 0, right: 0 };
  for (const word of words) {
    const holding = urls.filter((_, at) => texts[at].includes(word)).map(decodeURI);
    const found = (await ask(page, word, urls.length)).map(decodeURI);
    total.holding += holding.length;
    total.found += found.length;
    total.right += found.filter((url) => holding.includes(url)).length;
  }
  printRow(`notes that hold one of ${words.length} unspaced words are found`, share(total.right, total.holding));
  printRow("notes that are found hold it", share(total.right, total.found));
}

async function measureTraffic(page, pages, traffic) {
  const sizes = [];
  for (const { title } of sample(pages, 9)) {
    await page.reload();
    traffic.bytes = 0;
    await ask(page, title, 8);
    sizes.push(Math.round(traffic.bytes / 1000));
  }
  printRow("a first search, gzipped: median, and most", `${median(sizes)} kB, ${Math.max(...sizes)} kB`);
}

const site = mkdtempSync(join(tmpdir(), "roampress-bench-"));
const programs = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const traffic = { bytes: 0 };
const server = await serve(join(site, "target"), traffic);
let browser;
try {
  const pages = build(site);
  browser = await chromium.launch({
    executablePath: programs.find(existsSync),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/archive`);
  printHeader(`${pages.length} notes`, "result");
  await measureNames(page, pages, aliasesIn(join(site, "target")));
  await measureNonsense(page);
  await measureUnspaced(page, pages);
  await measureTraffic(page, pages, traffic);
  await measurePassages(page, pages);
} finally {
  await browser?.close();
  server.close();
  rmSync(site, { recursive: true, force: true });
}
