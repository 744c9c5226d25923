import { readObjects } from "../../syntax/org/objects/index.js";
import type { Outline, Section } from "../../syntax/org/outline.js";
import type { Node, NodeOf } from "../../syntax/tree.js";
import { childrenOf, findAll, isBlank } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import type { OrgScope, Reason, Scope } from "../scope.js";

// A dynamic block holds what Emacs copied into it, from headings and notes that may be private.

/** Those that copy whole files. */
const OF_FILES = /^(?:denote-files.*|insert-file|include|transclu\w+)$/;
/** Those that list other notes, and those that list this file's headings. */
const OF_NOTES = /^denote-|^org-roam|^org-similarity|backlinks/;
const OF_HEADINGS = /^(?:columnview|clocktable|org-ql|kanban)$/;
const OWN_SCOPE = /^(?:nil|file|subtree|tree\d*)$/;
const TO_A_NOTE = /^(?:id|denote|roam):|\.(?:org|md|txt)(?:\.gpg)?(?:::.*)?$/i;

const unsure = (what: string): Reason => ({
  code: "generated",
  why: `${what} is left out: Emacs copied it here, and it cannot be told to be public`,
});

const nameOf = (params: string) => params.split(/\s/, 1)[0]?.toLowerCase() ?? "";

/** Whether a dynamic block with this first line was filled from other files, of which it may hold anything. */
export function copiesFiles(params: string, { sections }: Outline): boolean {
  const argument = (name: string) => new RegExp(String.raw`:${name}\s+"?([^\s"]+)`).exec(params)?.[1];
  const [scope = "file", id = "local"] = [
    argument("scope"),
    nameOf(params) === "columnview" ? argument("id") : undefined,
  ];
  const isOwnId =
    /^(?:local|global|nil)$/.test(id) || sections.some(({ properties }) => properties.get("id")?.value === id);
  return OF_FILES.test(nameOf(params)) || !OWN_SCOPE.test(scope) || !isOwnId;
}

/** Records what is left out of the dynamic blocks of a section. `shown` are the sections of its page. */
export function judgeGenerated(section: Node, scope: Scope & { org: OrgScope }, shown: Map<Section, unknown>): void {
  const { outline, withheld } = scope.org;
  for (const block of findAll([section], "block").filter(({ name }) => name === "dynamic")) {
    const name = nameOf(block.params);
    if (copiesFiles(block.params, outline)) {
      withheld.set(block, unsure(`the text of this ${name} block`));
      continue;
    }
    const headings = headingsOf(outline, shown);
    for (const { node, parts, isFrame } of entriesOf(block)) {
      const links = findAll(parts, "link").filter(({ url }) => TO_A_NOTE.test(url));
      const targets = links.map(({ url }) => scope.leadsToPublic(url, scope.file));
      const named = headings(parts);
      const isVouchedFor = OF_NOTES.test(name)
        ? links.length > 0
        : !OF_HEADINGS.test(name) || isFrame || named === "shown";

      if (named === "hidden") withheld.set(node, "it was copied from a heading that is not public");
      else if (named === "shown" && OF_HEADINGS.test(name)) continue;
      else if (targets.includes(false)) withheld.set(node, "it names a note that is not public");
      else if (targets.includes(undefined) || !isVouchedFor)
        withheld.set(node, unsure(`this entry of a ${name} block`));
    }
  }
}

/** A row, an item or a paragraph. It is part of the `frame` if the block writes it whatever it has found. */
interface Entry {
  node: Node;
  parts: Node[];
  isFrame: boolean;
}

function entriesOf(parent: Node): Entry[] {
  return childrenOf(parent).flatMap((node): Entry[] => {
    if (node.type === "table") return rowsOf(node);
    if (node.type === "affiliated" || node.type === "list") return entriesOf(node);
    if (node.type === "keyword" || node.type === "comment") return [];
    if (node.type !== "list.item")
      return [{ node, parts: [node], isFrame: nameOf((parent as NodeOf<"block">).params ?? "") === "clocktable" }];
    const lists = node.children.filter(({ type }) => type === "list");
    return [
      { node, parts: node.children.filter(({ type }) => type !== "list"), isFrame: false },
      ...lists.flatMap(entriesOf),
    ];
  });
}

/** A table's first row names its columns, and a clock table's second is the total, in bold. */
function rowsOf(table: NodeOf<"table">): Entry[] {
  const isBold = (cell: Node) => childrenOf(cell).every((node) => isBlank(node) || node.type === "emphasis");
  const rows = table.children.filter(({ type }) => type === "table.row");
  const isRuled = table.children.some(({ type }) => type === "table.hr");
  return rows.map((node, at) => {
    const parts = childrenOf(node);
    const isTotal = at === 1 && parts.filter((cell) => childrenOf(cell).length).length > 1 && parts.every(isBold);
    return { node, parts, isFrame: isRuled && (at === 0 || isTotal) };
  });
}

/** Returns a function that says whether any of an entry's parts is the title of a heading, and whether that is shown. */
function headingsOf(outline: Outline, shown: Map<Section, unknown>): (parts: Node[]) => "shown" | "hidden" | undefined {
  const lettersOf = (words: string) => {
    const kept = words
      .split(/\s+/)
      .filter((word) => !outline.todoKeywords.has(word) && !/^\[[\d/%#A-C]+\]$/.test(word));
    return kept
      .join("")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  };
  const syntax = { scripts: "{}", spans: [], file: outline.file };
  const titles = outline.sections.flatMap((section) => {
    const title =
      section.heading && plainWords(readObjects([{ text: section.heading.title, line: section.line }], syntax));
    return title ? { letters: lettersOf(title), isShown: shown.has(section) } : [];
  });

  return (parts) => {
    const found = parts.flatMap((part) => {
      const words = plainWords([part]);
      const letters = lettersOf(words);
      // A clock table cuts a long title short.
      const fits = (title: string) => (words.endsWith("...") ? title.startsWith(letters) : title === letters);
      return letters ? titles.filter((title) => fits(title.letters)) : [];
    });
    return found.some(({ isShown }) => !isShown) ? "hidden" : found.length ? "shown" : undefined;
  };
}
