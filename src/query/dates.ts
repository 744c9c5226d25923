import { DateTime, Duration, Settings } from "luxon";
import { spend } from "./budget.js";
import { Mistake } from "./refusal.js";

// Luxon would otherwise ask the machine for each of these.
Settings.defaultZone = "utc";
Settings.defaultLocale = "en-US";
Settings.defaultWeekSettings = { firstDay: 7, minimalDays: 1, weekend: [6, 7] };
Settings.now = () => 0;

export const UNITS = ["years", "months", "weeks", "days", "hours", "minutes", "seconds", "milliseconds"] as const;
type Unit = (typeof UNITS)[number];

export const unitNamed = (name: string) => UNITS.find((unit) => unit === name || unit === `${name}s`);

const DATE =
  /^(\d{4}-\d\d(?:-\d\d)?)(?:[T ](\d\d(?::\d\d){0,2}(?:\.\d+)?)(?:(Z|[+-]\d\d?(?::?\d\d)?)|\[([\w/+-]+)\])?)?$/;

export const validDate = (date: DateTime) => (date.isValid ? date : null);

/** A date with no zone is in UTC. */
export function parseDate(text: string): DateTime | null {
  const [, day, time, offset = "", zoneName = "utc"] = DATE.exec(text) ?? [];
  if (!day || /^(local|system|default)$/i.test(zoneName)) return null;
  const iso = time ? `${day}T${time}${offset.replace(/^([+-])(\d)(?!\d)/, "$10$2")}` : day;
  return validDate(DateTime.fromISO(iso, { setZone: true, zone: zoneName }));
}

const SHORT_UNITS: [RegExp, Unit][] = [
  [/^(y|yrs?)$/, "years"],
  [/^(M|mos?)$/, "months"],
  [/^(w|wks?)$/, "weeks"],
  [/^d$/, "days"],
  [/^(h|hrs?)$/, "hours"],
  [/^(m|mins?)$/, "minutes"],
  [/^(s|secs?)$/, "seconds"],
];

/** Reads such as `1 day, 4h 2min`. */
export function parseDuration(text: string): Duration | null {
  const part = /(-?\d+(?:\.\d+)?)\s*([a-zA-Z]+)\s*(?:,\s*(?=.))?/y;
  const amounts: Partial<Record<Unit, number>> = {};
  do {
    const [, count, name = ""] = part.exec(text) ?? [];
    const unit = unitNamed(name) ?? SHORT_UNITS.find(([pattern]) => pattern.test(name))?.[1];
    if (!unit || Math.abs(Number(count)) > Number.MAX_SAFE_INTEGER) return null;
    amounts[unit] = (amounts[unit] ?? 0) + Number(count);
  } while (part.lastIndex < text.length);
  return Duration.fromObject(amounts);
}

export const normalized = (duration: Duration) => duration.shiftToAll().normalize();

export function scaled(duration: Duration, factor: number): Duration {
  if (!Number.isFinite(factor * duration.toMillis())) throw new Mistake("this duration has no finite length");
  return normalized(duration.mapUnits((amount) => amount * factor));
}

export function formatDate(date: DateTime, format: string): string {
  spend(20 + format.length * 4);
  // Versions of Node differ in the space that they put before AM and PM.
  return date.toFormat(format).replaceAll("\u202f", " ");
}

export const hasTime = (date: DateTime) => date.hour + date.minute + date.second > 0;

export function durationText(duration: Duration): string {
  const whole = normalized(duration);
  const parts = UNITS.flatMap((unit) => {
    const amount = Number(whole.get(unit).toFixed(3));
    return amount ? [`${amount} ${Math.abs(amount) === 1 ? unit.slice(0, -1) : unit}`] : [];
  });
  return parts.join(", ") || "0 seconds";
}
