import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isInside } from "../files/paths.js";
import { type Diagnostic, error, type Place } from "../problems.js";
import { didYouMean } from "./suggest.js";

interface Folders {
  notes: string;
  out: string;
  site: string;
  placeOf(key: string): Partial<Place> | null;
}

export function checkNotesFolder({ notes, placeOf }: Folders, problems: Diagnostic[]): void {
  if (isFolder(notes)) return;
  const state = existsSync(notes) ? "is not a folder" : "does not exist";
  const mend = didYouMean(basename(notes), foldersIn(dirname(notes)));
  problems.push(
    error("config", placeOf("notes"), `the notes folder ${notes} ${state}.${mend} Name yours with --notes DIR`),
  );
}

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();

function foldersIn(parent: string): string[] {
  try {
    return readdirSync(parent).filter((name) => isFolder(join(parent, name)));
  } catch {
    return [];
  }
}

export function checkOutputFolder({ notes, out, site, placeOf }: Folders, problems: Diagnostic[]): void {
  const complain = (key: string, message: string) => problems.push(error("config", placeOf(key), message));
  if (existsSync(out) && !isFolder(out))
    complain("out", `the output folder ${out} is a file; choose another with --out`);
  if (isInside(notes, out) || isInside(site, out)) {
    complain(
      "out",
      `the output folder ${out} holds the notes or the site folder; give it a folder of its own with --out`,
    );
  }
  if (["templates", "static"].some((name) => isInside(out, join(site, name)))) {
    complain("out", `the output folder ${out} lies in templates/ or static/; choose another with --out`);
  }
}
