import { dirname, join } from "node:path";
import { isInside } from "../../files/paths.js";
import type { Field } from "../../syntax/fields.js";
import { fileTagsOf } from "../../syntax/org/file-tags.js";
import { exportProperty, headerValues, splitQuoted } from "../../syntax/org/keywords.js";
import { lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import type { DialectContext, OrgPage } from "../dialect.js";

export const isPost = (section: Section) => !!section.heading && !!exportProperty(section, "file_name")?.trim();

/** A file with no such subtree is a post itself, if it has a title. */
export const isFilePost = (outline: Outline) =>
  !outline.sections.some(isPost) && headerValues(outline, "title").length > 0;

/** The value of an option such as `hugo_section`: the nearest `EXPORT_` property, or else the file's keyword. */
export function optionOf(name: string, { outline, top }: OrgPage): Field | undefined {
  const isInherited = !/url|aliases/.test(name);
  for (const section of !top.heading ? [] : isInherited ? lineage(top) : [top]) {
    const value = exportProperty(section, name);
    if (value !== undefined) return { file: outline.file, line: section.line, value: value.trim() };
  }
  const keywords = outline.keywords.filter(({ hidesOnly, section }) => !hidesOnly && section === outline.root);
  const asProperty = new RegExp(`^export_${name}\\s+`, "i");
  const all = keywords.flatMap(({ name: key, value, file, line }) =>
    key === name || (key === "property" && asProperty.test(value))
      ? { file, line, value: value.replace(asProperty, "").trim() }
      : [],
  );
  const last = all.at(-1);
  const addsUp = /tags|categories|aliases|front_matter/.test(name);
  return last && addsUp ? { ...last, value: all.map(({ value }) => value).join(" ") } : last;
}

/** The values that the post and each heading above it give, outermost first. */
export const nestedValues = (name: string, { top }: OrgPage) =>
  [...lineage(top)].reverse().flatMap((section) => exportProperty(section, name)?.trim() || []);

/** `org-hugo-section`, which many people set in a `.dir-locals.el` in or just above the notes folder. */
export function defaultSection({ outline }: OrgPage, { config, readSettings }: DialectContext): string {
  const top = dirname(config.notes);
  for (let folder = dirname(outline.file); isInside(folder, top); folder = dirname(folder)) {
    const text = readSettings(join(folder, ".dir-locals.el")) ?? "";
    const section = /^[^;\n]*\(org-hugo-(?:section|default-section-directory)\s+\.\s+"([^"]*)"/m.exec(text)?.[1];
    if (section !== undefined) return section;
    if (folder === top) break;
  }
  return "posts";
}

/** Org's tags, with all that the post inherits. */
export const orgTagsOf = ({ outline, top }: OrgPage) => [
  ...fileTagsOf(outline),
  ...[...lineage(top)].reverse().flatMap(({ heading }) => heading?.tags ?? []),
];

export const listOf = (name: string, page: OrgPage) => splitQuoted(optionOf(name, page)?.value.normalize("NFC"));

/** Tags and categories. An Org tag cannot hold a hyphen or a space, so ox-hugo reads `_` and `__` as these. */
export function termsOf(orgTags: string[], page: OrgPage): string[] {
  const terms = orgTags.map((tag) => tag.replace(/_{1,3}/g, ({ length }) => "- _".charAt(length - 1)));
  const [tags, categories] = [listOf("hugo_tags", page), listOf("hugo_categories", page)];
  return [
    ...(tags.length ? tags : terms.filter((term) => !term.startsWith("@"))),
    ...(categories.length ? categories : terms.flatMap((term) => /^@(.+)/.exec(term)?.[1] ?? [])),
  ];
}

/** The first time that the post was done, else when it was closed, else the date that it gives or is planned for. */
export function dateOf(page: OrgPage): Field | undefined {
  const { outline, top } = page;
  const stamped = (pattern: RegExp, lines: string[]) =>
    lines.flatMap((text, at) => {
      const { state = "DONE", stamp } = pattern.exec(text)?.groups ?? {};
      const isDone = state === "DONE" || outline.todoKeywords.get(state);
      return top.heading && stamp && isDone ? { file: outline.file, line: top.line + at + 1, value: stamp } : [];
    });
  const logbook = top.pieces.find(({ kind, name }) => kind === "drawer" && name === "logbook");
  const logged = logbook ? outline.lines.slice(top.line, logbook.end) : [];
  const planning = [outline.lines[top.line] ?? ""];
  return [
    stamped(/^\s*- State "(?<state>[^"]+)"\s+from .*?(?<stamp>\[\d{4}-[^\]]+\])/, logged).at(-1),
    ...stamped(/\bCLOSED: *(?<stamp>\[[^\]]+\])/, planning),
    optionOf("date", page),
    optionOf("hugo_publishdate", page),
    ...stamped(/\bSCHEDULED: *(?<stamp><[^>]+>)/, planning),
  ].find((field) => field?.value);
}

/** A key and value of `HUGO_CUSTOM_FRONT_MATTER`, which is written `:key value :other '(a "b c")`. */
export const CUSTOM_PAIR = /(?<!\S):(\S+)\s+((?:"(?:[^"\\]|\\.)*"|(?!\s:\S)[^"])*)/g;

export function customField(key: string, page: OrgPage): Field | undefined {
  const field = optionOf("hugo_custom_front_matter", page);
  const pairs = field?.value.matchAll(CUSTOM_PAIR) ?? [];
  const written = [...pairs].find(([, name]) => name?.toLowerCase() === key)?.[2]?.trim();
  const list = /^'\((.*)\)$/.exec(written ?? "")?.[1];
  const value = list === undefined ? written?.replace(/^"(.*)"$/, "$1") : splitQuoted(list).join(", ");
  return field && value ? { ...field, value } : undefined;
}
