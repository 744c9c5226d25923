// Node 20 keeps no compiled code between runs, and compiling is a tenth of a build. So the package brings V8's compiled
// form of the program, and runs it as a script.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const { createHash } = require("node:crypto");
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

// V8's own check lets in the code of a slightly different V8, which then crashes. So the file is named for the very
// build of Node that made it. Any other finds no file, and compiles as usual.
const engine = JSON.stringify([process.versions, process.platform, process.arch, process.config]);
const engineHash = createHash("sha256").update(engine).digest("hex").slice(0, 16);

export const COMPILED = fileURLToPath(new URL(`program-${engineHash}.v8`, import.meta.url));
const filename = fileURLToPath(new URL("program.js", import.meta.url));

const cachedData = existsSync(COMPILED) ? readFileSync(COMPILED) : undefined;
export const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

const module = { exports: {} };
script.runInThisContext()(module, require, import.meta.url, (url) => import(url));
export const program = module.exports;
