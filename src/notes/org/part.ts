import { usedFootnotes } from "../../privacy/definitions.js";
import { type PageScope, pageScope, sectionScope } from "../../privacy/org/scope.js";
import { type Extent, shownUnder } from "../../privacy/org/shown.js";
import { type Pruning, pruneNodes } from "../../privacy/prune.js";
import type { Scope } from "../../privacy/scope.js";
import { isFootnoteSection } from "../../syntax/org/keywords.js";
import { type Keyword, type Section, subtreeOf } from "../../syntax/org/outline.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { findAll, nodeAt } from "../../syntax/walk.js";
import type { OrgFile } from "./file.js";
import { doubtAbout } from "./tops.js";

/** The subtree of a file that a page, or an include, is made from. */
export class Part {
  readonly file: OrgFile;
  readonly top: Section;
  readonly scope: PageScope;
  readonly shown: Map<Section, Extent>;
  /** The sections that show, less the one that stores the footnotes. */
  readonly sections: Section[] = [];

  /** `others` are the pages inside it, which are no part of it. */
  constructor(file: OrgFile, top: Section, outer: Omit<Scope, "file">, others = new Set<Section>()) {
    const { outline, verdictOf } = file;
    this.file = file;
    this.top = top;
    this.scope = pageScope({ outline, top }, outer);
    this.shown = shownUnder(top, outline, (section) => others.has(section) || !!verdictOf(section).hiding);
    let storeEnd = -1;
    for (const section of this.shown.keys()) {
      if (section !== top && isFootnoteSection(section)) storeEnd = Math.max(storeEnd, section.last);
      if (section.index > storeEnd) this.sections.push(section);
    }
  }

  /** The trees of some of its sections. `pruning` learns the scope of each. */
  read(sections: Section[], pruning: Pruning): Node[] {
    return sections.map((section) => {
      const tree = this.file.treeOf(section);
      pruning.scopes.set(tree, sectionScope(tree, section, this.scope, this.shown));
      return tree;
    });
  }

  /** The warnings about the subtrees that would show but for a doubt. */
  doubts() {
    const children = subtreeOf(this.top, this.file.outline).filter(({ parent }) => parent && this.shown.has(parent));
    return children.flatMap((section) => doubtAbout(section, this.file) ?? []);
  }

  /** The keywords that may lend text to the page. */
  keywords(): Keyword[] {
    const { keywords, root, file } = this.file.outline;
    const isInDrawer = (keyword: Keyword) =>
      keyword.file === file &&
      keyword.section.pieces.some(
        ({ kind, from, end }) => kind === "drawer" && from < keyword.line && keyword.line <= end,
      );
    // People fold a long header away in a drawer, and Emacs still reads the settings in it.
    const isFolded = ({ section, name }: Keyword) =>
      section === root && /^(?:macro|link|options|bibliography|latex_header.*)$/.test(name);
    return keywords.filter((keyword) => {
      const isOnPage = keyword.section === root || this.shown.has(keyword.section);
      return isOnPage && !keyword.hidesOnly && !(keyword.indirect && isInDrawer(keyword) && !isFolded(keyword));
    });
  }

  /** Emacs files every definition under one heading, so a subtree's own are usually outside it. */
  storedFootnotes(nodes: Node[], pruning: Pruning): Node[] {
    const store = this.#store(pruning);
    const used = store.length ? usedFootnotes(nodes, store) : new Set();
    // Several pages may use one definition, and each changes its own.
    const children = structuredClone(store.filter((definition) => used.has(definition)));
    if (!children[0]) return [];
    const section = nodeAt(children[0], { type: "section", children });
    pruning.scopes.set(section, this.scope);
    return [section];
  }

  #store(pruning: Pruning): NodeOf<"footnote">[] {
    const known = stores.get(this.file);
    if (known) return known;
    const { outline, verdictOf } = this.file;
    const sections = outline.sections.filter(
      (section) => section !== this.top && isFootnoteSection(section) && !verdictOf(section).hiding,
    );
    const own = { ...pruning, problems: this.top.heading ? [] : pruning.problems };
    const tree = documentOf(this.read(sections, own));
    pruneNodes(tree, own);
    const definitions = findAll(tree.children, "footnote");
    stores.set(this.file, definitions);
    return definitions;
  }
}

const stores = new WeakMap<OrgFile, NodeOf<"footnote">[]>();

export function documentOf(children: Node[]): Root {
  const start = { line: 1, column: 1 };
  return { type: "document", position: { start, end: children.at(-1)?.position.end ?? start }, children };
}
