import type { Config } from "../../config/index.js";
import type { FrontMatter } from "../../syntax/front-matter.js";

/** Whether a file of Markdown only stores a drawing for the plugin Excalidraw. */
export const isDrawing = (source: string, matter: FrontMatter, { dialect }: Pick<Config, "dialect">) =>
  dialect.includes("obsidian") && (/\.excalidraw\.md$/i.test(source) || matter.fields.has("excalidraw-plugin"));

/** The format of Excalidraw itself, which the plugin used at first. */
export const isPlainDrawing = (source: string, { dialect }: Pick<Config, "dialect">) =>
  dialect.includes("obsidian") && /\.excalidraw$/i.test(source);

const ENDINGS = [".svg", ".light.svg", ".png", ".light.png", ".dark.svg", ".dark.png"];

/** Where the plugin puts a drawing's picture, the best first. */
export function exportsOf(file: string): string[] {
  const stems = new Set([file.replace(/\.md$/i, ""), file.replace(/\.(?:md|excalidraw)$/i, "")]);
  return [...stems].flatMap((stem) => ENDINGS.map((ending) => stem + ending));
}
