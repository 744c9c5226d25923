import { loadConfig } from "../../src/config/index.js";
import { markdownDocument } from "../../src/markdown/index.js";
import { Access } from "../../src/notes/access.js";
import { notesContext } from "../../src/notes/context.js";
import { formatOf } from "../../src/notes/formats.js";
import { orgDocument } from "../../src/org/index.js";

/** Returns a function that takes a note's text through the passes, with no file and no build. */
export function readerIn(root, settings = {}) {
  const config = loadConfig({ cwd: root, all: true, drafts: true, ...settings });
  const options = {
    notes: config.notes,
    language: "en",
    sanitize: false,
    labels: {},
    linkTypes: {},
    markdown: config.markdown,
    dialect: config.dialect,
  };
  const start = notesContext([], { config, access: new Access(config), problems: [], thorough: false });

  return (source, text) => {
    const file = { file: `${config.notes}/${source}`, source };
    const result = { problems: [], hidden: [] };
    const context = { ...start, problems: result.problems, onHidden: (ranges) => (result.hidden = ranges) };
    const pages = formatOf(file).pages(file, text, context);
    const documentOf = (page) =>
      (page.text.format === "org" ? orgDocument : markdownDocument)(page, page.text, options);
    return { ...result, pages, documents: () => Promise.all(pages.map(documentOf)) };
  };
}
