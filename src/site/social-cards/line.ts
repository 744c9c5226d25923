import bidiFactory from "bidi-js";
import type { Direction } from "../../document/direction.js";
import { clustersOf, firstCovering } from "./fallback.js";
import type { Glyph, Shaped, Typeface } from "./typeface.js";

// The package's types describe its ES module, but TypeScript takes them for CommonJS.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

export interface Setting {
  typefaces: Typeface[];
  direction: Direction;
  language: string;
}

/** Text in one typeface and one direction. An odd level runs from right to left. */
interface Run {
  text: string;
  typeface: Typeface;
  level: number;
}

/** One line's glyphs, from left to right. */
export function setLine(text: string, setting: Setting): Shaped {
  const glyphs: Glyph[] = [];
  let width = 0;
  for (const run of inVisualOrder(runsOf(text, setting))) {
    const shaped = run.typeface.shape(run.text, run.level % 2 === 1, setting.language);
    glyphs.push(...shaped.glyphs.map((glyph) => ({ ...glyph, x: width + glyph.x })));
    width += shaped.width;
  }
  return { glyphs, width };
}

function runsOf(text: string, { typefaces, direction }: Setting): Run[] {
  const { levels } = bidi.getEmbeddingLevels(text, direction);
  const runs: Run[] = [];
  let at = 0;
  for (const cluster of clustersOf(text)) {
    const level = levels[at] as number;
    at += cluster.length;
    const typeface = firstCovering(typefaces, cluster);
    const last = runs.at(-1);
    if (last && last.typeface === typeface && last.level === level) last.text += cluster;
    else if (typeface) runs.push({ text: cluster, typeface, level });
  }
  return runs;
}

/** Rule L2 of the Unicode Bidirectional Algorithm: each level reverses all that lies at it or deeper. */
function inVisualOrder(runs: Run[], level = 0): Run[] {
  const parts: Run[][] = [];
  let deeper: Run[] = [];
  for (const run of runs) {
    if (run.level > level) deeper.push(run);
    else {
      parts.push(deeper, [run]);
      deeper = [];
    }
  }
  const ordered = [...parts, deeper].map((part) =>
    part.some((run) => run.level > level) ? inVisualOrder(part, level + 1) : part,
  );
  return (level % 2 === 1 ? ordered.reverse() : ordered).flat();
}
