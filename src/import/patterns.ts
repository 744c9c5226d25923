import type { Config } from "../config/index.js";
import { wantedRoute } from "../links/permalink.js";
import type { Parsed } from "../parse/index.js";

/** Notes with their old routes. */
export type Pairs = [note: Parsed, route: string][];

export interface Pattern {
  permalink: string;
  /** How many of the old routes it gives. */
  keeps: number;
}

/** Of patterns that keep as many addresses, the one with the earlier name is best: a title changes more than a file. */
const NAMES = ["path", "file", "name", "slug", "title", "id"].map((name) => `{${name}}`);
const SAMPLE = 300;
const TRIED = 8;

export const routeUnder = (permalink: string, note: Parsed, config: Config) =>
  wantedRoute(note, { ...config, permalink, hasPermalink: true }, []);

/** One part of a permalink, such as `{name}`, as it is for a note. */
export function partOf(name: string, { note, ...rest }: Parsed, config: Config): string {
  const header = { ...note.header, permalink: undefined };
  return routeUnder(`/${name}`, { ...rest, note: { ...note, header } }, config).slice(1);
}

/** The permalinks that would give the most notes their old routes, best first. */
export function patternsOf(pairs: Pairs, config: Config): Pattern[] {
  const votes = new Map<string, number>();
  const step = Math.ceil(pairs.length / SAMPLE);
  for (const [note, route] of pairs.filter((_, at) => at % step === 0))
    for (const permalink of patternsFor(note, route, config)) votes.set(permalink, (votes.get(permalink) ?? 0) + 1);
  const rank = ({ permalink }: Pattern) => NAMES.findIndex((name) => permalink.includes(name));
  const keptBy = (permalink: string) => pairs.filter(([note, route]) => routeUnder(permalink, note, config) === route);
  return [...votes]
    .sort(([, a], [, b]) => b - a)
    .slice(0, TRIED)
    .map(([permalink]) => ({ permalink, keeps: keptBy(permalink).length }))
    .sort((a, b) => b.keeps - a.keeps || rank(a) - rank(b));
}

function patternsFor(note: Parsed, route: string, config: Config): string[] {
  const [year, month, day] = note.note.header.date?.day.split("-") ?? [];
  const date = new RegExp(`(?<!\\d)${year}(?:([-/_.]?)${month}(?:([-/_.]?)${day})?)?(?!\\d)`);
  const placeholders = (_: string, beforeMonth?: string, beforeDay?: string) =>
    ["{year}", beforeMonth !== undefined && `${beforeMonth}{month}`, beforeDay !== undefined && `${beforeDay}{day}`]
      .filter(Boolean)
      .join("");
  return NAMES.flatMap((name) => {
    const part = partOf(name, note, config);
    const at = route.replace(/\.html?$/, "").lastIndexOf(part);
    if (at < 0) return [];
    const before = route.slice(0, at);
    return (year ? before.replace(date, placeholders) : before) + name + route.slice(at + part.length);
  });
}
