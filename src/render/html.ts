import type { ElementContent, Root } from "hast";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";

const serializer = unified()
  .use(rehypeStringify, { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } })
  .freeze();

export const toHtml = (children: ElementContent[]) => serializer.stringify({ type: "root", children } satisfies Root);
