import { parseDate, parseDuration } from "../dates.js";
import { type Builtin, either, on, patternOf, type Run } from "../language.js";
import { Mistake, Refusal } from "../refusal.js";
import { WIKILINK } from "../typing.js";
import { asList, is, isTruthy, type Link, linkTo, noteOf, type Value } from "../values.js";
import { compare, text } from "./operators.js";

const isUrl = (value: Value): value is `${string}:${string}` =>
  is(value, "string") && /^(https?:\/\/|mailto:)/i.test(value);

export function toLink(value: Value, run: Run): Link | null {
  if (is(value, "link")) return value;
  if (is(value, "string")) return run.vault.link(WIKILINK.exec(value)?.[2] ?? value, run.here);
  const note = noteOf(value);
  return note ? linkTo(note) : null;
}

export function toFile(value: Value, run: Run): Value {
  const note = toLink(value, run)?.note;
  return note ? (run.page(note).get("file") ?? null) : null;
}

export const link: Builtin = ([target = null, label = null], run) => {
  const display = text(label) || null;
  if (isUrl(target)) return { type: "url", url: target, text: display ?? target, image: false };
  const made = toLink(target, run);
  return made && display ? { ...made, display } : made;
};

export function image(source: Value, run: Run): Value {
  if (isUrl(source)) return { type: "url", url: source, text: "", image: true };
  const made = source === "" ? null : toLink(source, run);
  return made && { ...made, embed: true };
}

function toNumber(value: Value): Value {
  if (value === null) return null;
  const number = is(value, "array") || is(value, "function") ? Number.NaN : Number(value);
  if (Number.isNaN(number)) throw new Mistake(`"${text(value)}" is no number`);
  return number;
}

export const ranked = (values: Value[]) => values.filter((value) => value !== null).sort(compare);

export const isEmpty = (value: Value) =>
  value === null || value === "" || ((is(value, "array") || is(value, "object")) && !isTruthy(value));

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export const functions: Record<string, Builtin> = {
  date: on(["any"], (value) =>
    is(value, "date") ? value : parseDate(is(value, "link") ? value.target : text(value).trim()),
  ),
  duration: on(["any"], (value) => (is(value, "duration") ? value : parseDuration(text(value).trim()))),
  escapeHTML: on(["any"], (value) => text(value).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? "")),
  file: on(["any"], toFile),
  // Values stay text, so markup loses its tags and an icon is left out.
  html: on(["any"], (value) => {
    const bare = text(value).replace(/<[^<>]*>/g, "");
    return Object.entries(ENTITIES).reduceRight(
      (plain, [character, entity]) => plain.replaceAll(entity, character),
      bare,
    );
  }),
  icon: on(["any"], () => null),
  image: on(["any"], image),
  link,
  list: either(
    on(["null"], () => []),
    on(["any"], asList),
  ),
  max: (args) => ranked(args.flatMap(asList)).at(-1) ?? null,
  min: (args) => ranked(args.flatMap(asList))[0] ?? null,
  now: on([], (run) => run.vault.now()),
  today: on([], (run) => run.vault.now().startOf("day")),
  number: on(["any"], toNumber),
  random: () => {
    throw new Refusal("unsupported", "random() would give another site on each build, so it is not run");
  },
  regexp: on(["string", "string"], (source, flags, run) => patternOf(run, source, flags)),
  // Bases' first syntax had these two, and old files still do.
  not: on(["any"], (value) => !isTruthy(value)),
  empty: on(["any"], isEmpty),
};
