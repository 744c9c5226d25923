// Bundles src/ into dist/. Node starts one bundle several times faster than the hundreds of modules in it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const PLACEHOLDER = "code-hash-to-be-filled-in";

const { outputFiles, metafile } = await build({
  entryPoints: ["src/program.ts"],
  bundle: true,
  minify: true,
  format: "cjs",
  platform: "node",
  mainFields: ["module", "main"],
  target: "node20",
  // These carry programs of their own.
  external: ["sharp", "esbuild"],
  supported: { "dynamic-import": false },
  define: { CODE_HASH: JSON.stringify(PLACEHOLDER), "import.meta.url": "moduleUrl" },
  // entries/load.js calls this function.
  banner: { js: '(function (module, require, moduleUrl, importModule) { "use strict";' },
  footer: { js: "})" },
  metafile: true,
  write: false,
});

const [{ text }] = outputFiles;
rmSync("dist", { recursive: true, force: true });
cpSync("scripts/entries", "dist", { recursive: true });
writeFileSync("dist/program.js", text.replaceAll(PLACEHOLDER, createHash("sha256").update(text).digest("hex")));

await (await import("../dist/load.js")).program.prebundleTheme();
await import("./bundle-search.js");
// Without what it stores, the program is only slower.
spawnSync(process.execPath, ["scripts/compile.js"], { stdio: "ignore" });

// The bundled libraries' licences ask that their notices travel with their code.
const IN_THEME = [
  "d3-force",
  "d3-dispatch",
  "d3-quadtree",
  "d3-timer",
  "@fontsource/stix-two-math",
  "@orama/stemmers",
  "porter2",
];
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
