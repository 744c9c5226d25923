import { flag, type Hiding, isNo, isYes } from "../dialects/dialect.js";
import { warning } from "../problems.js";
import { type FrontMatter, marksOf, readFrontMatter, valuesOf } from "../syntax/front-matter.js";
import { tagWords } from "../syntax/tag-list.js";
import type { Node } from "../syntax/tree.js";
import { COMMENTS, commentsIn } from "./comments.js";
import type { Judging } from "./hiding.js";
import { fieldsInProse, hashTagsIn, hidingsIn, hidingTag, strongest, tagsInProse } from "./marks.js";
import { type Piece, pieceAt, proseOf } from "./prose.js";
import { hidingKeywords, isHidingTag } from "./tags.js";

/** The mark that withholds a whole note of Markdown, if there is one. A mark counts in a comment too. */
export function hidingOfMarkdown(
  file: string,
  matter: FrontMatter,
  body: Node[],
  context: Judging,
): Hiding | undefined {
  return strongest([
    ...inFrontMatter(file, matter, context),
    ...hidingKeywords(file).map((tag) => hidingTag(tag, 1)),
    ...inBody(body),
  ]);
}

function inFrontMatter(file: string, matter: FrontMatter, { problems }: Judging): (Hiding | undefined)[] {
  const warn = (line: number | undefined, why: string) => problems.push(warning("front-matter", { file, line }, why));
  const marks = marksOf(matter);
  const unclear = flag(marks, "publish", (value) => !isYes(value) && !isNo(value), "private");
  if (unclear) warn(unclear.line, `not published: ${unclear.why}, not true or false`);

  // To YAML, an unquoted `#private` is a comment.
  const tags = valuesOf(matter, "tags").flatMap(tagWords);
  const stray = hashTagsIn(matter.raw).filter(({ tag }) => isHidingTag(tag) && !tags.includes(tag));
  for (const { tag } of stray)
    warn(1, `#${tag} stands in the front matter, so it counts as a tag and withholds this note`);

  // Another tool may have put its own front matter above Hugo's.
  const second = readFrontMatter(matter.body);
  const ofHugo = "fields" in second && second.isJson ? hidingsIn(marksOf(second)) : [];
  return [
    ...hidingsIn(marks),
    ...ofHugo,
    unclear && { ...unclear, inDoubt: false },
    ...stray.map(({ tag }) => hidingTag(tag, 1)),
  ];
}

function inBody(body: Node[]): (Hiding | undefined)[] {
  const prose = proseOf(body);
  const { unsureFrom } = commentsIn(prose, COMMENTS.markdown);
  const counts = ({ kind, from, text }: Piece) => kind !== "code" || from + text.length > unsureFrom;
  const tags = tagsInProse(prose, counts)
    .filter(({ tag }) => isHidingTag(tag))
    .map(({ tag, line, isGlued, at }) => {
      const hiding = hidingTag(tag, line);
      return hiding && { ...hiding, inDoubt: isGlued || pieceAt(prose, at).kind === "indented" };
    });
  const fields = fieldsInProse(prose, counts);
  return [...tags, ...hidingsIn({ values: (wanted) => fields.filter(({ key }) => key === wanted) })];
}
