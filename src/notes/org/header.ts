import type { Description, OrgMeanings, OrgPage } from "../../dialects/dialect.js";
import { meaningsIn } from "../../dialects/index.js";
import { topicsOf } from "../../header.js";
import { publicText } from "../../privacy/prune.js";
import { isUnlisted } from "../../privacy/unlisted.js";
import type { Field } from "../../syntax/fields.js";
import { denoteId, titleFromName } from "../../syntax/filename.js";
import type { Line } from "../../syntax/lines.js";
import { fileTagsOf } from "../../syntax/org/file-tags.js";
import { aliasesOf, headerValues } from "../../syntax/org/keywords.js";
import { readObjects } from "../../syntax/org/objects/index.js";
import { type Keyword, lineage } from "../../syntax/org/outline.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { SOURCE_PROPERTY } from "../citations/sources.js";
import { readHeader } from "../header.js";
import type { NoteFile, NotesContext } from "../note.js";
import { type NamedProperty, namedProperties, propertiesOf, propertyKey } from "../properties.js";
import { removeValue, setValue, valueIn, valueNode, wordsOfValue } from "../values.js";
import { typesetWords } from "./description.js";
import type { Part } from "./part.js";

/** Org joins these where they are repeated. Of any other keyword the first counts. */
const JOINED = /^(?:title|subtitle|description)$/;

/** Other names for the property `updated`, as time-stamp hooks and org-roam-timestamps write it. */
const MODIFIED = ["modified", "last_modified", "last-modified", "lastmod", "date_modified", "last_updated", "mtime"];

/** These are shown as they are written, unless they hold an object that does not show all its text. */
const PLAIN = ["author", "slug"];

function mayHideText(node: Node): boolean {
  if (node.type === "link") return node.form === "bracket";
  return node.type === "export" || node.type === "babel" || childrenOf(node).some(mayHideText);
}

/** A page's keywords and properties on their way to a header. It keeps count of the lines that it uses. */
export class OrgHeader {
  readonly usedLines = new Set<number>();
  readonly #note: NoteFile;
  readonly #part: Part;
  readonly #page: OrgPage;
  readonly #context: NotesContext;
  readonly #dialects: OrgMeanings[];
  readonly #keywords: Keyword[];
  readonly #properties: NamedProperty[];

  constructor(note: NoteFile, part: Part, keywords: Keyword[], context: NotesContext) {
    this.#note = note;
    this.#part = part;
    this.#page = { outline: part.file.outline, top: part.top };
    this.#context = context;
    this.#dialects = meaningsIn("org", context.config);
    this.#keywords = [...keywords];
    this.#properties = namedProperties(
      (key) => this.#property(key),
      () => this.#keys(),
      "org",
      context.config,
    );
  }

  /** The line that the page starts on. */
  get line(): number {
    return this.#part.top.heading ? this.#part.top.line : (this.#field("title")?.line ?? 1);
  }

  /** The values that are prose. A subtree's page has no title among them if its heading gives it one. */
  values(): Node[] {
    const { file, source } = this.#note;
    const { top } = this.#part;
    const syntax = this.#part.file.syntaxOf(top);
    const inDialect = (line: Line, isExact: boolean) => readObjects([line], syntax, isExact);
    const inOrg = (line: Line, isExact: boolean) => readObjects([line], { ...syntax, spans: NO_SPANS }, isExact);
    const asKeys = (line: Line, isExact: boolean) => readObjects([line], { ...syntax, scripts: "nil" }, isExact);
    const fields: [string, Field | undefined, typeof inOrg][] = [
      ["title", this.#ownTitle() ?? (top.heading ? undefined : { value: titleFromName(source) }), inOrg],
      ["subtitle", this.#field("subtitle"), inOrg],
      ["description", this.#field("description"), inDialect],
      ...this.#properties.map(([key, field]): [string, Field, typeof inOrg] => [
        propertyKey(key),
        field,
        SOURCE_PROPERTY.test(propertyKey(key)) ? asKeys : inDialect,
      ]),
    ];
    const prose = fields.flatMap(([key, field, read]) => (field ? valueNode(key, field, file, read) : []));
    const plain = PLAIN.flatMap((key) => {
      const field = this.#field(key);
      return field ? valueNode(key, field, file, inOrg) : [];
    });
    return [...prose, ...plain.filter(mayHideText)];
  }

  /** What Org's own macros stand for, as written. They are pruned where they are called. */
  macros(): [name: string, template: string][] {
    const { top, file } = this.#part;
    const written = (field: Field | undefined) => field?.written ?? field?.value ?? "";
    const own = this.#keywords.filter(
      ({ file: from, section, name }) =>
        from === file.outline.file && name !== "downloaded" && (!top.heading || section.heading),
    );
    return [
      ["title", written(this.#ownTitle()) || (top.heading?.title ?? titleFromName(this.#note.source))],
      ["author", written(this.#field("author"))],
      ["email", written(this.#lookUp("email"))],
      ["date", written(top.heading ? top.properties.get("export_date") : this.#field("date"))],
      ...own.map((keyword): [string, string] => [`keyword(${keyword.name})`, written(keyword)]),
    ];
  }

  /** The header, once `tree` is public. `headline` is that of a subtree's page. */
  describe(tree: Root, headline: NodeOf<"headline"> | undefined): Description {
    const { file, source } = this.#note;
    const { top, scope } = this.#part;
    const { outline, verdictOf } = this.#part.file;
    const context = this.#context;
    const partial = top.heading !== undefined;
    if (partial && !this.#ownTitle()) setValue(tree, "title", headline?.children ?? [], headline);

    const language = this.#field("language")?.value || context.config.language;
    const description = typesetWords(valueIn(tree, "description")?.children ?? [], scope.org.options, language);
    const field = (name: string) => {
      const found = name === "description" ? { value: description } : this.#field(name);
      const words = PLAIN.includes(name) ? wordsOfValue(tree, name) : undefined;
      if (words !== undefined) return { ...found, value: words };
      // LaTeX's word for the day of the export says that the note has no date of its own.
      return found?.value === "\\today" ? undefined : found;
    };
    const common = readHeader(field, partial ? undefined : source, context);
    const ids = [
      top.properties.get("id")?.value,
      ...(partial ? [] : [denoteId(source), this.#field("identifier")?.value]),
    ];
    const [id, ...otherIds] = new Set(ids.flatMap((each) => each || []));
    const tags = [
      ...(top.heading?.tags ?? fileTagsOf(outline)),
      ...this.#dialects.flatMap((each) => each.tags?.(this.#page) ?? []),
    ];
    const title = partial || this.#ownTitle() ? wordsOfValue(tree, "title") : undefined;
    const described: Description = {
      file,
      source,
      partial,
      title,
      name: titleFromName(source),
      header: {
        ...common,
        ...propertiesOf(this.#properties, tree, context),
        id,
        otherIds,
        author: scope.org.options.author === "nil" ? undefined : common.author,
        aliases: aliasesOf(top),
        tags: topicsOf(tags, context),
        draft: verdictOf(top).isDraft,
        unlisted: [...lineage(top)].some((section) => isUnlisted(verdictOf(section).marks)) || undefined,
      },
    };
    for (const dialect of this.#dialects) dialect.describe?.(described, this.#page, context);
    if (described.title !== undefined && described.title !== title) setValue(tree, "title", described.title);
    for (const key of ["description", ...PLAIN]) removeValue(tree, key);
    return described;
  }

  #ownTitle(): Field | undefined {
    const field = this.#field("title");
    return field?.written || field?.value ? field : undefined;
  }

  #use(field: Field | undefined): Field | undefined {
    if (field?.line && (field.file ?? this.#note.file) === this.#note.file) this.usedLines.add(field.line);
    return field;
  }

  #field(name: string): Field | undefined {
    return this.#use(this.#lookUp(name));
  }

  #lookUp(name: string): Field | undefined {
    const ofTools = this.#dialects.map((dialect) => dialect.field?.(name, this.#page)).find(Boolean);
    if (ofTools)
      return { ...ofTools, written: ofTools.written ?? ofTools.value, value: publicText(ofTools.value, "org") };
    const { top } = this.#part;
    if (top.heading) return this.#ownProperty(name);
    return (name === "created" && top.properties.get(name)) || this.#keyword(name);
  }

  #ownProperty(name: string): Field | undefined {
    const { properties } = this.#part.top;
    return properties.get(`export_${name}`) ?? properties.get(name);
  }

  #keyword(name: string): Field | undefined {
    const all = this.#keywords.filter((keyword) => keyword.name === name);
    const inHeader = all.filter(({ section }) => !section.heading);
    const [first, ...more] = inHeader.length ? inHeader : all;
    if (!first) return undefined;
    const { file, line, value, written, valueColumn } = first;
    if (!more.length || !JOINED.test(name)) return { file, line, value, written, valueColumn };
    const lines = [first, ...more].map((keyword) => this.#use(keyword) as Field);
    const joined = (texts: string[]) => texts.join(" ").trim();
    return {
      file,
      line,
      value: joined(lines.map((each) => each.value)),
      written: joined(lines.map((each) => each.written ?? each.value)),
    };
  }

  #keys(): string[] {
    const { outline, top } = this.#page;
    const keywords = outline.keywords.filter(({ section }) => section === top && !top.heading);
    const ofTools = this.#dialects.flatMap((dialect) => dialect.propertyKeys?.(this.#page) ?? []);
    return [...top.properties.keys(), ...keywords.map(({ name }) => name), ...ofTools];
  }

  #property(key: string): Field | undefined {
    const field = this.#namedProperty(key);
    if (field || key !== "updated") return field;
    const modified = MODIFIED.reduce<Field | undefined>((found, name) => found ?? this.#namedProperty(name), undefined);
    // org-roam-timestamps keeps a list, with the latest first.
    return modified && { ...modified, value: modified.value.replace(/^(\d{14})(?:\s+\d{14})+$/, "$1") };
  }

  #namedProperty(key: string): Field | undefined {
    const ofTools = this.#dialects.map((dialect) => dialect.property?.(key, this.#page)).find(Boolean);
    const ofFile = this.#part.top.heading ? undefined : headerValues(this.#page.outline, key)[0];
    return this.#use(ofTools ?? this.#ownProperty(key) ?? ofFile);
  }
}

const NO_SPANS: [] = [];
