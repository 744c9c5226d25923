import { basename, posix } from "node:path";
import ignore from "ignore";
import { folderOf, isIndex, titleFromName } from "../../syntax/filename.js";
import type { FrontMatter } from "../../syntax/front-matter.js";
import {
  type Description,
  type Dialect,
  type DialectContext,
  flag,
  isNo,
  isNotNo,
  type MarkdownMeanings,
  type MarkdownPage,
  type Omission,
} from "../dialect.js";
import { fold, textsIn } from "../settings-data.js";
import { EXPORTED_SPANS, mendImagePaths, readFilters } from "./digital-garden.js";
import { readTaskStates } from "./tasks.js";

const entriesUnder = (key: string, text: string) => textsIn(JSON.parse(text || "{}")?.[key]);

/** Obsidian takes an entry between slashes for a regular expression. Any other is how a path starts, in any case. */
function filterOf(entry: string): Omission {
  const source = /^\/(.+)\/$/.exec(entry)?.[1];
  const pattern = source ? new RegExp(source, "i") : undefined;
  const start = fold(entry).replace(/^\//, "");
  return { covers: (path) => pattern?.test(path) ?? (start !== "" && `${fold(path)}/`.startsWith(start)) };
}

const filtersUnder = (key: string) => (text: string) => entriesUnder(key, text).map(filterOf);

/** The name of a folder is no start of another's. */
const foldersUnder = (key: string) => (text: string) =>
  entriesUnder(key, text).map((entry) => filterOf(entry.endsWith("/") ? entry : `${entry.replace(/^\//, "")}/`));

/** Quartz leaves out what Git does. People also keep pictures out of Git, merely for their size. */
function readGitignore(text: string): Omission[] {
  const patterns = ignore({ allowRelativePaths: true }).add(text.normalize("NFC"));
  return [{ covers: (path) => patterns.ignores(path) }];
}

const firstOf = ({ fields }: Pick<FrontMatter, "fields">, ...keys: string[]) =>
  keys.map((key) => fields.get(key)).find((field) => field?.values.length);

const isSet = (matter: FrontMatter, key: string) => /^(?:true|yes)$/i.test(firstOf(matter, key)?.values[0] ?? "");

/** Digital Garden's export gives its front page this tag. */
const HOME_TAG = "gardenEntry";

/** Where Quartz puts the redirect for an alias. */
const quartzRoute = (alias: string) =>
  posix.join(
    "/",
    alias
      .replace(/\.md$|[?#]/g, "")
      .replace(/\s/g, "-")
      .replaceAll("&", "-and-")
      .replaceAll("%", "-percent"),
  );

function describe(note: Description, { matter }: MarkdownPage, { config }: DialectContext): void {
  const { header, source } = note;
  const shown = firstOf(matter, "dg-path")?.values[0]?.replace(/^\/+/, "") ?? source;
  const [folder, name] = [folderOf(shown), titleFromName(shown)];
  const tag = /^tags\/(.+)\.\w+$/.exec(shown)?.[1];
  if (config.folders) header.folder = folder;
  if (tag && !isIndex(shown)) [header.introduces, header.folder] = [{ tag }, undefined];
  else if (isIndex(shown) || name === basename(folder)) header.introduces = { folder };

  const isHome = isSet(matter, "dg-home") || header.tags.includes(HOME_TAG) || (!folder && isIndex(shown));
  const own = firstOf(matter, "dg-permalink")?.values[0];
  const permalink = own ? posix.join("/", own, "/") : header.permalink;
  header.permalink = isHome ? "/" : permalink;
  header.redirectsFrom = [
    ...header.aliases.map(quartzRoute),
    ...(isHome && permalink ? [posix.join("/", permalink)] : []),
  ];
  header.tags = header.tags.filter((each) => each !== HOME_TAG);
  if (isSet(matter, "dg-hide") || (header.introduces && "tag" in header.introduces))
    [header.type, header.date] = ["page", undefined];

  if (!isIndex(source)) note.title ??= titleFromName(source);
  else if (!folder) note.name = config.title;
}

const markdown: MarkdownMeanings = {
  frontMatter(matter) {
    const fields = new Map(matter.fields);
    // Beside Digital Garden's key, `publish` may be an ordinary property, such as a book's year.
    if (isSet(matter, "dg-publish") && !fields.get("publish")?.values.some(isNo) && !isSet(matter, "publish"))
      fields.delete("publish");
    const synonyms = {
      created: ["dg-created", "publishdate"],
      updated: ["modified", "lastmod", "last-modified", "dg-updated"],
    };
    for (const [key, others] of Object.entries(synonyms)) {
      const field = firstOf(matter, key, ...others);
      if (field) fields.set(key, field);
    }
    return fields;
  },

  marks: (matter) => (isSet(matter, "dg-publish") ? ["dg-publish"] : []),

  property(key, { file, matter }) {
    const field = matter.fields.get(`dg-note-properties.${key}`);
    return field && { file, line: field.line, value: field.values.join(", ") };
  },

  propertyKeys: ({ matter }) =>
    [...matter.fields.keys()].flatMap((key) => /^dg-note-properties\.(.+)/.exec(key)?.[1] ?? []),

  syntax: { spans: EXPORTED_SPANS },
  translate(tree, page, context) {
    mendImagePaths(tree, page, context);
    readTaskStates(tree);
  },
  describe,
};

/** A vault is often shared without its `.obsidian`. Its embeds, labelled links and plugins still give it away. */
const HABITS = /!\[\[[^[\]\n]+\]\]|\[\[\p{L}[^[\]|\n]*\|[^[\]\n]+\]\]|^```dataview|^excalidraw-plugin:/mu;

/** Obsidian, and the two tools that publish its vaults: Quartz and Digital Garden. */
export const obsidian: Dialect = {
  name: "Obsidian or Quartz",
  setting: "obsidian",
  signs: {
    files: [".obsidian", "quartz.config.ts", "quartz.config.yaml"],
    header: /^dg-publish:|^\{.*"dg-publish":/m,
    habits: HABITS,
  },
  hides: (marks) => {
    const locked = flag(marks, "password", isNotNo, "private");
    return [
      flag(marks, "publish", isNo, "private"),
      flag(marks, "dg-publish", (value) => !/^["']?(?:true|yes|t)?["']?$/i.test(value.trim()), "private"),
      flag(marks, "private", isNotNo, "private"),
      locked && { ...locked, why: "it has a password", inDoubt: true },
    ];
  },
  tagKeys: ["tags", "tag"],
  ignoredFolders: ["private", "templates"],
  hidingFolders: ["private"],
  settings: [
    // This one only keeps files out of Obsidian's search, and often names the attachments.
    { name: ".obsidian/app.json", yieldsToTag: true, read: filtersUnder("userIgnoreFilters") },
    { name: ".obsidian/publish.json", yieldsToTag: true, keepsHome: "all files", read: foldersUnder("excluded") },
    { name: ".obsidian/templates.json", yieldsToTag: true, read: foldersUnder("folder") },
    {
      name: ".obsidian/plugins/templater-obsidian/data.json",
      yieldsToTag: true,
      read: foldersUnder("templates_folder"),
    },
    { name: ".obsidian/plugins/digitalgarden/data.json", read: readFilters },
    { name: ".gitignore", onlyInNotes: true, yieldsToTag: true, keepsHome: "all but media", read: readGitignore },
  ],
  comments: [{ name: "a %% comment", open: /%%/, close: /%%/, closer: "%%" }],
  markdown,
};
