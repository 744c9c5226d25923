import type { ElementContent, Root } from "hast";
import { unified } from "unified";
import { causeOf, error, Failure } from "../problems.js";
import type { BodyInput } from "./input.js";

/** Runs the user's rehype plugins. They are not told the note's path, which may be private. */
export async function runPlugins(
  children: ElementContent[],
  { plugins, page, place }: BodyInput,
): Promise<ElementContent[]> {
  const { source, ...known } = page ?? {};
  try {
    const processor = unified().use(plugins);
    const tree = await processor.run({ type: "root", children } as Root, { data: { page: structuredClone(known) } });
    return (tree as Root).children as ElementContent[];
  } catch (thrown) {
    throw new Failure(error("plugin", place, `a rehype plugin failed on this note: ${causeOf(thrown)}`));
  }
}
