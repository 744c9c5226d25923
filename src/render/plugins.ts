import type { ElementContent, Root } from "hast";
import { unified } from "unified";
import type { Config } from "../config/index.js";
import type { Page } from "../links/page.js";
import { causeOf, error, Failure } from "../problems.js";
import { pageReport } from "../run/report.js";

/** Runs the user's rehype plugins. They are not told the note's path, which may be private. */
export async function runPlugins(children: ElementContent[], page: Page, config: Config): Promise<ElementContent[]> {
  const { source, ...known } = pageReport(page, config);
  try {
    const processor = unified().use(config.rehypePlugins);
    const tree = await processor.run({ type: "root", children } as Root, { data: { page: structuredClone(known) } });
    return (tree as Root).children as ElementContent[];
  } catch (thrown) {
    throw new Failure(error("plugin", page.note, `a rehype plugin failed on this note: ${causeOf(thrown)}`));
  }
}
