import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { build } from "../../src/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

export const makeFolder = () => fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "roampress-test-")));
export const removeFolder = (folder) => fs.rmSync(folder, { recursive: true, force: true });

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

export const drawer = (id) => `:PROPERTIES:\n:ID: ${id}\n:END:\n`;

/** A note with the publishing tag. `header` holds more keywords, and `id` its ID. */
export function note(title, body = "", { id = "", tags = "", ...header } = {}) {
  const keywords = Object.entries(header).map(([name, value]) => `#+${name}: ${value}\n`);
  return `${id && drawer(id)}#+title: ${title}\n#+filetags: :PYD:${tags}\n${keywords.join("")}${body}\n`;
}

/** A Markdown note with the publishing tag. `header` holds more lines of front matter. */
export const markdown = (body = "", header = "") => `---\ntags: [PYD]\n${header && `${header}\n`}---\n${body}\n`;

/** Every file under `folder`, by its relative path. */
export function filesIn(folder) {
  if (!fs.existsSync(folder)) return {};
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), fs.readFileSync(path)]));
}

/** Runs a program to its end. `child` is on the promise, for a test that ends it sooner. */
export function run(command, args, { env = {}, ...options } = {}) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    ...options,
  });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  const done = new Promise((resolve, reject) =>
    child.on("error", reject).on("close", (status) => resolve({ ...result, status })),
  );
  return Object.assign(done, { child, output: result });
}

/** A site folder. `notes` are written under notes/; a name that starts with `/` is written beside it. */
export function garden(notes = {}, root = scratch()) {
  const path = (name) => (name.startsWith("/") ? join(root, name) : join(root, "notes", name));
  const out = join(root, "target");
  const site = {
    root,
    out,
    path,
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        fs.mkdirSync(dirname(path(name)), { recursive: true });
        if (content === null) fs.rmSync(path(name), { recursive: true, force: true });
        else if (typeof content.link === "string") fs.symlinkSync(content.link, path(name));
        else fs.writeFileSync(path(name), content);
      }
      return site;
    },
    /** Builds through the library, with no search index unless the test asks for one. */
    build: (settings = {}) =>
      build({
        cwd: root,
        url: "https://example.org",
        search: false,
        ...(settings.all ? {} : { tags: ["PYD"] }),
        ...settings,
      }),
    cli: (args, options = {}) => run(process.execPath, [CLI, ...args], { cwd: root, ...options }),
    files: () => filesIn(out),
    has: (file) => fs.existsSync(join(out, file)),
    read: (file) => fs.readFileSync(join(out, file), "utf8"),
    page: (name) => site.read(`blogs/${name}.html`),
    body: (name) => bodyOf(site.page(name)),
  };
  fs.mkdirSync(join(root, "notes"), { recursive: true });
  return site.write(notes);
}

/** The inside of a page's `.e-content`, less margin notes, the ids that backlinks lead to, and headings' `aria-level`. */
export function bodyOf(html) {
  const start = html.indexOf('<div class="e-content">') + '<div class="e-content">'.length;
  return html
    .slice(start, html.lastIndexOf("</div>", html.lastIndexOf("</article>")))
    .replace(/<small class="margin-note".*?<\/small>| id="_to-[^"]*"| aria-level="\d"/gs, "");
}

/** Builds `notes`, which must succeed. */
export async function built(notes, settings = {}) {
  const site = garden(notes);
  const report = await site.build(settings);
  const errors = report.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length) throw new Error(`the build failed: ${JSON.stringify(errors, null, 2)}`);
  return { ...site, ...report, codes: report.diagnostics.map(({ code }) => code) };
}
