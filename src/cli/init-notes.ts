import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/index.js";
import { siteAround } from "../dialects/hugo/site.js";
import { portablePath } from "../files/paths.js";

const FRONT_PAGES = ["index.org", "index.md"];

const frontPageIn = (folder: string) => FRONT_PAGES.find((name) => existsSync(join(folder, name)));

/** Where the notes are, if no flag says: in `notes`, unless the site folder is plainly a site already. */
export function notesFolderIn(site: string): string {
  if (existsSync(join(site, "notes"))) return "notes";
  const hugo = siteAround(site);
  const [content, ...others] = hugo?.folder === site ? hugo.content : [];
  if (content) return others.length ? "." : portablePath(site, content) || ".";
  return frontPageIn(site) ? "." : "notes";
}

/** The note that should be the front page. These dialects have their own way to choose one. */
export function homeOf({ notes, dialect }: Config): string | undefined {
  return dialect.some((name) => ["hugo", "ox-hugo", "obsidian"].includes(name)) ? undefined : frontPageIn(notes);
}
