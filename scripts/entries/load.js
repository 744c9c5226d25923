// Node 20 keeps no compiled code between runs, and compiling is a tenth of a build. So the package brings V8's compiled
// form of the program, and runs it as a script. Any other version of V8 refuses that form, and compiles as usual.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const { existsSync, readFileSync } = require("node:fs");
const { Script } = require("node:vm");

export const COMPILED = fileURLToPath(new URL("program.v8", import.meta.url));
const filename = fileURLToPath(new URL("program.js", import.meta.url));

const cachedData = existsSync(COMPILED) ? readFileSync(COMPILED) : undefined;
export const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

const module = { exports: {} };
script.runInThisContext()(module, require, import.meta.url, (url) => import(url));
export const program = module.exports;
