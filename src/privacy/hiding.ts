import type { Config } from "../config/index.js";
import { advice, type Diagnostic, type Place } from "../problems.js";
import type { Position } from "../syntax/tree.js";

/** A stretch of a file that is left out, and why. `file` is set where that is not the page's own. */
export interface HiddenRange extends Position {
  file?: string | undefined;
  why: string;
}

/** What the rules are told of the run that they are part of. */
export interface Judging {
  config: Config;
  problems: Diagnostic[];
  /** Whether to say why each note is passed over, and not only where there is doubt. */
  thorough: boolean;
}

/** Says why something is not published: to one who asks, or to all where the author may not expect it. */
export function passOver(
  where: Partial<Place>,
  why: string,
  context: Pick<Judging, "problems" | "thorough">,
  inDoubt = false,
): void {
  if (context.thorough || inDoubt) context.problems.push(advice("passed-over", where, `not published: ${why}`));
}
