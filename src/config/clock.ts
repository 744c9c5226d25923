import { type Diagnostic, error } from "../problems.js";

const MINUTE = 60_000;

/** The time of a build, in milliseconds. The clock is read to the minute, since the time is part of the cache's keys. */
export function readClock(problems: Diagnostic[]): number {
  const given = process.env.SOURCE_DATE_EPOCH;
  if (!given) return Math.floor(Date.now() / MINUTE) * MINUTE;
  if (!/^\d{1,11}$/.test(given))
    problems.push(error("config", null, `SOURCE_DATE_EPOCH must be a number of seconds since 1970, but is "${given}"`));
  return Number(given) * 1000;
}
