import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { diskFolding } from "../files/disk.js";
import { hashOf, stampOfFile } from "../files/hash.js";
import { isLitter } from "../files/paths.js";
import { error, Failure } from "../problems.js";
import { describeStrangers, isTolerated, MANIFEST, parseManifest } from "./manifest.js";

/** What the output folder holds, spelled as the disk spells it. */
export interface Survey {
  /** The files that an earlier build wrote. */
  ours: Set<string>;
  /** Files that no build of ours is known to have written. */
  strangers: string[];
  /** The files that others keep in .well-known/. */
  wellKnown: string[];
  folders: string[];
  manifest: string;
}

export function survey(out: string): Survey {
  const manifest = existsSync(join(out, MANIFEST)) ? readFileSync(join(out, MANIFEST), "utf8") : "";
  const fold = diskFolding(out);
  const listed = new Set([...parseManifest(manifest)].map(fold));
  const found: Survey = { ours: new Set(), strangers: [], wellKnown: [], folders: [], manifest };

  function visit(prefix: string): void {
    for (const entry of readdirSync(join(out, prefix), { withFileTypes: true })) {
      const path = prefix + composed(join(out, prefix), entry.name);
      if (entry.isFile() && listed.has(fold(path.normalize("NFC")))) found.ours.add(path);
      else if (entry.isDirectory() && (!isTolerated(path) || path.startsWith(".well-known"))) {
        if (!isTolerated(path)) found.folders.push(path);
        visit(`${path}/`);
      } else if (path !== MANIFEST && !isTolerated(path)) found.strangers.push(path);
      else if (entry.isFile() && prefix.startsWith(".well-known/") && !isLitter(entry.name)) found.wellKnown.push(path);
    }
  }

  if (existsSync(out)) visit("");
  return found;
}

/** Some disks list every accent decomposed, however it was written. On others that is another file, and to be replaced. */
function composed(folder: string, name: string): string {
  const usual = name.normalize("NFC");
  if (usual === name) return name;
  const [listed, other] = [name, usual].map((each) => lstatSync(join(folder, each), { throwIfNoEntry: false }));
  return listed?.ino === other?.ino ? usual : name;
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
