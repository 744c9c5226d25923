// V8's defaults suit a program that runs for hours. These flags suit one that is over in seconds, and spare it a quarter
// of its processor time. Later versions of V8 have other compilers and flags.
import { createRequire } from "node:module";

const FLAGS = [
  // Give all code to the quick compiler, and let the young heap grow at once.
  "--always-sparkplug --semi-space-growth-factor=16",
  // Do not polish what runs only once: the font cutter, and most patterns.
  "--no-wasm-tier-up --no-wasm-dynamic-tiering --no-regexp-peephole-optimization",
  // Keep the optimising compiler to the hottest code. A preview runs for long enough to gain from it.
  process.argv.includes("serve") ? "" : "--interrupt-budget=1000000 --no-turbo-inlining",
];

if (process.versions.v8.startsWith("11.3."))
  createRequire(import.meta.url)("node:v8").setFlagsFromString(FLAGS.join(" "));
