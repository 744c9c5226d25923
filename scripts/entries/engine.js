// A build is over in seconds, so V8's optimising compiler repays little of the core that it takes. These flags keep it
// to the hottest code, give the rest to the quick compiler, and let the young heap grow at once. They spare a third of
// a cold build's processor time. Later versions of V8 have other compilers and flags.
import { createRequire } from "node:module";

const FLAGS = "--interrupt-budget=1000000 --no-turbo-inlining --always-sparkplug --semi-space-growth-factor=16";

// A preview runs for long enough to gain from the compiler.
if (process.versions.v8.startsWith("11.") && !process.argv.includes("serve"))
  createRequire(import.meta.url)("node:v8").setFlagsFromString(FLAGS);
