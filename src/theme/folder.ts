import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { describeCopy } from "../files/copies.js";
import { compareText, isInside, isLitter } from "../files/paths.js";
import { causeOf, type Diagnostic, warning } from "../problems.js";

/**
 * The files under one of the site's own folders, by their paths inside it, less litter and version control.
 * `mayFollow` judges symbolic links that lead out of the folder.
 */
export function filesIn(
  root: string,
  problems: Diagnostic[],
  mayFollow: (target: string) => boolean = () => true,
): Map<string, string> {
  const files: [string, string][] = [];

  function visit(folder: string, prefix: string, above: string[]): void {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const { name } = entry;
      if (isLitter(name) || describeCopy(name) || /^\.(?:git(?:ignore|keep|attributes)?|hg|svn)$/.test(name)) continue;
      const link = join(folder, name);
      const skip = (why: string) =>
        problems.push(warning("symlink", { file: link }, `this symbolic link is skipped: ${why}`));
      try {
        const path = entry.isSymbolicLink() ? realpathSync(link) : link;
        const kind = entry.isSymbolicLink() ? statSync(path) : entry;
        if (above.includes(path)) skip("it forms a loop");
        else if (entry.isSymbolicLink() && !isInside(path, above[0] as string) && !mayFollow(path))
          skip("it leaves the folder; name its target in allow to follow it");
        else if (kind.isDirectory()) visit(path, `${prefix}${name}/`, [...above, path]);
        else if (kind.isFile()) files.push([(prefix + name).normalize("NFC"), path]);
      } catch (thrown) {
        if (!entry.isSymbolicLink()) throw thrown;
        skip(causeOf(thrown));
      }
    }
  }

  if (existsSync(root) && statSync(root).isDirectory()) visit(realpathSync(root), "", [realpathSync(root)]);
  return new Map(files.sort(([a], [b]) => compareText(a, b)));
}
