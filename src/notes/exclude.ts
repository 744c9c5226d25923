import picomatch from "picomatch";
import type { Config } from "../config/index.js";
import { isInside, portablePath, resolveFrom } from "../paths.js";

/**
 * Whether `exclude` covers an absolute path. As in .gitignore, a pattern with no slash matches a name at any depth,
 * and a folder takes its contents with it. Where a pattern can be read two ways, both readings exclude.
 */
export function excludeMatcher({ exclude, notes, site }: Config): (path: string) => boolean {
  if (!exclude.length) return () => false;
  const globs = exclude.map((glob) => glob.normalize("NFC").replace(/^\.\/|\/+$/g, ""));
  const names = matcher(globs.filter((glob) => !glob.includes("/")).map((glob) => `**/${glob}`));
  const paths = matcher(
    globs.filter((glob) => glob.includes("/")).flatMap((glob) => [glob.replace(/^\//, ""), resolveFrom("/", glob)]),
  );
  return (path) => {
    const fromNotes = portablePath(notes, path);
    const whole = path.normalize("NFC");
    const tail = isInside(path, notes) ? fromNotes : fromNotes.replace(/^(?:\.\.\/)+/, "");
    return names(tail) || paths(fromNotes) || paths(tail) || paths(whole) || paths(portablePath(site, path));
  };
}

function matcher(globs: string[]): (path: string) => boolean {
  const patterns = globs.filter(Boolean).flatMap((glob) => [glob, `${glob}/**`]);
  const matches = patterns.length ? picomatch(patterns, { dot: true, nocase: true, nonegate: true }) : undefined;
  return (path) => matches?.(path) ?? false;
}
