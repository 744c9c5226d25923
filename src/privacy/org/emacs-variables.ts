import type { Keyword, Outline } from "../../syntax/org/outline.js";

/** The `#+options` name of each `org-export-with-…` variable that withholds text. */
const OPTIONS = new Map(
  Object.entries({
    author: "author",
    drawers: "d",
    "fixed-width": ":",
    footnotes: "f",
    inlinetasks: "inline",
    latex: "tex",
    priority: "pri",
    "statistics-cookies": "stat",
    tables: "|",
    tags: "tags",
    tasks: "tasks",
    timestamps: "<",
    "todo-keywords": "todo",
  }),
);

const ASSIGNMENT = /org-export-(?:(exclude|select)-tags|with-([a-z-]+)):?\s+'?(\([^()]*\)|[a-z]+)/g;

/**
 * The keywords that say what a file says in other ways: by `#+bind`, by its local variables, or by an `EXPORT_`
 * property for all its headings. Emacs obeys these only where its user lets it, so they can hide and never show.
 */
export function variableSettings({ keywords: own, lines, file, root }: Outline): Keyword[] {
  const setting = (name: string, value: string) => ({
    file,
    section: root,
    name,
    value,
    line: 1,
    indirect: true,
    hidesOnly: true,
  });
  const assigned = [...own.filter(({ name }) => name === "bind").map(({ value }) => value), ...localVariables(lines)];
  const variables = [...assigned.join(" ").matchAll(ASSIGNMENT)].flatMap(([, tags, option = "", value = ""]) => {
    if (tags) return value.startsWith("(") ? setting(`${tags}_tags`, value.replace(/[()"]/g, " ")) : [];
    return OPTIONS.has(option) ? setting("options", `${OPTIONS.get(option)}:${value}`) : [];
  });
  const properties = own.flatMap(({ name, value }) => {
    const match = name === "property" && /^export_(options|(?:exclude|select)_tags)\+?\s+(.*)/is.exec(value);
    return match ? setting((match[1] as string).toLowerCase(), match[2] as string) : [];
  });
  return [...variables, ...properties];
}

/** The `-*-` line at the start of a file, and the list near its end. */
function localVariables(lines: string[]): string[] {
  const first = lines.slice(0, 1).filter((line) => line.includes("-*-"));
  const last = lines.slice(-500);
  const start = last.findLastIndex((line) => /^\W*Local Variables:\W*$/i.test(line));
  if (start < 0) return first;
  const end = last.findIndex((line, at) => at > start && /^\W*End:\W*$/i.test(line));
  return [...first, ...last.slice(start, Math.max(end, start)).map((line) => line.replace(/^[#;\s]+/, ""))];
}
