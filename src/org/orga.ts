import { parse } from "orga";
import type { Line } from "../notes/note.js";
import { BLANK, type Bone, PROSE } from "./skeleton.js";

const KINDS = ["paragraph", "list.item", "footnote", "table", "block", "latex", "keyword", "hr"] as const;

/** An element as orga finds it, with its source lines. Nothing is nested yet. */
export interface FlatElement {
  kind: (typeof KINDS)[number] | "blank" | "fixed-width" | "table.el";
  lines: Line[];
}

interface OrgaNode {
  type: string;
  name?: string;
  children?: OrgaNode[];
  position?: { start: { line: number } };
}

/**
 * orga recurses once for each token and copies its token list for each line, so it gets a few bones at a time.
 * Short skeletons also repeat more often.
 */
const BONES_AT_A_TIME = 3;

/** For each skeleton met so far, the kind of element that starts on each of its lines. Few differ. */
const known = new Map<string, (FlatElement["kind"] | undefined)[]>();
const MOST_KNOWN = 10_000;

export function flatElements(bones: Bone[]): FlatElement[] {
  const elements: FlatElement[] = [];
  let batch: Bone[] = [];

  function flush(): void {
    if (!batch.length) return;
    const starts = startsIn(`${batch.map(({ mask }) => mask).join("\n")}\n`);
    let line = 0;
    for (const { mask, lines } of batch) {
      const kind = starts[line];
      const last = elements.at(-1);
      if (kind || !last) elements.push({ kind: kind ?? "paragraph", lines });
      else last.lines = last.lines.concat(lines);
      line += mask.includes("\n") ? 2 : 1;
    }
    batch = [];
  }

  for (const bone of bones) {
    if (bone.mask === BLANK || (batch.length >= BONES_AT_A_TIME && bone.mask !== PROSE)) flush();
    if (bone.mask === BLANK) elements.push({ kind: "blank", lines: bone.lines });
    else batch.push(bone);
  }
  flush();
  return elements;
}

function startsIn(skeleton: string) {
  const remembered = known.get(skeleton);
  if (remembered) return remembered;
  const starts: (FlatElement["kind"] | undefined)[] = [];
  const visit = ({ type, name, children = [], position }: OrgaNode) => {
    const kind =
      type === "block" && (name === "fixed-width" || name === "table.el") ? name : KINDS.find((each) => each === type);
    if (kind && position) starts[position.start.line - 1] ??= kind;
    if (type === "document" || type === "list" || type === "footnote") children.forEach(visit);
  };
  visit(parse(skeleton, { flat: true }) as OrgaNode);
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(skeleton, starts);
  return starts;
}
