import { existsSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Config } from "../config/index.js";
import { describeCopy } from "../files/copies.js";
import { hashOf, stampOf } from "../files/hash.js";
import { memoized } from "../files/memo.js";
import { isInside, portablePath } from "../files/paths.js";
import type { Folders } from "../privacy/folders.js";
import { hidingKeywords, isDraftTag, isNeverPublic } from "../privacy/tags.js";
import { causeOf } from "../problems.js";
import { excludeMatcher } from "./exclude.js";
import { isNoteName, type Kind, kindOf } from "./kinds.js";

/** A file that exists, under its real path. */
export interface Found {
  path: string;
  stats: Stats;
}

export interface Refusal {
  refused: string;
  missing?: true;
}

const ENCRYPTED = /\.(?:gpg|pgp|age|asc)$/i;

/** Why a file of each kind never leaves as it is. */
const NEVER_WHOLE: Partial<Record<Kind, string>> = {
  note: "it is a note, and a note's source is never public",
  fragment: "it is Org text, and a note's source is never public",
  bibliography: "it is a bibliography, of which only the entries that a note cites are public",
};

/** Decides which files public text may draw on. Every path that a note names goes through here. */
export class Access {
  readonly #config: Config;
  /** The stamp of each file that was asked for since this was last replaced, taken before the file was read. */
  stamps = new Map<string, string>();
  readonly isExcluded: (path: string) => boolean;
  /** Every path that was looked for, found or not: what a preview has to watch. */
  readonly consulted = new Set<string>();
  /** Set where what was made of a note rests on more than those stamps, so that it cannot be remembered. */
  isUnforeseeable = false;
  /** Set when the notes folder is surveyed. */
  folders: Folders | undefined;

  readonly #locate = memoized(Infinity, locate);

  constructor(config: Config) {
    this.#config = config;
    this.isExcluded = excludeMatcher(config);
  }

  /** Whether `allow` covers `path`. A folder that holds the whole notes folder opens no note in it. */
  isAllowed(path: string): boolean {
    const { allow, notes } = this.#config;
    return allow.some((entry) => isInside(path, entry) && !(isInside(path, notes) && isInside(notes, entry)));
  }

  /**
   * Finds a file to copy or show as it is, for the note at `from`. Only `media` may come from anywhere, and from
   * folders whose names start with a dot.
   */
  find(written: string, media: boolean, from: string): Found | Refusal {
    const found = this.findSource(written, media);
    if ("refused" in found) return found;
    // Media have to prove what they are by their first bytes.
    const kind = [written, found.path].some(isNoteName) ? "note" : media ? "other" : kindOf(found.path);
    const refused = NEVER_WHOLE[kind];
    return refused ? { refused } : (this.hiddenFrom(written, media, from) ?? found);
  }

  /** Refuses a file that lies in a folder that hides, unless the note at `from` lies there too or `allow` names it. */
  hiddenFrom(written: string, media: boolean, from: string): Refusal | undefined {
    const found = this.#locate(written);
    if ("refused" in found || !this.folders || this.isAllowed(found.path)) return undefined;
    for (const form of new Set([written, found.path])) {
      for (const file of this.folders.settingsFor(form))
        if (!this.stamps.has(file)) this.stamps.set(file, stampOfSource(file));
      const place = this.folders.placesHiding(form, media).find(({ path }) => !isInside(from, path));
      if (place) return { refused: `${place.why}, and allow does not name it` };
    }
    return undefined;
  }

  /** Finds a file of which the caller makes no more than a part public. */
  findSource(written: string, media = false): Found | Refusal {
    this.consulted.add(written);
    const found = this.#locate(written);
    if (!this.stamps.has(written)) this.stamps.set(written, stampOfFound(found));
    if ("refused" in found) return found;
    const { notes, out, allow, bibliography, drafts } = this.#config;
    const { path } = found;
    this.consulted.add(path);
    const both = written === path ? [path] : [written, path];

    if (both.some((form) => this.isExcluded(form))) return { refused: "it is excluded by the configuration" };
    if (both.some((form) => ENCRYPTED.test(form))) return { refused: "it is encrypted" };
    const copy = both.map((form) => describeCopy(portablePath(notes, form))).find(Boolean);
    if (copy) return { refused: `it is ${copy}` };
    const keyword = both.flatMap(hidingKeywords).find((tag) => isNeverPublic(tag) || (isDraftTag(tag) && !drafts));
    if (keyword) return { refused: `its name has the keyword ${keyword}` };
    if (both.some((form) => basename(form).startsWith("."))) return { refused: "it is a hidden file" };
    if (both.some((form) => isInside(form, notes) && `/${portablePath(notes, form)}`.includes("/.obsidian/")))
      return { refused: "it is in .obsidian" };
    if (isInside(path, out)) return { refused: "it is in the output folder" };
    if (!found.stats.isFile()) return { refused: "it is not a plain file" };
    if (media) return found;

    const roots = [notes, ...allow, ...this.#config.attachments, ...bibliography].filter((root) =>
      isInside(path, root),
    );
    if (!roots.length) return { refused: "it is outside the notes folder; name it in allow to let it through" };
    if (roots.every((root) => path.slice(root.length).includes(`${sep}.`)))
      return { refused: "it is in a hidden folder" };
    if (this.#holdsPrivateNames(path)) return { refused: "it lists private notes" };
    return found;
  }

  #holdsPrivateNames(path: string): boolean {
    const { file, site } = this.#config;
    return path === file || path === join(site, "urls.json") || basename(path) === "org-roam.db";
  }
}

const stampOfFound = (found: Found | Refusal) =>
  "refused" in found ? found.refused : hashOf(found.path, stampOf(found.stats));

/** Changes whenever what `find` would make of the path does. */
export const stampOfSource = (written: string) => stampOfFound(locate(written));

function locate(written: string): Found | Refusal {
  try {
    const path = realpathSync.native(/[^\0-\x7f]/.test(written) ? spelledOnDisk(written) : written);
    return { path, stats: statSync(path) };
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    return code === "ELOOP" || code === "EACCES"
      ? { refused: causeOf(thrown) }
      : { refused: "it does not exist", missing: true };
  }
}

/** macOS stores accents decomposed and most other systems composed; a link may be written either way. */
function spelledOnDisk(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = spelledOnDisk(dirname(path));
  const wanted = basename(path).normalize("NFC");
  return join(folder, readdirSync(folder).find((name) => name.normalize("NFC") === wanted) ?? wanted);
}
