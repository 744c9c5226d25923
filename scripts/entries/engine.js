// A build is over in seconds, so V8's optimising compiler repays little of the core that it takes. This keeps it to the
// hottest code, and lets young objects die before they are copied. Later versions of V8 have other compilers and flags.
import { createRequire } from "node:module";

const FLAGS = process.env.V8F ?? "--interrupt-budget=1000000 --no-turbo-inlining";

if (process.versions.v8.startsWith("11.")) createRequire(import.meta.url)("node:v8").setFlagsFromString(FLAGS);
