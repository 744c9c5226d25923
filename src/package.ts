import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** A hash of the bundled code, filled in by scripts/build.js. */
declare const CODE_HASH: string | undefined;

/** This file is one folder below the package's root both in src/ and in dist/. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;

/** Differs between any two programs that might make different bytes of the same input. */
export const PROGRAM = [VERSION, typeof CODE_HASH === "string" ? CODE_HASH : "source", process.version].join(" ");
