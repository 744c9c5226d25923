import { dirname, extname, join } from "node:path";
import type { Filter } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/index.js";
import { foldersAbove, type Table } from "../dialects/settings-data.js";
import { memoized } from "../files/memo.js";
import { isInside, portablePath } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import type { Marks } from "../syntax/fields.js";
import { marksOf, readFrontMatter } from "../syntax/front-matter.js";
import { outlineOf } from "../syntax/org/outline.js";
import { type FoldersContext, type FoundRule, ruleFinder } from "./folder-settings.js";
import { hidingsIn, strongest } from "./marks.js";
import { datesOf, waits } from "./schedule.js";

/** A folder, or a single file, that another tool keeps off its site. */
export interface HiddenPlace {
  path: string;
  why: string;
}

/** Why a note is left out for where it lies. */
export interface Placing {
  why: string;
  /** Whether the note's own publishing tag still publishes it. */
  yieldsToTag: boolean;
  /** The author may not expect it, and so is told. */
  inDoubt?: boolean | undefined;
}

/** The usual names of the settings that can keep a file at home. A build notices when one appears. */
const FILE_SETTINGS = [
  ...DIALECTS.flatMap(({ settings = [] }) => settings).flatMap(({ name }) => (typeof name === "string" ? name : [])),
  "hugo.toml",
];

/** What other tools' conventions and settings say of a path. */
export class Folders {
  readonly #context: FoldersContext;
  readonly #rulesIn: (folder: string) => FoundRule[];
  readonly #heldBack = new Map<string, boolean>();

  constructor(context: FoldersContext) {
    this.#context = context;
    this.#rulesIn = ruleFinder(context, (file) => this.#isHeldBack(file));
  }

  placingOf({ file, source }: { file: string; source: string }): Placing | undefined {
    // A symbolic link gives a note two places.
    const paths = new Set([file, join(this.#context.config.notes, source)]);
    const found = [...paths].flatMap((path) => [...this.#hiddenByInheritance(path), ...this.#omitted(path)]);
    const strong = found.filter(({ yieldsToTag }) => !yieldsToTag);
    return strong.find(({ inDoubt }) => !inDoubt) ?? strong[0] ?? found[0] ?? byConvention(source);
  }

  /** The front matter that a note has from its folders. */
  inheritedBy(file: string): Marks | undefined {
    const tables = this.#rulesIn(dirname(file)).flatMap((rule) => handedDown(rule, file));
    if (!tables.length) return undefined;
    const inherited = marksOfTables(tables);
    // Most of what is handed down concerns no one here, and then the note need not be read.
    let own: Marks | undefined;
    const isOverridden = (key: string) => {
      own ??= ownMarks(file);
      return own.values(key).length > 0;
    };
    return { values: (key) => inherited.values(key).filter(() => !isOverridden(key)) };
  }

  /** The patterns of the author's that apply to a note. */
  filtersFor(file: string): Filter[] {
    return this.#rulesIn(dirname(file)).flatMap((rule) => ("filters" in rule ? rule.filters : []));
  }

  placesHiding(file: string, media: boolean): HiddenPlace[] {
    const places = this.#rulesIn(dirname(file)).flatMap((rule) => {
      const hides = fileTest(rule, media);
      const path = portablePath(rule.folder, file);
      if (!hides(path)) return [];
      // The place is the outermost folder that is hidden as a whole.
      const outermost = foldersAbove(path).find((folder) => hides(`${folder}/`)) ?? path;
      const isEverywhere = hides(ANY_NAME);
      const why = "covers" in rule ? rule.why : `${portablePath(rule.folder, rule.file)} hides the notes of its folder`;
      return { path: isEverywhere ? rule.folder : join(rule.folder, outermost), why };
    });
    return [...places, ...hidingFolders(file, this.#context.config.notes)];
  }

  /** The files of settings, there or not, on which that answer rests. */
  settingsFor(path: string): string[] {
    return this.#settingsIn(dirname(path));
  }

  readonly #settingsIn = memoized(Infinity, (folder) => {
    const top = dirname(this.#context.config.notes);
    const files = this.#rulesIn(folder).map(({ file }) => file);
    const above = isInside(folder, top) ? ["", ...foldersAbove(portablePath(top, join(folder, ANY_NAME)))] : [];
    return [...files, ...above.flatMap((each) => FILE_SETTINGS.map((name) => join(top, each, name)))];
  });

  #omitted(file: string): Placing[] {
    return this.#rulesIn(dirname(file)).flatMap((rule) => {
      if (!("covers" in rule) || !rule.covers(portablePath(rule.folder, file))) return [];
      return { why: rule.why, yieldsToTag: !!rule.yieldsToTag, inDoubt: rule.inDoubt };
    });
  }

  #hiddenByInheritance(file: string): Placing[] {
    const marks = this.inheritedBy(file);
    const hiding = marks && strongest(hidingsIn(marks));
    if (!hiding) return [];
    // Hugo lets the nearer of two cascades decide, but only within one language. Here any that hides is obeyed.
    const keys = ["draft", "headless", "build.render", "_build.render"];
    const isDisputed = keys.some((key) => new Set(marks.values(key).map(({ value }) => value)).size > 1);
    const doubt = this.#rulesIn(dirname(file))
      .map((rule) => doubtOf(rule, file))
      .find(Boolean);
    const why = `by a Hugo cascade or Jekyll's defaults, ${hiding.why}${doubt ? `. ${doubt}` : ""}`;
    return [{ why, yieldsToTag: false, inDoubt: hiding.inDoubt || isDisputed || !!doubt }];
  }

  #isHeldBack(file: string): boolean {
    const known = this.#heldBack.get(file);
    if (known !== undefined) return known;
    const quiet = { ...this.#context, problems: [], thorough: false };
    const isDraft = (marks: Marks) => !quiet.config.drafts && hidingsIn(marks).some(({ as }) => as === "draft");
    const holds = (marks?: Marks) => !!marks && (isDraft(marks) || waits(datesOf(marks, undefined), file, quiet));
    const isHeld = holds(ownMarks(file)) || holds(this.inheritedBy(file));
    this.#heldBack.set(file, isHeld);
    return isHeld;
  }
}

/** A rule that covers even this name covers its whole folder. */
const ANY_NAME = "\uffff";

const handedDown = (rule: FoundRule, file: string) =>
  "handsDown" in rule ? rule.handsDown(portablePath(rule.folder, file)) : [];

const doubtOf = (rule: FoundRule, file: string) =>
  "doubt" in rule && hidingsIn(marksOfTables(handedDown(rule, file))).length ? rule.doubt : undefined;

/** Whether a rule keeps a file at home. A folder of pages that are merely not rendered is there to lend its files. */
function fileTest(rule: FoundRule, media: boolean): (path: string) => boolean {
  if ("covers" in rule) {
    const applies = rule.keepsHome === "all files" || (rule.keepsHome === "all but media" && !media);
    return (path) => applies && rule.covers(path);
  }
  return (path) => {
    const tables = ("handsDown" in rule ? rule.handsDown(path) : []).map(
      ({ headless, build, _build, ...others }) => others,
    );
    return tables.length > 0 && hidingsIn(marksOfTables(tables)).length > 0;
  };
}

function marksOfTables(tables: Table[]): Marks {
  const all = tables.map((table) => readFrontMatter(JSON.stringify(table)));
  const marks = all.flatMap((matter) => ("cause" in matter ? [] : marksOf(matter)));
  return { values: (key) => marks.flatMap((each) => each.values(key)).map(({ value }) => ({ value })) };
}

/** What a note's own front matter says, or the keywords that stand for it in Org. One that cannot be read says nothing. */
function ownMarks(file: string): Marks {
  try {
    const text = readText(file);
    const matter = readFrontMatter(text);
    if ("fields" in matter && matter.fields.size) return marksOf(matter);
    if (extname(file).toLowerCase() !== ".org") return { values: () => [] };
    const { keywords, root } = outlineOf(file, text);
    const header = keywords.filter(({ section, indirect, value }) => section === root && !indirect && value.trim());
    return { values: (key) => header.filter(({ name }) => name === key) };
  } catch {
    return { values: () => [] };
  }
}

function byConvention(source: string): Placing | undefined {
  for (const folder of source.toLowerCase().split("/").slice(0, -1)) {
    const tool = DIALECTS.find(({ ignoredFolders }) => ignoredFolders?.includes(folder));
    if (tool) return { why: `${tool.name} ignores a folder named ${folder}`, yieldsToTag: true };
  }
  return undefined;
}

/** The folders between the notes folder and `file` whose names say that they hide. */
function hidingFolders(file: string, notes: string): HiddenPlace[] {
  const places: HiddenPlace[] = [];
  for (let path = dirname(file); path !== notes && isInside(path, notes); path = dirname(path)) {
    const name = portablePath(dirname(path), path);
    if (DIALECTS.some(({ hidingFolders }) => hidingFolders?.includes(name.toLowerCase())))
      places.push({ path, why: `it lies in a folder named ${name}` });
  }
  return places;
}
