import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hashOf, stampOfFile } from "../files/hash.js";
import { error, Failure } from "../problems.js";
import { describeStrangers, isTolerated, MANIFEST, parseManifest } from "./manifest.js";

/** What the output folder holds. */
export interface Survey {
  /** The files that an earlier build wrote. */
  ours: Set<string>;
  /** Files that no build of ours is known to have written. */
  strangers: string[];
  folders: string[];
  manifest: string;
}

export function survey(out: string): Survey {
  const manifest = existsSync(join(out, MANIFEST)) ? readFileSync(join(out, MANIFEST), "utf8") : "";
  const listed = parseManifest(manifest);
  const found: Survey = { ours: new Set(), strangers: [], folders: [], manifest };

  function visit(prefix: string): void {
    for (const entry of readdirSync(join(out, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name.normalize("NFC");
      if (entry.isFile() && listed.has(path)) found.ours.add(path);
      else if (entry.isDirectory() && (!isTolerated(path) || path.startsWith(".well-known"))) {
        if (!isTolerated(path)) found.folders.push(path);
        visit(`${path}/`);
      } else if (path !== MANIFEST && !isTolerated(path)) found.strangers.push(path);
    }
  }

  if (existsSync(out)) visit("");
  return found;
}

/** Changes whenever anything of the site's in `out` does. */
export function stampOfOutput(out: string): string {
  const { ours, ...rest } = survey(out);
  return hashOf(
    rest,
    [...ours].map((path) => path + stampOfFile(`${out}/${path}`)),
  );
}

export function refuseStrangers(out: string, strangers: string[]): void {
  if (!strangers.length) return;
  const mend = "move them away (static/ is for files of your own), or choose another folder with --out";
  throw new Failure(error("foreign-files", null, `the output folder ${out} ${describeStrangers(strangers)}; ${mend}`));
}
