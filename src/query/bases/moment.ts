import type { DateTime } from "luxon";
import { formatDate } from "../dates.js";

/** Moment's tokens, each with Luxon's. */
const TOKENS = new Map(
  Object.entries({
    YYYY: "yyyy",
    YY: "yy",
    Y: "y",
    GGGG: "kkkk",
    gggg: "iiii",
    Q: "q",
    MMMM: "MMMM",
    MMM: "MMM",
    MM: "MM",
    M: "M",
    DDDD: "ooo",
    DDD: "o",
    DD: "dd",
    D: "d",
    dddd: "cccc",
    ddd: "ccc",
    E: "c",
    WW: "WW",
    W: "W",
    ww: "nn",
    w: "n",
    HH: "HH",
    H: "H",
    hh: "hh",
    h: "h",
    mm: "mm",
    m: "m",
    ss: "ss",
    s: "s",
    SSS: "SSS",
    A: "a",
    ZZ: "ZZZ",
    Z: "ZZ",
    X: "X",
    x: "x",
    LT: "h:mm a",
    LTS: "h:mm:ss a",
    L: "MM/dd/yyyy",
    l: "M/d/yyyy",
    LL: "MMMM d, yyyy",
    ll: "MMM d, yyyy",
    LLL: "MMMM d, yyyy h:mm a",
    lll: "MMM d, yyyy h:mm a",
    LLLL: "cccc, MMMM d, yyyy h:mm a",
  }),
);

const LONGEST_FIRST = [...TOKENS.keys()].sort((a, b) => b.length - a.length);
const TOKEN = new RegExp(String.raw`\[[^[\]]*\]|[DMQWw]o|${LONGEST_FIRST.join("|")}|dd|d|a`, "g");

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return number + ((!isTeen && ["th", "st", "nd", "rd"][number % 10]) || "th");
}

export function formatAsMoment(date: DateTime, format: string): string {
  const part = (token: string): string => {
    if (token.startsWith("[")) return token.slice(1, -1);
    if (token.endsWith("o")) return ordinal(Number(part(token.slice(0, -1))));
    if (token === "a") return part("A").toLowerCase();
    if (token === "dd") return part("ddd").slice(0, 2);
    return token === "d" ? String(date.weekday % 7) : formatDate(date, TOKENS.get(token) ?? "");
  };
  return format.replace(TOKEN, part);
}
