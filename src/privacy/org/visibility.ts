import type { Config } from "../../config/index.js";
import type { Hiding } from "../../dialects/dialect.js";
import { DIALECTS } from "../../dialects/index.js";
import type { Marks } from "../../syntax/fields.js";
import { tagsInName } from "../../syntax/filename.js";
import { splitTags } from "../../syntax/org/heading.js";
import { lineage, type Outline, type Section } from "../../syntax/org/outline.js";
import { tagsInList } from "../../syntax/tag-list.js";
import type { Node } from "../../syntax/tree.js";
import { visit } from "../../syntax/walk.js";
import { fieldsInProse, hidingsIn, hidingTag, strongest, tagsInProse } from "../marks.js";
import { type Piece, proseOf } from "../prose.js";
import { hidingKeywords } from "../tags.js";
import { hidingTags } from "./exclude-tags.js";
import { copiesFiles } from "./generated.js";
import { exportsOf, scannedCode } from "./header-arguments.js";
import { marksOf } from "./marks.js";

/** What is known of a section by the marks on it and on those above it. */
export interface Verdict {
  /** The mark that hides it, if any does. */
  hiding: Hiding | undefined;
  isDraft: boolean;
  /** What the section says of itself. */
  marks: Marks;
}

const NO_MARKS: Marks = { values: () => [] };

/**
 * Returns a function that judges a section. A mark in prose counts unless it is code, so a section is read as it is
 * judged; those of a large private file that nothing asks about are neither.
 */
export function judgeOf(
  outline: Outline,
  treeOf: (section: Section) => Node,
  config: Config,
): (section: Section) => Verdict {
  const verdicts = new Map<Section, Verdict>();
  const hides = hidingTags(outline);

  function ownVerdict(section: Section): Pick<Verdict, "hiding" | "marks"> {
    const tree = treeOf(section);
    const prose = proseOf([tree]);
    const counts = proseTest(tree);
    const marks = marksOf(section, outline, fieldsInProse(prose, counts));
    const hashTags = tagsInProse(prose, counts).map(({ tag, line }) =>
      doubted(hidingTag(tag, line), `#${tag} is a tag in Logseq. If it is none here, write it as =#${tag}=`),
    );
    const speakers = section.heading ? [] : DIALECTS.flatMap((dialect) => dialect.speaksForPage?.(outline) ?? []);
    const hiding = strongest([
      ...(section.heading ? ofHeading(section, hides) : ofFile(outline, hides)),
      ...hidingsIn(marks, hides),
      ...speakers.map((speaker) => ownVerdict(speaker).hiding),
      ...hashTags,
      ofEnclosure(section, outline),
    ]);
    return { hiding, marks };
  }

  function judge(section: Section, above: Verdict | undefined): Verdict {
    if (above?.hiding) return { ...above, marks: NO_MARKS };
    const { hiding, marks } = ownVerdict(section);
    const isDraft = hiding?.as === "draft";
    return { hiding: isDraft && config.drafts ? undefined : hiding, isDraft: isDraft || !!above?.isDraft, marks };
  }

  return (section) => {
    const unjudged: Section[] = [];
    for (const each of lineage(section)) if (verdicts.has(each) || !unjudged.push(each)) break;
    for (const each of unjudged.reverse()) verdicts.set(each, judge(each, each.parent && verdicts.get(each.parent)));
    return verdicts.get(section) as Verdict;
  };
}

/** Keywords and raw HTML are no prose to any tool. */
function proseTest(tree: Node): (piece: Piece) => boolean {
  const inKeywords = new Set<Node>();
  visit([tree], (node) => void (node.type === "keyword" && visit([node], (inner) => inKeywords.add(inner))));
  return ({ node, kind }) => kind !== "code" && node.type !== "export" && !inKeywords.has(node);
}

const doubted = (hiding: Hiding | undefined, why: string) => hiding && { ...hiding, why, inDoubt: true };

function ofHeading({ heading, line }: Section, hides: (tag: string) => boolean): (Hiding | undefined)[] {
  const misread = (tag: string) =>
    `Emacs does not read "${tag}" as a tag here; tags end the line, and hold only letters, digits and _@#%`;
  return [
    // ox-hugo makes a category of a tag that starts with @.
    ...(heading?.tags ?? []).map((tag) => hidingTag(tag === "@private" ? "private" : tag, line, hides)),
    heading?.commented ? { as: "private", why: "it is marked COMMENT", line } : undefined,
    ...(heading?.nearTags ?? []).map((tag) => doubted(hidingTag(tag, line, hides), misread(tag))),
  ];
}

function ofFile({ file, keywords, frontMatter }: Outline, hides: (tag: string) => boolean): (Hiding | undefined)[] {
  const line = keywords.find((keyword) => keyword.name === "filetags" && keyword.file === file)?.line;
  const written = keywords.flatMap(({ name, value, ofOtherNote }) => {
    if (name === "filetags" || (name === "filetag" && !ofOtherNote)) return splitTags(value.replace(/[,;"']/g, " "));
    return name === "roam_tags" && !ofOtherNote ? tagsInList(value).map(({ tag }) => tag) : [];
  });
  const tags = [...hidingKeywords(file), ...tagsInName(file), ...written].map((tag) => hidingTag(tag, line, hides));
  if (!frontMatter || !("cause" in frontMatter)) return tags;
  const why = `its front matter cannot be read: ${frontMatter.cause}`;
  return [...tags, { as: "private", why, line: frontMatter.line, inDoubt: true }];
}

/** A heading breaks a block for Emacs, but the author may have meant it to lie inside. */
function ofEnclosure(section: Section, outline: Outline): Hiding | undefined {
  const { within, line } = section;
  if (!within) return undefined;
  const isWithheldCode = () => {
    const owner = outline.sections.findLast((other) => other.pieces.includes(within)) ?? section;
    const code = scannedCode(owner, outline).find(({ piece }) => piece === within);
    return !!code && !exportsOf(code, false).code;
  };
  const isHidden =
    within.name === "dynamic" ? copiesFiles(within.value, outline) : within.kind === "hidden" || isWithheldCode();
  const why = `it stands inside the hidden ${within.name} that starts on line ${within.from + 1}`;
  return isHidden ? { as: "private", why, line, inDoubt: true } : undefined;
}
