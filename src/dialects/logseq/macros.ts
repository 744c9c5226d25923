import { linesOf } from "../../syntax/lines.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { nodeAt, textAt, visit } from "../../syntax/walk.js";
import type { DialectContext, Expanding } from "../dialect.js";
import { graphOf } from "./settings.js";

const VIDEOS: Record<string, string> = {
  youtube: "https://www.youtube.com/watch?v=",
  vimeo: "https://vimeo.com/",
  bilibili: "https://www.bilibili.com/video/",
};
const PLAYERS = /^(?:video|youtube|vimeo|bilibili|tweet|twitter)$/;

export const onlyLogseq = (what: string) => ({
  code: "macro",
  message: `${what} is left out: only Logseq can show it`,
});

export function expandMacro(node: Node, expanding: Expanding, context: DialectContext): void {
  if (node.type !== "macro" || !node.isDialects) return;
  const children = expansionOf(node, expanding, context);
  if (children) node.children = children;
  else node.problem = onlyLogseq(`the macro {{${node.name}}}`);
}

function expansionOf(call: NodeOf<"macro">, { file, reader, above, spend }: Expanding, context: DialectContext) {
  const { name, args } = call;
  const read = (text: string) => {
    const nodes = reader.objects(linesOf(text));
    // They stand where the call does, and not letter for letter.
    visit(nodes, (node) => void Object.assign(node, { position: call.position, file: call.file, at: undefined }));
    return nodes;
  };

  const template = graphOf(file, context).macros.get(name);
  const isLoop = above.some((outer) => outer.type === "macro" && outer.name === name);
  if (template !== undefined && !isLoop) {
    const values = args.split(/\s*,\s*/);
    spend(template.length + (template.match(/\$\d/g)?.length ?? 0) * args.length, call);
    return read(template.replace(/\$(\d)/g, (_, index) => values[index - 1] ?? ""));
  }
  if (name === "cloze") return read(args.replace(/\\\\.*/, ""));
  if (name === "youtube-timestamp") return [textAt(call, /^\d{1,5}$/.test(args) ? clockTime(Number(args)) : args)];

  const url = /^[\w-]+$/.test(args) && Object.hasOwn(VIDEOS, name) ? VIDEOS[name] + args : args;
  const isPlayer = PLAYERS.test(name) && /^https?:\/\/[^\s<>[\]]+$/.test(url);
  return isPlayer ? [nodeAt(call, { type: "link", form: "bare", url, children: [] })] : undefined;
}

const clockTime = (seconds: number) => new Date(seconds * 1000).toISOString().slice(seconds < 3600 ? 14 : 11, 19);
