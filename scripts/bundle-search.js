// Bundles what a reader's browser searches with into dist/search/: the engine, once with each language's stemmer.
// It is one file, since a browser does not ask again for a module that another has failed to import.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

const STEMMERS = {
  ar: "arabic",
  bg: "bulgarian",
  da: "danish",
  de: "german",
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

/** Orama's English stemmer tells "discussion" from "discussed", so English has another. */
const stemmers = [
  {
    code: "en",
    source: 'export { stem as stemmer } from "porter2";',
    notice: `Holds porter2.\n\n${readFileSync("node_modules/porter2/LICENSE", "utf8")}`,
  },
  ...Object.entries(STEMMERS).map(([code, name]) => ({
    code,
    source: `export { stemmer } from "@orama/stemmers/${name}";`,
    notice: "Holds a stemmer from @orama/stemmers, under the Apache License 2.0",
  })),
];

function bundle({ code, source, notice }) {
  function setup(bundler) {
    bundler.onResolve({ filter: /^\.\/stemmer\.js$/ }, () => ({ path: code, namespace: "stemmer" }));
    bundler.onLoad({ filter: /./, namespace: "stemmer" }, () => ({ contents: source, resolveDir: "." }));
  }
  return build({
    entryPoints: ["src/search/browser/index.ts"],
    outfile: `dist/search/${code}.js`,
    bundle: true,
    minify: true,
    format: "esm",
    target: ["chrome109", "firefox115", "safari16"],
    banner: { js: `/*! ${notice} */` },
    plugins: [{ name: "stemmer", setup }],
  });
}

await Promise.all(stemmers.map(bundle));
