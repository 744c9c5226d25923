/** A moment, and the day that the author wrote for it. */
export interface NoteDate {
  iso: string;
  day: string;
  time: number;
}

/** Hours east of UTC: the zones of RFC 822, and others whose names mean one thing only. */
const ZONES: Record<string, number> = {
  ...{ z: 0, ut: 0, utc: 0, gmt: 0, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
  ...{ wet: 0, west: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3, jst: 9, kst: 9, aest: 10, aedt: 11 },
};
const MONTH_LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "ru"];

const TIME =
  /(?:(?<=\d)T|(?<![\d:+]))(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?:\s?([ap])\.?m\b\.?)?(?:\s?(?:UTC|GMT)?([+-]\d\d?(?::?\d\d)?)(?![\da-z])|\s?([a-z]{1,4})\b)?/i;
const ORG_TIMESTAMP = /^[<[](\d{4}-\d\d?-\d\d?)(?:\s+[^\s\d\]>+.-][^\s\]>]*)?(\s+\d\d?:\d\d(?::\d\d)?)?[^\]>]*[\]>]/;
/** Go prints a zone's name after its offset, and the offset again where the zone has no name. */
const REPEATED_OFFSET = /(:\d\d(?:\.\d+)? ?[+-]\d\d(?::?\d\d)?) [+-]\d\d(?::?\d\d)?$/;

type Day = [year: number, month: number, day: number];

/** Reads a date as people write it, or says why it cannot. A date with no zone is in `timeZone`. */
export function parseDate(written: string, timeZone: string): NoteDate | { problem: string } {
  let text = written
    .normalize("NFKC")
    .trim()
    .replace(/^["']|["']$/g, "")
    .slice(0, 200);
  text = spelledOut(text).replace(REPEATED_OFFSET, "$1");
  const stamp = ORG_TIMESTAMP.exec(text);
  if (stamp) text = stamp[1] + (stamp[2] ?? "");

  const clock = TIME.exec(text);
  const day = parseDay(clock ? text.replace(clock[0], " ").replace(/\(.*\)\s*$/, "") : text);
  if (typeof day === "string") return { problem: day };

  let hour = Number(clock?.[1] ?? 0);
  const [minute, second] = [Number(clock?.[2] ?? 0), Number(clock?.[3] ?? 0)];
  if (clock?.[4] && hour <= 12) hour = (hour % 12) + (clock[4].toLowerCase() === "p" ? 12 : 0);
  const wall = Date.UTC(day[0], day[1] - 1, day[2], hour, minute, second);
  const exists = new Date(wall).getUTCDate() === day[2] && day[1] >= 1 && day[1] <= 12 && day[0] >= 1000;
  if (!exists || hour > 23 || minute > 59 || second > 59) return { problem: "is impossible" };

  const offset = writtenOffset(clock?.[5], clock?.[6]);
  if (Number.isNaN(offset)) return { problem: "has an unknown time zone; write an offset such as +01:00" };
  // A zone's offset depends on the moment, which depends on the offset: the second pass settles it.
  const minutes = offset ?? offsetIn(timeZone, wall - offsetIn(timeZone, wall) * 60_000);
  const time = wall - minutes * 60_000;
  const local = new Date(wall).toISOString();
  return { time, day: local.slice(0, 10), iso: local.slice(0, 19) + formatOffset(minutes) };
}

const COMPACT = /^[<[]?(\d{4})(\d\d)(\d\d)(?:[T_ -]?(\d\d)(\d\d)(?:(\d\d)(\d{3})?)?(Z|[+-]\d\d:?\d\d)?)?[\]>]?$/;

/** A date that is written as one run of digits, with its separators. TiddlyWiki's has milliseconds, and is in UTC. */
function spelledOut(text: string): string {
  const [, year, month, day, hour, minute, second = "00", milliseconds, zone] = COMPACT.exec(text) ?? [];
  if (!year) return text;
  const date = `${year}-${month}-${day}`;
  return hour ? `${date}T${hour}:${minute}:${second}${zone ?? (milliseconds ? "Z" : "")}` : date;
}

function parseDay(text: string): Day | string {
  const unreadable = "is not a whole date; write it like 2025-07-16";
  const numbers = text.match(/\d+/g) ?? [];
  const [a = 0, b = 0, c = 0] = numbers.map(Number);
  const yearAt = numbers.findIndex((number) => number.length === 4);
  if (numbers.length === 3 && yearAt === 0) return [a, b, c];
  if (numbers.length === 3 && yearAt === 2) {
    if (a <= 12 && b <= 12 && a !== b)
      return "is ambiguous, as day and month could be either way round; write it like 2025-07-16";
    return b > 12 ? [c, a, b] : [c, b, a];
  }
  if (numbers.length !== 2 || yearAt < 0) return unreadable;
  // A weekday can look like a month (Spanish "mar."), and comes first.
  const words = (text.replace(/(?<=\d)\p{L}+(?=[\s,])/gu, "").match(/\p{L}{3,}/gu) ?? []).reverse();
  const month = words.map(monthNamed).find(Boolean);
  if (!month) return unreadable;
  return yearAt === 0 ? [a, month, b] : [b, month, a];
}

const monthNames = new Map<string, string[]>();

function monthNamed(word: string): number | undefined {
  for (const language of MONTH_LANGUAGES) {
    let names = monthNames.get(language);
    if (!names) {
      const format = new Intl.DateTimeFormat(language, { month: "long", day: "numeric", timeZone: "UTC" });
      const nameOf = (month: number) =>
        format.formatToParts(Date.UTC(2000, month)).find((part) => part.type === "month");
      names = Array.from({ length: 12 }, (_, month) => nameOf(month)?.value.toLowerCase() ?? "");
      monthNames.set(language, names);
    }
    const matches = names.filter((name) => name.startsWith(word.toLowerCase()));
    if (matches.length === 1) return names.indexOf(matches[0] as string) + 1;
  }
  return undefined;
}

/** Minutes east of UTC; undefined if none is written, NaN if it cannot be understood. */
function writtenOffset(numeric: string | undefined, name: string | undefined): number | undefined {
  if (name) return /^(?:uhr|h)$/i.test(name) ? undefined : (ZONES[name.toLowerCase()] ?? Number.NaN) * 60;
  const [, sign, hours, minutes = "0"] = /^([+-])(\d\d?):?(\d\d)?$/.exec(numeric ?? "") ?? [];
  if (!sign) return undefined;
  return Number(hours) > 14 || Number(minutes) > 59
    ? Number.NaN
    : Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes));
}

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

function offsetIn(timeZone: string, time: number): number {
  if (timeZone === "UTC") return 0;
  const format = zoneFormats.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  zoneFormats.set(timeZone, format);
  return writtenOffset(/GMT([+-]\d\d:\d\d)/.exec(format.format(time))?.[1], undefined) || 0;
}

function formatOffset(minutes: number): string {
  if (minutes === 0) return "Z";
  return (minutes < 0 ? "-" : "+") + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
}
