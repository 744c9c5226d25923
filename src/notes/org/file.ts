import { meaningsIn, syntaxIn } from "../../dialects/index.js";
import { judgeOf, type Verdict } from "../../privacy/org/visibility.js";
import { publicText } from "../../privacy/prune.js";
import type { Diagnostic } from "../../problems.js";
import type { Field } from "../../syntax/fields.js";
import { readPreamble } from "../../syntax/latex/preamble.js";
import { readSection } from "../../syntax/org/index.js";
import { exportProperty, isLatexHeader, optionsIn } from "../../syntax/org/keywords.js";
import { lineage, type Outline, type Placement, readHeadings, type Section } from "../../syntax/org/outline.js";
import type { OrgSyntax } from "../../syntax/org/syntax.js";
import type { NodeOf } from "../../syntax/tree.js";
import type { NotesContext } from "../note.js";
import { namesFile, ownOutline, withOutsideKeywords } from "./outside-keywords.js";

/** A file of Org, private parts and all. Each section is read when it is first asked for, and only then. */
export interface OrgFile {
  outline: Outline;
  /** Why nothing of the file may be published: keywords that could hide some of it cannot be read. */
  withheld: Diagnostic | undefined;
  syntaxOf(section: Section): OrgSyntax;
  treeOf(section: Section): NodeOf<"section">;
  verdictOf(section: Section): Verdict;
}

/** `host` is where the file is being included. */
export function openOrg(file: string, text: string, context: NotesContext, host?: Placement): OrgFile {
  const { config } = context;
  const outline = ownOutline(file, text, host);
  let withheld: Diagnostic | undefined;
  if (outline.keywords.some(namesFile)) {
    // Which includes count depends on the headings, and how a heading reads on the TODO keywords that they bring.
    const found = withOutsideKeywords(outline, context);
    [outline.keywords, withheld] = [found.keywords, found.withheld];
    readHeadings(outline);
  }
  pruneValues(outline);

  const backends = backendsOf(context);
  const extension = syntaxIn("org", config);
  const scriptsOf = scriptsFinder(host?.outline ?? outline);
  const theorems = declaredTheorems(host?.outline ?? outline);
  const syntaxOf = (section: Section) => ({
    ...extension,
    file,
    backends,
    theorems,
    scripts: scriptsOf(host?.section ?? section),
  });

  const trees = new Map<Section, NodeOf<"section">>();
  function treeOf(section: Section): NodeOf<"section"> {
    if (!trees.has(section)) trees.set(section, readSection(section, outline, syntaxOf(section)));
    return trees.get(section) as NodeOf<"section">;
  }
  return { outline, withheld, syntaxOf, treeOf, verdictOf: judgeOf(outline, treeOf, config) };
}

export const backendsOf = ({ config }: NotesContext) => [
  "html",
  ...meaningsIn("org", config).flatMap((each) => each.backends ?? []),
];

/** The environments that `\newtheorem` declares in the file's header, or in a setup file that is named there. */
function declaredTheorems({ keywords, root }: Outline): string[] {
  const lines = keywords.filter((keyword) => isLatexHeader(keyword) && keyword.section === root && !keyword.hidesOnly);
  return readPreamble(lines.map(({ value }) => value).join("\n")).theorems.map(({ name }) => name);
}

/** Returns a function that gives the option `^` of a section, which decides how its prose is read. */
function scriptsFinder({ keywords }: Outline): (section: Section) => string {
  const lastIn = (lines: string[]) => lines.flatMap(optionsIn).findLast(([name]) => name === "^")?.[1];
  const ofFile = lastIn(
    keywords.flatMap(({ name, value, hidesOnly }) => (name === "options" && !hidesOnly ? value : [])),
  );
  return (section) =>
    lastIn([...lineage(section)].reverse().flatMap((each) => exportProperty(each, "options") ?? [])) ?? ofFile ?? "{}";
}

/** These say how to export, and are never shown. A macro's template is pruned where it is called. */
const NO_TEXT = /^(?:macro|property|header-args.*|(?:export_)?(?:options|select_tags|exclude_tags)\+?)$/;

/** Takes the comments out of the keywords and properties, so that whatever is made of one is public. */
function pruneValues({ keywords, sections }: Outline): void {
  const prune = (name: string, field: Field) => {
    const value = field.value.includes("{{") && !NO_TEXT.test(name) ? publicText(field.value, "org") : field.value;
    if (value !== field.value) Object.assign(field, { written: field.value, value });
  };
  for (const keyword of keywords) prune(keyword.name, keyword);
  for (const { properties } of sections) for (const [name, field] of properties) prune(name, field);
}
