import { exportProperty, optionsIn } from "../../syntax/org/keywords.js";
import { lineage, type Outline, type Placement, type Section } from "../../syntax/org/outline.js";
import { isFirm } from "./settings.js";

/** The options that a page's parser obeys, and that withhold something when they are `nil`. */
const WITHHOLDING = ["f", "|", ":", "<", "tex", "stat", "todo", "tags", "pri", "author"];

const isOnPage = ({ index }: Section, top: Section) => index === 0 || (index >= top.index && index <= top.last);

/** A page's `#+options`. Later settings win, and a subtree's EXPORT_OPTIONS win over the file's. */
export function optionsOf(outline: Outline, top: Section): Record<string, string> {
  const lines = outline.keywords
    .filter(({ name, hidesOnly, section }) => name === "options" && !hidesOnly && isOnPage(section, top))
    .map(({ value }) => value);
  const options = Object.fromEntries([...lines, top.properties.get("export_options")?.value ?? ""].flatMap(optionsIn));
  for (const name of WITHHOLDING) {
    const value = strictest(optionAt(name, { outline, top, section: top }));
    if (value === undefined) delete options[name];
    else options[name] = value;
  }
  return options;
}

function strictest(values: (string | undefined)[]): string | undefined {
  const [kind, otherKind] = ["active", "inactive"].filter((timestamps) => values.includes(timestamps));
  return values.includes("nil") || otherKind ? "nil" : (kind ?? values[0]);
}

/**
 * Each value that an option may have in a section; text shows only if all of them let it. A setting on the page
 * replaces those before it, and any other is added to them, so that it can hide and never show.
 */
export function optionAt(name: string, { outline, top, section }: Placement): (string | undefined)[] {
  let values: (string | undefined)[] = [undefined];
  const set = (line: string, firm: boolean) => {
    for (const [written, value] of optionsIn(line)) {
      if (written.toLowerCase() === name) values = firm && written === name ? [value] : [...values, value];
    }
  };
  for (const keyword of outline.keywords) {
    if (keyword.name === "options") set(keyword.value, isFirm(keyword) && isOnPage(keyword.section, top));
  }
  for (const above of [...lineage(section)].reverse()) {
    set(
      exportProperty(above, "options") ?? "",
      above === top && top !== outline.root && top.properties.has("export_options"),
    );
  }
  return [...new Set([...values, ...(outline.host ? optionAt(name, outline.host).filter(Boolean) : [])])];
}

/** Whether `#+options: d:` shows the drawer. Property drawers never get here. */
export function showsDrawer(name: string, place: Placement): boolean {
  return optionAt("d", place).every((option) => {
    if (option === undefined) return name === "results";
    const named = [...option.matchAll(/"([^"]*)"/g)].some((match) => match[1]?.toLowerCase() === name);
    if (option.startsWith("(")) return /^\(\s*not\b/.test(option) ? !named : named;
    return option === "t";
  });
}
