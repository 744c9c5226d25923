import { posix } from "node:path";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { nodeAt } from "../../syntax/walk.js";
import { type HugoPage, parentOf, splitLanguage } from "./page.js";
import type { Tag } from "./tag.js";

// A page has an ID for each way to name it. A reference lists the IDs that Hugo would try, so it asks nothing of the disk.

const idOf = (language: string, path: string) => `hugo/${language}/${path.normalize("NFC").toLowerCase()}`;
const fromTop = (...parts: string[]) => posix.join("/", ...parts).replace(/(?<=.)\/$/, "");

/** What `ref` and `relref` find the page by: its path, or its name alone. */
export function idsOf({ language, path }: HugoPage): string[] {
  return [fromTop(path), posix.basename(path)].filter(Boolean).map((each) => idOf(language, each));
}

export const isRef = ({ name }: Tag) => /^(?:rel)?ref$/.test(name);

/** The path and the anchor that a `ref` names. `rest` is what follows the shortcode in the address. */
export function targetOf({ args }: Tag, rest = ""): { path: string; anchor: string | undefined } {
  const [path = "", anchor] = (args.path ?? args[0] ?? "").trim().split("#");
  return { path, anchor: anchor ?? /#(.+)/.exec(rest)?.[1] };
}

/** A link to what a `ref` names. With no `children` it shows the title. */
export function linkTo(tag: Tag, at: Node, children: Node[], page: HugoPage, rest = ""): Node {
  const { path, anchor } = targetOf(tag, rest);
  if (!path) return nodeAt(at, { type: "link", form: "bracket", url: `#${anchor ?? ""}`, children });
  const { name, language } = splitLanguage(path.replace(/\.(?:md|markdown|org|html)$/i, ""), page.settings);
  const bare = name.replace(/(?:^|(?<=\/))_?index$/, "");
  const near = bare.startsWith("/") ? [] : [page.folder, parentOf(page.path)].map((folder) => fromTop(folder, bare));
  const onlyName = /^\/?([^/]+)\/?$/.exec(bare)?.slice(1) ?? [];
  const languages = new Set([tag.args.lang ?? language ?? page.language, page.defaultLanguage]);
  const ids = [...languages].flatMap((each) => [...near, fromTop(bare), ...onlyName].map((one) => idOf(each, one)));
  return nodeAt(at, { type: "mention", kind: "reference", name: path, ids, anchor, children });
}

/** A browser reads `../tea/` from the page's address, which lies one folder below its file. */
export function fromOwnAddress(link: NodeOf<"link">, address: string): Node {
  const isRelative = /^\.\.\/(?:[^#?]*\/)?[^#?./]*(?:[#?]|$)/.test(link.url);
  const folder = address.replace(/[^/]*$/, "");
  return isRelative ? { ...link, url: posix.join(folder, link.url) } : link;
}
