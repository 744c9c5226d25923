import { DIALECTS } from "../../dialects/index.js";
import type { KeyedField, Marks } from "../../syntax/fields.js";
import { marksOf as frontMatterMarks } from "../../syntax/front-matter.js";
import { lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import { tagWords } from "../../syntax/tag-list.js";
import { isFrontMatter, scannedCode } from "./header-arguments.js";

/** What a section says of itself, in every tool's spelling. `inProse` are the `key:: value` fields of its text. */
export function marksOf(section: Section, outline: Outline, inProse: KeyedField[]): Marks {
  const { heading, properties, line } = section;
  const fields = [
    ...(heading ? [] : keywordFields(outline)),
    ...[...properties].flatMap(([key, field]) => withExportName({ ...field, key })),
    ...inProse,
    ...(frontMatterBlocks(outline).get(section) ?? []),
  ]
    .flatMap((field) => [field, ...DIALECTS.flatMap((dialect) => dialect.frontMatterOf?.(field) ?? [])])
    // A keyword or property that is there and says nothing may mean yes.
    .map((field) => (field.value.trim() || !field.key.endsWith("draft") ? field : { ...field, value: "set" }));

  const { frontMatter } = outline;
  const above = !heading && frontMatter && "fields" in frontMatter ? frontMatterMarks(frontMatter) : undefined;
  const word = heading?.todo ?? heading?.title.split(" ", 1)[0];
  return {
    values: (wanted) => [...fields.filter(({ key }) => key === wanted), ...(above?.values(wanted) ?? [])],
    state: word ? { word, isOpen: outline.todoKeywords.get(word) === false, line } : undefined,
  };
}

const withExportName = (field: KeyedField) => [field, { ...field, key: field.key.replace(/^export_/, "") }];

function keywordFields(outline: Outline): KeyedField[] {
  const keywords = outline.keywords.filter((keyword) => !keyword.ofOtherNote && !isTagList(keyword, outline));
  return keywords.flatMap((keyword) => {
    const own = { key: keyword.name, value: keyword.value, line: keyword.file === outline.file ? keyword.line : 1 };
    const [key, value = ""] = keyword.name === "property" ? keyword.value.split(/\s+(.*)/s) : [];
    return key ? [own, ...withExportName({ key: key.toLowerCase(), value, line: own.line })] : [own];
  });
}

const blocksByOutline = new WeakMap<Outline, Map<Section, KeyedField[]>>();

/** ox-hugo's blocks of extra front matter, by what they speak for: the post that they stand in, which may be the file. */
function frontMatterBlocks(outline: Outline): Map<Section, KeyedField[]> {
  const known = blocksByOutline.get(outline);
  if (known) return known;
  const { sections, lines, root } = outline;
  const isPost = ({ heading, properties }: Section) => heading && properties.has("export_file_name");
  const hasPosts = sections.some(isPost);
  const blocks = new Map<Section, KeyedField[]>();
  for (const section of sections)
    for (const { piece } of scannedCode(section, outline).filter(isFrontMatter)) {
      const post = hasPosts ? ([...lineage(section)].find(isPost) ?? section) : root;
      const value = lines.slice(piece.from + 1, piece.to).join("\n");
      blocks.set(post, [...(blocks.get(post) ?? []), { key: "front_matter_extra", value, line: piece.from + 2 }]);
    }
  blocksByOutline.set(outline, blocks);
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
