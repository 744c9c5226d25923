import type { FrontMatter } from "../../syntax/front-matter.js";
import type { MarkdownMeanings } from "../dialect.js";
import { isBulletLine, readMarkdownBody } from "./bullets.js";
import { MARKDOWN_ELEMENTS, PROPERTY } from "./elements.js";
import { expandMacro } from "./macros.js";
import { namePage, namesIn, unlinked } from "./names.js";
import { MARKDOWN_SPANS } from "./spans.js";
import { translate } from "./translate.js";

/** The page's properties that mean what they do in front matter. Others, such as `author`, are about its subject. */
const OF_THE_PAGE = /^(?:title|description|date|id|slug|permalink|public)$/;
const AS_WRITTEN = /^(?:title|description)$/;

/** The properties of a first block that has nothing else. They are to Logseq what front matter is to others. */
function pageProperties({ body, bodyLine }: Pick<FrontMatter, "body" | "bodyLine">) {
  const lines = body.split("\n", 200);
  const from = lines.findIndex((line) => line.trim());
  const found: { key: string; value: string; line: number }[] = [];
  for (let at = from; at >= 0 && at < lines.length; at++) {
    const text = at === from ? (lines[at] as string).replace(/^- /, "") : (lines[at] as string);
    const [, key, value = ""] = PROPERTY.exec(text) ?? [];
    if (!key) break;
    found.push({ key: key.toLowerCase(), value: value.trim(), line: bodyLine + at });
  }
  const after = lines[from + found.length] ?? "";
  return lines[from]?.startsWith("- ") && after.trim() && !isBulletLine(after) ? [] : found;
}

export const markdown: MarkdownMeanings = {
  frontMatter(matter) {
    const fields = new Map(matter.fields);
    for (const { key, value, line } of pageProperties(matter)) {
      const isList = /^(?:tags|alias|aliases)$/.test(key);
      if (isList) fields.set(key, { line, values: namesIn(value), isList });
      else if (OF_THE_PAGE.test(key))
        fields.set(key, { line, values: [AS_WRITTEN.test(key) ? value : unlinked(value)] });
    }
    return fields;
  },
  marks: ({ fields }) => (fields.get("public")?.values[0]?.toLowerCase() === "true" ? ["public"] : []),
  property(key, { matter, file }) {
    const found = pageProperties(matter).find((each) => each.key === key);
    return found && { file, line: found.line, value: found.value };
  },
  propertyKeys: ({ matter }) => pageProperties(matter).map(({ key }) => key),
  syntax: { spans: MARKDOWN_SPANS, elements: MARKDOWN_ELEMENTS, body: readMarkdownBody },
  backends: ["hiccup"],
  expand: expandMacro,
  translate(tree, { file, matter }, context) {
    const line = pageProperties(matter)[0]?.line;
    translate(tree, { format: "markdown", file, context, isHeader: ({ position }) => position.start.line === line });
  },
  describe: (note, _, context) => namePage(note, context),
};
