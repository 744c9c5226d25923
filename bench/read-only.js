// The least that a publisher in Node can do: list a folder and read its notes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder] = process.argv.slice(2);
for (const name of readdirSync(folder, { recursive: true }))
  if (/\.(?:org|md)$/.test(name)) readFileSync(join(folder, name), "utf8");
