import { dirname } from "node:path";
import type { Description, MarkdownPage } from "../../dialects/dialect.js";
import { meaningsIn } from "../../dialects/index.js";
import { topicsOf } from "../../header.js";
import { type Filtered, withoutFiltered } from "../../privacy/filters.js";
import type { HiddenRange } from "../../privacy/hiding.js";
import { publicText } from "../../privacy/prune.js";
import { isUnlisted } from "../../privacy/unlisted.js";
import type { Field } from "../../syntax/fields.js";
import { denoteId, isIndex, titleFromName } from "../../syntax/filename.js";
import { type FrontMatter, keysFor, marksOf, valuesOf } from "../../syntax/front-matter.js";
import { type Line, placeOfLines } from "../../syntax/lines.js";
import { readLinks } from "../../syntax/markdown/links-only.js";
import type { Node, Root } from "../../syntax/tree.js";
import { readHeader } from "../header.js";
import { rangeOfLines } from "../hidden.js";
import type { NotesContext } from "../note.js";
import { type NamedProperty, namedProperties, propertiesOf, propertyKey } from "../properties.js";
import { publicData } from "../public-data.js";
import { removeValue, setValue, valueIn, valueNode, wordsOfValue } from "../values.js";
import type { MarkdownFile } from "./file.js";
import { ownTags, publicItems } from "./tags.js";

const asText = (line: Line): Node[] => [{ type: "text", value: line.text, ...placeOfLines(line) }];

/** A note's front matter on its way to a header. It keeps count of the keys that it uses, since the rest is private. */
export class MarkdownHeader {
  readonly #note: MarkdownFile;
  readonly #page: MarkdownPage;
  readonly #filtered: Filtered;
  readonly #context: NotesContext;
  readonly #matter: FrontMatter;
  readonly #usedLines = new Set<number | undefined>();
  readonly #properties: NamedProperty[];

  constructor(note: MarkdownFile, page: MarkdownPage, filtered: Filtered, context: NotesContext) {
    this.#note = note;
    this.#page = note.matter.isJson ? { ...page, matter: { ...page.matter, fields: new Map() } } : page;
    this.#filtered = filtered;
    this.#context = context;
    this.#matter = this.#page.matter;
    this.#properties = namedProperties(
      (key) => this.#property(key),
      () => this.#keys(),
      "markdown",
      context.config,
    );
  }

  /** The values that are prose. A title is plain text, and the others have no markup but their links. */
  values(): Node[] {
    const { file, syntax } = this.#note;
    const withLinks = (line: Line) => readLinks(line, syntax);
    const fields: [string, Field | undefined, typeof asText][] = [
      ["title", this.#written("title"), asText],
      ["subtitle", this.#written("subtitle"), asText],
      ["description", this.#written("description"), withLinks],
      ...this.#properties.map(([key, field]): [string, Field, typeof asText] => [propertyKey(key), field, withLinks]),
    ];
    return fields.flatMap(([key, field, read]) => (field ? valueNode(key, field, file, read) : []));
  }

  /** The header, once `tree` is public. */
  describe(tree: Root): Description {
    const { file, source, matter, isDraft } = this.#note;
    const context = this.#context;
    const description = wordsOfValue(tree, "description");
    const field = (name: string) => {
      if (name === "description") return { value: description ?? "" };
      const written = this.#written(name);
      return written && { ...written, value: publicText(written.value, "markdown") };
    };
    const [id, ...otherIds] = new Set([...this.items("id"), denoteId(source) ?? []].flat());
    const title = valueIn(tree, "title") && textOfTitle(tree);
    const described: Description = {
      file,
      source,
      partial: false,
      title,
      name: titleFromName(isIndex(source) && dirname(source) !== "." ? `${dirname(source)}.md` : source),
      header: {
        ...readHeader(field, source, context),
        id,
        otherIds,
        draft: isDraft,
        ...propertiesOf(this.#properties, tree, context),
        data: context.config.queries
          ? publicData(this.#matter, this.#note.syntax, this.#filtered, context.config)
          : undefined,
        unlisted: isUnlisted(marksOf(matter)) || undefined,
        aliases: this.#aliases(),
        tags: topicsOf(ownTags(this.#note, this.#matter), context),
      },
    };
    this.items("tags");
    for (const dialect of meaningsIn("markdown", context.config)) dialect.describe?.(described, this.#page, context);
    if (described.title !== undefined) setValue(tree, "title", described.title);
    removeValue(tree, "description");
    return described;
  }

  /** The keys that reach the site in no form. */
  hiddenRanges(): HiddenRange[] {
    const { matter, text } = this.#note;
    const lines = text.split("\n", matter.bodyLine);
    const last = matter.bodyLine - 2;
    const starts = [...new Set([...matter.fields.values()].map(({ line }) => line))]
      .filter((line) => line <= last)
      .sort((a, b) => a - b);
    const why = "the setting properties does not name this key";
    return starts.flatMap((line, at) =>
      this.#usedLines.has(line) ? [] : rangeOfLines(lines, line, (starts[at + 1] ?? last + 1) - 1, why),
    );
  }

  #values(name: string): { values: string[]; line: number | undefined } {
    const lines = keysFor(name).map((key) => this.#matter.fields.get(key)?.line);
    for (const line of lines) this.#usedLines.add(line);
    const line = lines.find(Boolean);
    return { line, values: valuesOf(this.#matter, name).map((value) => withoutFiltered(value, line, this.#filtered)) };
  }

  /** The public values of a key, which then counts as used. */
  items(name: string): string[] {
    return publicItems(this.#values(name).values);
  }

  #written(name: string): Field | undefined {
    const { values, line } = this.#values(name);
    return values.length ? { file: this.#note.file, line, value: values.join(", ") } : undefined;
  }

  #keys(): string[] {
    const { fields, data = {} } = this.#matter;
    const spellings = new Map(Object.keys(data).map((key) => [key.toLowerCase(), key]));
    const ofTools = meaningsIn("markdown", this.#context.config).flatMap(
      (each) => each.propertyKeys?.(this.#page) ?? [],
    );
    const unfiltered = (key: string) =>
      withoutFiltered(key, fields.get(key.toLowerCase())?.line, this.#filtered) === key;
    return [...[...fields.keys()].map((key) => spellings.get(key) ?? key), ...ofTools].filter(unfiltered);
  }

  #property(key: string): Field | undefined {
    const ofTools = meaningsIn("markdown", this.#context.config).map((dialect) => dialect.property?.(key, this.#page));
    const field = ofTools.find(Boolean);
    this.#usedLines.add(field?.line);
    return field ? { ...field, value: withoutFiltered(field.value, field.line, this.#filtered) } : this.#written(key);
  }

  /** A single text may be several aliases, with commas between them. */
  #aliases(): string[] {
    const aliases = this.items("aliases");
    const isList = aliases.length > 1 || keysFor("aliases").some((key) => this.#matter.fields.get(key)?.isList);
    return isList ? aliases : [...new Set([...aliases, ...aliases.flatMap((each) => each.split(/\s*,\s*/))])];
  }
}

/** As it was written, with its own spaces. */
const textOfTitle = (tree: Root) =>
  (valueIn(tree, "title")?.children ?? [])
    .map((node) => (node.type === "text" ? node.value : ""))
    .join("")
    .trim();
