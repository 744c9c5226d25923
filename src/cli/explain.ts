import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { contentOf, type Document } from "../document/document.js";
import { eachElement, text, textOf } from "../document/tree.js";
import { realPath, resolveFrom } from "../files/paths.js";
import { explainNotes } from "../notes/explain.js";
import { parseNotes } from "../parse/index.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import { failedReport } from "../run/report.js";
import { type Outcome, shortPath } from "./terminal.js";

/** Says of each note whether it is public and why, and prints its public text. It writes nothing. */
export async function explainCommand(config: Config, names: string[]): Promise<Outcome> {
  const problems: Diagnostic[] = [];
  const lines: string[] = [];
  try {
    const paths = names.map((name) => realPath(resolveFrom(config.cwd, name)));
    for (const { file, pages, reasons, hidden } of explainNotes(paths, config, problems)) {
      const verdict = !pages.length ? "not public" : pages[0]?.note.partial ? "public in part" : "public";
      for (const { line, words } of reasons)
        lines.push(`${shortPath(file)}${line ? `:${line}` : ""}: ${verdict}: ${words}`);
      for (const { start, end, why } of pages.length ? hidden : [])
        lines.push(
          `${shortPath(file)}:${start.line}:${start.column}: hidden, to ${end.line}:${end.column - 1}: ${why}`,
        );
      for (const { document } of await parseNotes(pages, { config, cache: new Cache(), problems }))
        lines.push("", ...publicText(document).map((line) => `    ${line}`), "");
    }
  } catch (thrown) {
    problems.push(...problemsOf(thrown));
  }
  return { report: failedReport(problems, config.cwd), text: lines.join("\n").trimEnd(), isAnswer: true };
}

/** The words of a page as a reader meets them, with the addresses and files that it refers to. */
function publicText(document: Document): string[] {
  const { body, asides } = contentOf(document);
  const parts = [body, ...asides.filter(([key]) => key !== "title").map(([, nodes]) => nodes)];
  eachElement(parts.flat(), ({ properties: { href, src, dataRef }, children }) => {
    const target = document.references[Number(dataRef)]?.written ?? href ?? src;
    if (target && textOf(children) !== target) children.push(text(` <${target}>`));
  });
  const lines = parts.flatMap((nodes) => textOf(nodes).split("\n"));
  return [document.title, ...lines.filter((line) => line.trim())];
}
