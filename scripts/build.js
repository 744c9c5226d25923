// Bundles src/ into dist/. Node starts one bundle several times faster than the hundreds of modules in it.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const PLACEHOLDER = "code-hash-to-be-filled-in";

const { outputFiles, metafile } = await build({
  entryPoints: {
    cli: "src/cli/index.ts",
    index: "src/index.ts",
    thread: "src/run/thread.ts",
    prebundle: "src/theme/prebundle.ts",
  },
  // Chunks stay beside the entries, since src/package.ts finds the theme one folder up.
  outdir: "dist",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  // These carry programs of their own.
  external: ["sharp", "esbuild"],
  define: { CODE_HASH: JSON.stringify(PLACEHOLDER) },
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  metafile: true,
  write: false,
});

const hash = createHash("sha256");
for (const { text } of outputFiles) hash.update(text);
const codeHash = hash.digest("hex");

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const { path, text } of outputFiles) writeFileSync(path, text.replaceAll(PLACEHOLDER, codeHash), { mode: 0o755 });

await import("../dist/prebundle.js");
rmSync("dist/prebundle.js");
await import("./bundle-search.js");

// The bundled libraries' licences ask that their notices travel with their code.
const IN_THEME = ["d3-force", "d3-dispatch", "d3-quadtree", "d3-timer", "@fontsource/stix-two-math", "@orama/stemmers"];
const packages = new Set(
  [...Object.keys(metafile.inputs), ...IN_THEME.map((name) => `node_modules/${name}`)].flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  ),
);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}\n`;
});
writeFileSync("dist/LICENSES.txt", notices.join(`\n${"-".repeat(80)}\n\n`));
