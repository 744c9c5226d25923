import { Assets } from "../assets/index.js";
import { describeFindings } from "../assets/inspect/findings.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { mediaKind } from "../document/urls.js";
import type { SiteFile } from "../files/site-file.js";
import type { Access } from "../notes/access.js";
import { advice, type Diagnostic, error } from "../problems.js";

export interface Logo {
  route: string;
  width: number | undefined;
  height: number | undefined;
  files: SiteFile[];
}

/** The image that `logo` names. It loses its metadata, as a note's images do. */
export async function readLogo(
  access: Access,
  { config, cache, problems }: { config: Config; cache: Cache; problems: Diagnostic[] },
): Promise<Logo | undefined> {
  const path = config.logo;
  if (!path) return undefined;
  const place = config.placeOf("logo");
  const assets = new Assets(access, { cache, config });
  const asset =
    mediaKind(path) === "img"
      ? await assets.describe(path, config.site)
      : { refused: "it is not an image, such as an SVG, PNG or JPEG file" };
  if ("refused" in asset) {
    problems.push(error("config", place, `the logo ${path} cannot be used: ${asset.refused}`));
    return undefined;
  }
  if (asset.holds?.length)
    problems.push(
      advice("metadata", place, `the logo is published with what it holds: ${describeFindings(asset.holds)}`),
    );
  const { route } = asset.variants[0] ?? asset;
  const files = assets.filesOf(asset).filter((file) => `/${file.path}` === route);
  return { route, width: asset.width, height: asset.height, files };
}
