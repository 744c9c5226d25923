import type { Asset } from "../../assets/asset.js";
import type { EmbeddedBase } from "../../document/queries.js";
import { mediaKind } from "../../document/urls.js";
import { readText } from "../../files/read-text.js";
import type { Refusal } from "../../notes/access.js";
import { isBaseName } from "../../notes/kinds.js";
import { causeOf } from "../../problems.js";
import type { Request } from "../../query/request.js";
import { Catalogue } from "../catalogue.js";
import type { Resolving } from "../resolve.js";

/** Finds the files that queries draw on, by the rules for any file that a note names. */
export function fileFinder({ selection: { access, others }, assets }: Pick<Resolving, "selection" | "assets">) {
  const catalogue = new Catalogue([], others);
  const byName = (name: string, from: string) =>
    catalogue.otherFile(name, from, (path) => !assets.hiddenFrom(path, from));

  /** The query in the base that a note embeds. Its text goes to the evaluator, and nowhere else. */
  function base({ paths, name, view }: EmbeddedBase, file: string): { request: Request } | Refusal {
    const named = name && byName(name, file);
    for (const path of named ? [...paths, named] : paths) {
      const found = access.findSource(path);
      if ("refused" in found && found.missing) continue;
      if ("refused" in found) return found;
      const hidden = access.hiddenFrom(path, false, file);
      if (hidden) return hidden;
      if (!isBaseName(found.path)) return { refused: "it is a link to a file that is no base" };
      try {
        return { request: { language: "base", text: readText(found.path), view } };
      } catch (thrown) {
        return { refused: causeOf(thrown) };
      }
    }
    return { refused: "there is no such file" };
  }

  /** The image that a result shows, where only a text names it. */
  async function image(name: string, from: string): Promise<Asset | undefined> {
    const path = mediaKind(name) === "img" && byName(name, from);
    const asset = path && (await assets.describe(path, from));
    return asset && "route" in asset ? asset : undefined;
  }

  return { base, image };
}
