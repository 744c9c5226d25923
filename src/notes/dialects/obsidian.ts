import { type Dialect, flag, isNo, isNotNo } from "./dialect.js";

/** Reads the list of paths under `key`. Obsidian takes one between slashes for a regular expression. */
const pathsUnder = (key: string) => (text: string) => {
  const entries = [JSON.parse(text || "{}")?.[key] ?? []].flat().map(String);
  const tests = entries.map((entry) => {
    const source = /^\/(.+)\/$/.exec(entry)?.[1];
    const name = entry.normalize("NFC").replace(/^\/|\/$/g, "");
    const pattern = source ? new RegExp(source, "i") : undefined;
    return (path: string) => pattern?.test(path) ?? `${path}/`.startsWith(`${name}/`);
  });
  return (path: string) => tests.some((test) => test(path));
};

/** Obsidian, and the two tools that publish its vaults: Quartz and Digital Garden. */
export const obsidian: Dialect = {
  name: "Obsidian or Quartz",
  setting: "obsidian",
  signs: { files: [".obsidian", "quartz.config.ts", "quartz.config.yaml"], header: /^dg-publish:|^\{.*"dg-publish":/m },
  hides: (marks) => {
    const locked = flag(marks, "password", isNotNo, "private");
    return [
      flag(marks, "publish", isNo, "private"),
      flag(marks, "dg-publish", (value) => !/^["']?(?:true|yes|t)?["']?$/i.test(value.trim()), "private"),
      flag(marks, "private", isNotNo, "private"),
      locked && { ...locked, why: "it has a password", inDoubt: true },
    ];
  },
  tagKeys: ["tags", "tag"],
  ignoredFolders: ["private", "templates"],
  settings: [
    { file: ".obsidian/app.json", yieldsToTag: true, read: pathsUnder("userIgnoreFilters") },
    { file: ".obsidian/publish.json", yieldsToTag: true, read: pathsUnder("excluded") },
    { file: ".obsidian/templates.json", yieldsToTag: true, read: pathsUnder("folder") },
  ],
};
