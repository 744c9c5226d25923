import { DateTime } from "luxon";
import { spend } from "../budget.js";
import { formatDate, parseDate, parseDuration, validDate } from "../dates.js";
import { type Builtin, on, type Run } from "../language.js";
import { Mistake } from "../refusal.js";
import { is, type Link, linkPath, objectOf, typeOf, type Value } from "../values.js";
import { member } from "./member.js";
import { text } from "./operators.js";
import { dateInName } from "./pages.js";
import { orNull, vectorized } from "./vectorize.js";

const DAYS_FROM_TODAY = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));
const PERIODS = { w: "week", m: "month", y: "year" } as const;

export const DATE_WORDS = "now|today|yesterday|tomorrow|[se]o[wmy]|(?:start|end)-of-(?:week|month|year)";
const DATE_WORD = new RegExp(`^(?:${DATE_WORDS})$`);

function readDate(written: string, run: Run): Value {
  spend(20);
  if (!DATE_WORD.test(written)) return parseDate(written);
  const now = run.vault.now();
  if (written === "now") return now;
  const days = DAYS_FROM_TODAY.get(written);
  if (days !== undefined) return now.startOf("day").plus({ days });
  const period = PERIODS[written.replace(/^(\w+-of-|.o)/, "").charAt(0) as keyof typeof PERIODS];
  return written.startsWith("s") ? now.startOf(period) : now.endOf(period);
}

function readFormatted(written: string, format: string, run: Run): Value {
  if (format === "x" || format === "X") {
    return validDate(DateTime.fromMillis(Number(/-?\d+/.exec(written)?.[0]) * (format === "X" ? 1000 : 1)));
  }
  // Luxon matches with a pattern made from the format, whose work can double with each digit.
  const digits = written.replace(/\D/g, "").length;
  if (digits > 24 || written.length > 100 || format.length > 100) return null;
  spend(200 + 2 ** digits / 1024);
  let date: DateTime;
  try {
    date = DateTime.fromFormat(written, format);
  } catch {
    throw new Mistake(`the parts of the date format "${format}" conflict`);
  }
  if (!date.isValid || /[ykDfF]/.test(format)) return validDate(date);
  const { year, month, day } = run.vault.now();
  return date.set(/[MLdo]/.test(format) ? { year } : { year, month, day });
}

function dateOfLink(link: Link, run: Run): Value {
  const day = () => member(member(link, "file", run), "day", run);
  return parseDate(link.display ?? "") ?? parseDate(link.target) ?? day() ?? dateInName(link.target);
}

function meta(link: Link, run: Run): Value {
  const { display, embed, subpath } = link;
  const type = subpath.startsWith("^") ? "block" : subpath ? "header" : "file";
  if (link.note) run.vault.path(link.note);
  const fields = { display, embed, path: linkPath(link), subpath: subpath.replace(/^\^/, "") || null, type };
  return objectOf(Object.entries(fields));
}

const link: Builtin = ([target = null, display = null, embed = false], run) => {
  if (target === null) return null;
  const made = is(target, "string") ? run.vault.link(target, run.here, embed === true) : target;
  if (!is(made, "link")) return undefined;
  return display === null ? made : { ...made, display: text(display) };
};

const elink: Builtin = ([url = null, label = null]) =>
  is(url, "string") ? { type: "url", url, text: text(label ?? url), image: false } : undefined;

const object: Builtin = (args) => {
  const keys = args.filter((_, index) => index % 2 === 0);
  if (args.length % 2 || !keys.every((key) => typeof key === "string")) return undefined;
  return objectOf(keys.map((key, index) => [key, args[index * 2 + 1] ?? null]));
};

export const constructors: Record<string, Builtin> = {
  object,
  list: (args) => args,
  array: (args) => args,
  link: vectorized([0, 1], link),
  elink: vectorized([0], elink, orNull),
  embed: vectorized(
    [0, 1],
    on(["link"], (made) => ({ ...made, embed: true })),
    on(["link", "boolean"], (made, embed) => ({ ...made, embed })),
    orNull,
  ),
  date: vectorized(
    [0],
    on(["string"], readDate),
    on(["date"], (date) => date),
    on(["link"], dateOfLink),
    on(["string", "string"], readFormatted),
    orNull,
  ),
  dur: vectorized(
    [0],
    on(["string"], (written) => parseDuration(written.trim())),
    on(["duration"], (same) => same),
    orNull,
  ),
  number: vectorized(
    [0],
    on(["number"], (number) => number),
    on(["string"], (written) => /-?\d+(?:\.\d+)?/.exec(written)?.map(Number)[0] ?? null),
    orNull,
  ),
  string: on(["any"], (value) => text(value)),
  typeof: on(["any"], (value) => (is(value, "url") ? "widget" : typeOf(value))),
  meta: vectorized([0], on(["link"], meta), orNull),
  dateformat: vectorized([0], on(["date", "string"], formatDate), orNull),
  durationformat: vectorized(
    [0],
    on(["duration", "string"], (duration, format) => duration.toFormat(format)),
    orNull,
  ),
  striptime: vectorized(
    [0],
    on(["date"], (date) => DateTime.utc(date.year, date.month, date.day)),
    orNull,
  ),
  localtime: vectorized(
    [0],
    on(["date"], (date) => date.toUTC()),
    orNull,
  ),
};
