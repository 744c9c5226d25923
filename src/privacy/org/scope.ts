import { valuesOf } from "../../syntax/org/keywords.js";
import { lineage, type Placement, type Section } from "../../syntax/org/outline.js";
import type { Node } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import type { OrgScope, Scope } from "../scope.js";
import { judgeBabel } from "./babel.js";
import { judgeGenerated } from "./generated.js";
import { optionsOf } from "./options.js";
import type { Extent } from "./shown.js";

export type PageScope = Scope & { org: OrgScope };

/** The scope of the page that starts at `top`, which is also that of its header. */
export function pageScope({ outline, top }: Omit<Placement, "section">, outer: Omit<Scope, "file">): PageScope {
  const lists = [
    ...valuesOf(outline.keywords, "hugo_paired_shortcodes"),
    ...[...lineage(top)].flatMap(({ properties }) => properties.get("export_hugo_paired_shortcodes")?.value ?? []),
  ];
  const paired = [
    ...(outer.org?.paired ?? []),
    ...(lists
      .join(" ")
      .toLowerCase()
      .match(/[\w-]+/g) ?? []),
  ];
  const options = outer.org?.options ?? optionsOf(outline, top);
  const org = { outline, top, section: top, options, paired, withheld: new Map(), stripped: new Set<Node>() };
  return { ...outer, file: outline.file, org };
}

/** The scope of one section's tree. It knows which nodes are left out for the sake of others. */
export function sectionScope(tree: Node, section: Section, page: PageScope, shown: Map<Section, Extent>): PageScope {
  const scope = { ...page, org: { ...page.org, section, withheld: new Map(), stripped: new Set<Node>() } };
  const { pieces, within } = section;
  if (pieces.some(({ name }) => name === "dynamic")) judgeGenerated(tree, scope, shown);
  judgeBabel(tree, scope.org, scope.backends);

  const extent = shown.get(section) ?? "all";
  for (const node of childrenOf(tree).filter(({ type }) => type !== "headline")) {
    const { start, end } = node.position;
    if (extent !== "all" && !extent.includes(end.line)) scope.org.withheld.set(node, "no select tag covers it");
    if (within?.kind === "hidden" && start.line <= within.end + 1)
      scope.org.withheld.set(node, `it stands inside the hidden ${within.name} that starts on line ${within.from + 1}`);
  }
  return scope;
}
