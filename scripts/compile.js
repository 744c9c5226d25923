// Builds the sample site, and stores what V8 compiled on the way. entries/load.js says why.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import "../dist/engine.js";
import { COMPILED, program, script } from "../dist/load.js";

const site = mkdtempSync(join(tmpdir(), "roampress-"));
process.argv.splice(2, Infinity, "--all", "--notes", join(process.cwd(), "notes"));
process.chdir(site);
process.on("exit", () => {
  writeFileSync(COMPILED, script.createCachedData());
  process.chdir(tmpdir());
  rmSync(site, { recursive: true });
});
await program.runCommand();
