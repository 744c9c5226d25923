// Bundles what a reader's browser searches with into dist/search/: the engine, and a stemmer for each language.
import { build } from "esbuild";

const STEMMERS = {
  ar: "arabic",
  bg: "bulgarian",
  da: "danish",
  de: "german",
  en: "english",
  es: "spanish",
  fi: "finnish",
  fr: "french",
  ga: "irish",
  hi: "indian",
  hu: "hungarian",
  hy: "armenian",
  id: "indonesian",
  it: "italian",
  lt: "lithuanian",
  nb: "norwegian",
  ne: "nepali",
  nl: "dutch",
  nn: "norwegian",
  no: "norwegian",
  pt: "portuguese",
  ro: "romanian",
  ru: "russian",
  sr: "serbian",
  sv: "swedish",
  ta: "tamil",
  tr: "turkish",
  uk: "ukrainian",
};

const forBrowsers = { bundle: true, minify: true, format: "esm", target: ["chrome109", "firefox115", "safari16"] };

await build({
  ...forBrowsers,
  entryPoints: ["src/search/browser/index.ts"],
  outfile: "dist/search/pagefind.js",
  external: ["./stemmer.js"],
});

await build({
  ...forBrowsers,
  entryPoints: Object.entries(STEMMERS).map(([code, name]) => ({ in: `@orama/stemmers/${name}`, out: code })),
  outdir: "dist/search/stemmers",
  banner: { js: "/*! From @orama/stemmers, under the Apache License 2.0 */" },
});
