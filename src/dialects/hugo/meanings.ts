import type { Field } from "../../syntax/fields.js";
import type { FrontMatter } from "../../syntax/front-matter.js";
import { headerValues } from "../../syntax/org/keywords.js";
import type { Root } from "../../syntax/tree.js";
import { handle, mapNodes, textAt } from "../../syntax/walk.js";
import type { DialectContext, MarkdownMeanings, MarkdownPage, OrgMeanings, OrgPage } from "../dialect.js";
import { nameMarkdownHeadings, nameOrgHeadings } from "./anchors.js";
import { arrangeSections, describe, hugosAddressOf, PROPERTIES, SYNONYMS } from "./header.js";
import { IN_RAW_TEXT } from "./in-raw-text.js";
import { type HugoPage, hugoPage } from "./page.js";
import { fromOwnAddress } from "./references.js";
import { type Running, runShortcodes } from "./shortcodes.js";
import { noteDivider, takeSummary } from "./summary.js";
import { MARKDOWN_SYNTAX, ORG_SYNTAX } from "./syntax.js";

function translate(tree: Root, page: HugoPage, format: Running["format"], context: DialectContext): void {
  const running: Running = { page, format, context, told: new Set() };
  tree.children = mapNodes(tree.children, (node) => handle(IN_RAW_TEXT, node, running));
  runShortcodes(tree, running);
  const isVault = context.config.dialect.includes("obsidian");
  // An address of the author's own choice would have to be known here, and is not.
  const address = context.config.hasPermalink ? undefined : hugosAddressOf(page);
  tree.children = mapNodes(tree.children, (node) => {
    if (node.type === "link" && address && !isVault) return [fromOwnAddress(node, address)];
    return node.type === "tag" && !isVault ? [textAt(node, node.value)] : undefined;
  });
}

const withParams = (keys: string[]) => keys.flatMap((key) => [key, `params.${key}`]);

/** `published` is a date to Hugo, and a yes or no to others. */
function firstIn({ fields }: FrontMatter, keys: string[]) {
  const found = withParams(keys).map((key) => fields.get(key));
  return found.find((field) => field?.values.length && !/^(?:true|false)$/.test(field.values[0] ?? ""));
}

function markdownPage({ file, publicValues }: MarkdownPage, context: DialectContext): HugoPage {
  return hugoPage(file, (key) => withParams([key]).flatMap(publicValues), context);
}

export const markdown: MarkdownMeanings = {
  syntax: MARKDOWN_SYNTAX,
  readsJson: true,
  arrange: arrangeSections,
  expand: noteDivider,

  frontMatter(matter) {
    const fields = new Map(matter.fields);
    for (const [key, others] of Object.entries(SYNONYMS)) {
      const field = firstIn(matter, others);
      if (field) fields.set(key, field);
    }
    return fields;
  },

  property(key, { file, matter }) {
    const field = firstIn(matter, [key, ...(PROPERTIES.get(key) ?? [])]);
    if (!field || matter.fields.has(key)) return undefined;
    return {
      file,
      line: field.line,
      value: (PROPERTIES.has(key) ? field.values.slice(0, 1) : field.values).join(", "),
    };
  },

  translate(tree, page, context) {
    translate(tree, markdownPage(page, context), "markdown", context);
    takeSummary(tree);
    nameMarkdownHeadings(tree);
  },

  describe: (note, page, context) => describe(note, markdownPage(page, context), context),
};

/** A key of a whole file of Org: `#+key[]` is a list of words, and front matter may stand above the keywords. */
function orgFields(key: string, { outline, top }: OrgPage): Field[] {
  if (top.heading) return [];
  const { file, frontMatter } = outline;
  const above = frontMatter && "fields" in frontMatter ? firstIn(frontMatter, [key]) : undefined;
  // Unlike a keyword's, its values have not been pruned.
  const plain = above?.values.filter((value) => !/\{\{|<!--/.test(value)) ?? [];
  if (above)
    return plain.length === above.values.length ? plain.map((value) => ({ file, line: above.line, value })) : [];

  const lists = headerValues(outline, `${key}[]`);
  const words = lists.flatMap(({ line, value }) =>
    (value.match(/\S*[^\s,]/g) ?? []).map((each) => ({ file, line, value: each })),
  );
  // Org's own `#+tags` lists the tags to choose from.
  return lists.length || key === "tags" ? words : headerValues(outline, key).filter(({ value }) => value);
}

const firstOrgField = (keys: string[], page: OrgPage) => keys.flatMap((key) => orgFields(key, page))[0];

function orgPage(page: OrgPage, context: DialectContext): HugoPage {
  const hugo = hugoPage(page.outline.file, (key) => orgFields(key, page).map(({ value }) => value), context);
  // Where a private file lies must not show through its one public subtree.
  return page.top.heading ? { ...hugo, folder: "", name: "", kind: "page", path: "" } : hugo;
}

/** Where ox-hugo reads the Org, Hugo sees none of it. */
const isHugos = ({ config }: DialectContext) => !config.dialect.includes("ox-hugo");

export const org: OrgMeanings = {
  syntax: ORG_SYNTAX,
  tags: (page) => orgFields("tags", page).map(({ value }) => value),

  field(name, page) {
    const isOwn = headerValues(page.outline, name).length > 0;
    return isOwn || !Object.hasOwn(SYNONYMS, name) ? undefined : firstOrgField(SYNONYMS[name] ?? [], page);
  },

  property: (key, page) => firstOrgField([key, ...(PROPERTIES.get(key) ?? [])], page),

  translate(tree, page, context) {
    if (!isHugos(context)) return;
    translate(tree, orgPage(page, context), "org", context);
    if (!page.top.heading) nameOrgHeadings(tree);
  },

  describe(note, page, context) {
    if (isHugos(context) && !note.partial) describe(note, orgPage(page, context), context);
  },
};
