import type { Keyword, Outline, Section } from "./outline.js";

export const valuesOf = (keywords: Keyword[], name: string) =>
  keywords.filter((keyword) => keyword.name === name).map((keyword) => keyword.value);

/** The keywords of this name that stand in the file's own header. */
export const headerValues = ({ keywords, root }: Outline, name: string) =>
  keywords.filter((keyword) => keyword.name === name && keyword.section === root && !keyword.indirect);

/** The keywords that can keep text off the site. They count even in a file that may lend nothing else. */
export const isHidingSetting = (name: string) =>
  /^(?:(?:export_)?(?:exclude|select)_tags|tags|filetags|options|property|(?:seq_|typ_)?todo|(?:hugo_)?(?:draft|headless|expirydate)|public|(?:dg-)?publish|published|private|password|(?:hugo|roam)_tags|hugo_(?:categories|custom_front_matter)|setupfile)$/.test(
    name,
  );

/**
 * Whether a keyword may lift what an earlier one hides. Emacs's export drops a COMMENT subtree before it reads the
 * settings, and its editor does not, so those that stand in one only hide.
 */
export const isFirm = ({ hidesOnly, section }: Keyword) => !hidesOnly && !isCommented(section);

const isCommented = (section: Section | undefined): boolean =>
  section !== undefined && (section.heading?.commented === true || isCommented(section.parent));

/** A heading's own `EXPORT_` property, which stands for the keyword `name` when its subtree is exported. */
export function exportSetting({ properties }: Section, name: string): string | undefined {
  const values = [`export_${name}`, `export_${name}+`].flatMap((key) => properties.get(key)?.value ?? []);
  return values.length ? values.join(" ") : undefined;
}

/** Splits ROAM_ALIASES: white space separates, double quotes group, and a backslash escapes inside them. */
export function splitQuoted(text = ""): string[] {
  return [...text.matchAll(/"((?:[^"\\]|\\.)*)"|\S+/g)].map((match) => match[1]?.replace(/\\(.)/g, "$1") ?? match[0]);
}

export const aliasesOf = ({ properties }: Section) =>
  ["roam_aliases", "roam_aliases+"].flatMap((name) => splitQuoted(properties.get(name)?.value));
