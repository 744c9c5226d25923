import type { Field, KeyedField, Marks } from "../../syntax/fields.js";
import { marksOf as frontMatterMarks } from "../../syntax/front-matter.js";
import { tagWords } from "../../syntax/tag-list.js";
import type { Hiding } from "../dialects/dialect.js";
import { hidingsIn, hidingTag, inlineFields, mayHaveFields, strongest, withFrontMatter } from "../dialects/index.js";
import { withholdsAll } from "./exports.js";
import { fileTagsOf } from "./file-tags.js";
import { hidingTags } from "./hiding-tags.js";
import { type Keyword, lineage, type Outline, type Section } from "./outline.js";
import { pageBlockOf } from "./page-block.js";
import { isFrontMatter } from "./scan.js";

/** A tag as Logseq and Obsidian write one. */
const HASH_TAG = /(?<!\S)#(?:\[\[(?=[^\s\]]+\]\]))?([\p{L}\p{N}_/-]+)/gu;

/** Returns a function that gives the mark, of Org's or of any other tool's, by which a section itself is hidden. */
export function hidingFinder(outline: Outline): (section: Section) => Hiding | undefined {
  const hides = hidingTags(outline);
  const tagsLine = outline.keywords.find(({ name, file }) => name === "filetags" && file === outline.file)?.line;
  const blocks = frontMatterBlocks(outline);

  return function hidingOf(section): Hiding | undefined {
    const { heading, line } = section;
    const prose = proseOf(section, outline);
    const pageBlock = heading ? undefined : pageBlockOf(outline);
    const tags = heading ? heading.tags : fileTagsOf(outline).all;
    const doubted = (hiding: Hiding | undefined, why: string) => hiding && { ...hiding, why, inDoubt: true };
    const hidings: (Hiding | undefined)[] = [
      // ox-hugo makes a category of a tag that starts with @.
      ...tags.map((tag) => hidingTag(tag === "@private" ? "private" : tag, heading ? line : tagsLine, hides)),
      heading?.commented ? { as: "private", why: "it is marked COMMENT", line } : undefined,
      ...(mayHaveMarks(section, prose) || blocks.has(section)
        ? hidingsIn(marksOf(section, outline, prose, blocks.get(section) ?? []), hides)
        : []),
      pageBlock && hidingOf(pageBlock),
      ...(heading?.nearTags ?? []).map((tag) =>
        doubted(
          hidingTag(tag, line, hides),
          `Emacs does not read "${tag}" as a tag here; tags end the line, and hold only letters, digits and _@#%`,
        ),
      ),
      ...prose.flatMap(({ value, line }) =>
        [...value.matchAll(HASH_TAG)].map(([written, tag = ""]) =>
          doubted(hidingTag(tag, line), `${written} is a tag in Logseq. If it is none here, write it as =#${tag}=`),
        ),
      ),
      enclosure(section, outline),
      heading ? undefined : unreadableFrontMatter(outline),
    ];
    return strongest(hidings.filter((each) => !!each));
  };
}

/** Most headings have no key that a tool could read. */
const mayHaveMarks = ({ heading, properties }: Section, prose: Field[]) =>
  !heading || properties.size > 0 || prose.length > 0;

function unreadableFrontMatter({ frontMatter }: Outline): Hiding | undefined {
  if (!frontMatter || !("cause" in frontMatter)) return undefined;
  const why = `its front matter cannot be read: ${frontMatter.cause}`;
  return { as: "private", why, line: frontMatter.line, inDoubt: true };
}

/** What the page that starts at `top` says of itself. */
export const marksOfPage = (top: Section, outline: Outline) =>
  marksOf(top, outline, proseOf(top, outline), frontMatterBlocks(outline).get(top) ?? []);

function enclosure(section: Section, outline: Outline): Hiding | undefined {
  const { within, line } = section;
  if (!within || !(within.kind === "hidden" || withholdsAll(within, section, outline))) return undefined;
  const why = `it stands inside the hidden ${within.name} that starts on line ${within.from + 1}`;
  return { as: "private", why, line, inDoubt: true };
}

/** The lines of a section's title and text that could hold another tool's tag or field. */
function proseOf({ heading, line, pieces }: Section, { lines }: Outline): Field[] {
  const prose: Field[] = [];
  const add = (value: string, line: number) =>
    (value.includes("#") || mayHaveFields(value)) && !/^\s*: /.test(value) && prose.push({ value, line });
  if (heading) add(heading.title, line);
  for (const { kind, from, to } of pieces)
    for (let at = from; kind === "text" && at <= to; at++) add(lines[at] as string, at + 1);
  return prose;
}

function marksOf(section: Section, outline: Outline, prose: Field[], blocks: KeyedField[]): Marks {
  const { heading, properties, line } = section;
  const keywords = heading
    ? []
    : outline.keywords.filter((keyword) => !keyword.ofOtherNote && !isTagList(keyword, outline));
  const lineOf = ({ line, file }: Keyword) => (file === outline.file ? line : 1);
  const inherited = keywords.flatMap((keyword) => {
    const [key = "", value = ""] = keyword.name === "property" ? keyword.value.split(/\s+(.*)/s) : [];
    return key ? [[key.toLowerCase(), { value, line: lineOf(keyword) }] as const] : [];
  });
  const fields = [
    ...keywords.map((keyword) => ({ key: keyword.name, value: keyword.value, line: lineOf(keyword) })),
    ...[...properties, ...inherited].flatMap(([key, field]) =>
      [key, key.replace(/^export_/, "")].map((key) => ({ ...field, key })),
    ),
    ...prose.flatMap(({ value, line }) => inlineFields(value).map((field) => ({ ...field, line }))),
    ...blocks,
  ]
    .flatMap(withFrontMatter)
    // A keyword or property that is there and says nothing may mean yes.
    .map((field) => (field.value.trim() || !/draft$/.test(field.key) ? field : { ...field, value: "set" }));
  const word = heading?.todo ?? heading?.title.split(" ", 1)[0];
  const keys = new Set(fields.map(({ key }) => key));
  const { frontMatter } = outline;
  const above = !heading && frontMatter && "fields" in frontMatter ? frontMatterMarks(frontMatter) : undefined;
  return {
    values: (wanted) => [
      ...(keys.has(wanted) ? fields.filter(({ key }) => key === wanted) : []),
      ...(above?.values(wanted) ?? []),
    ],
    state: word ? { word, isOpen: outline.todoKeywords.get(word) === false, line } : undefined,
  };
}

/** ox-hugo's blocks of extra front matter, by what they speak for: the post that they stand in, which may be the file. */
function frontMatterBlocks({ sections, lines, root }: Outline): Map<Section, KeyedField[]> {
  const isPost = ({ heading, properties }: Section) => heading && properties.has("export_file_name");
  const blocks = new Map<Section, KeyedField[]>();
  let hasPosts: boolean | undefined;
  for (const section of sections)
    for (const { from, to } of section.pieces.filter(isFrontMatter)) {
      hasPosts ??= sections.some(isPost);
      const post = hasPosts ? ([...lineage(section)].find(isPost) ?? section) : root;
      if (!blocks.has(post)) blocks.set(post, []);
      blocks
        .get(post)
        ?.push({ key: "front_matter_extra", value: lines.slice(from + 1, to).join("\n"), line: from + 2 });
    }
  return blocks;
}

/** To Logseq and Hugo, `#+tags` gives a note its tags. To Emacs it lists the tags that headings may have. */
function isTagList({ name, value }: { name: string; value: string }, { sections }: Outline): boolean {
  if (name !== "tags") return false;
  const words = tagWords(value);
  const hasKeysOrGroups = /\(.\)|(?<!\S)[[{](?!\S)/.test(value);
  const isInUse = sections.some(({ heading }) => heading?.tags.some((tag) => words.includes(tag)));
  return hasKeysOrGroups || isInUse || words.includes("export");
}
