import { join } from "node:path";
import type { Config } from "../config/index.js";
import { stampOfFile } from "../files/hash.js";
import type { SiteFile } from "../files/site-file.js";
import type { Access } from "../notes/access.js";
import type { Diagnostic } from "../problems.js";
import { filesIn } from "./folder.js";

/** The files of static/, to be copied as they are. */
export function staticFiles(config: Config, access: Access, problems: Diagnostic[]): SiteFile[] {
  const files = filesIn(
    join(config.site, "static"),
    problems,
    (target) => access.isAllowed(target) && !access.isExcluded(target),
  );
  return [...files].map(([path, source]) => ({
    path,
    key: () => `${source} ${stampOfFile(source)}`,
    content: () => ({ copyOf: source }),
  }));
}
