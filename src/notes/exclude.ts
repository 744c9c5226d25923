import { existsSync } from "node:fs";
import { basename, sep } from "node:path";
import { closest } from "fastest-levenshtein";
import picomatch from "picomatch";
import type { Config } from "../config/index.js";
import { isInside, portablePath, resolveFrom } from "../files/paths.js";
import { advice, type Diagnostic } from "../problems.js";

/** Globs have forward slashes on Windows too. */
const slashed = (path: string) => path.normalize("NFC").replaceAll(sep, "/");

/**
 * Whether `exclude` covers an absolute path. As in .gitignore, a pattern with no slash matches a name at any depth,
 * and a folder takes its contents with it. Where a pattern can be read two ways, both readings exclude.
 */
export function excludeMatcher({ exclude, notes, site }: Config): (path: string) => boolean {
  if (!exclude.length) return () => false;
  const globs = exclude.map((glob) => slashed(glob).replace(/^\.\/|\/+$/g, ""));
  const names = matcher(globs.filter((glob) => !glob.includes("/")).map((glob) => `**/${glob}`));
  const paths = matcher(
    globs
      .filter((glob) => glob.includes("/"))
      .flatMap((glob) => [glob.replace(/^\//, ""), slashed(resolveFrom("/", glob))]),
  );
  return (path) => {
    const fromNotes = portablePath(notes, path);
    const whole = slashed(path);
    const tail = isInside(path, notes) ? fromNotes : fromNotes.replace(/^(?:\.\.\/)+/, "");
    return names(tail) || paths(fromNotes) || paths(tail) || paths(whole) || paths(portablePath(site, path));
  };
}

/** Advice on each pattern that matches nothing, since a slip in one publishes what it was meant to hide. */
export function unmatchedExcludes(config: Config, excluded: string[], others: string[]): Diagnostic[] {
  const { notes, site } = config;
  // The walk enters no excluded or hidden folder, and a pattern may name something in one, or outside the notes.
  const namesSomething = (glob: string) => {
    const { base, isGlob } = picomatch.scan(glob);
    const folders = [notes, site].map((folder) => resolveFrom(folder, base)).filter((path) => existsSync(path));
    if (!isGlob) return folders.some(excludeMatcher({ ...config, exclude: [glob] }));
    return base !== "" && folders.some((path) => !others.includes(path) && path !== notes);
  };
  return config.exclude
    .filter((glob) => !excluded.some(excludeMatcher({ ...config, exclude: [glob] })) && !namesSomething(glob))
    .map((glob) => {
      const names = others.map((path) => (/\/./.test(glob) ? portablePath(notes, path) : basename(path)));
      const nearest = names.length ? ` The nearest name is "${closest(glob, names)}".` : "";
      return advice("exclude", config.placeOf("exclude"), `the exclude pattern "${glob}" matches nothing.${nearest}`);
    });
}

function matcher(globs: string[]): (path: string) => boolean {
  const patterns = globs.filter(Boolean).flatMap((glob) => [glob, `${glob}/**`]);
  const matches = patterns.length ? picomatch(patterns, { dot: true, nocase: true, nonegate: true }) : undefined;
  return (path) => matches?.(path) ?? false;
}
