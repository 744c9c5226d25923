import type { Asset } from "../../assets/asset.js";
import type { Parsed } from "../../parse/index.js";
import type { Result, ShownLink } from "../../query/result.js";

export type LinkTarget = { route: string; id: string } | { asset: Asset };

/** What a page shows for one query. */
export interface Answered {
  /** Null where the query is refused. */
  result: Exclude<Result, { kind: "refusal" }> | null;
  /** Where its links lead, by `linkKey`. Any other link is plain text. */
  targets: Record<string, LinkTarget>;
  /** Whether true and false are boxes, as in Bases, and not words. */
  hasBoxes: boolean;
}

/** For each note, the answer to each of its queries. Null stands for a span that stays code. */
export type Answers = Map<Parsed, (Answered | null)[]>;

export const linkKey = ({ note, subpath, from, target }: ShownLink) =>
  note === null ? `${from}\n${target}` : `${note}#${subpath}`;
