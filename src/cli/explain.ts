import { buffer } from "node:stream/consumers";
import type { Config } from "../config/index.js";
import { contentOf, type Document } from "../document/document.js";
import { eachElement, text, textOf } from "../document/tree.js";
import { decode } from "../files/decode.js";
import { portablePath, realPath, resolveFrom } from "../files/paths.js";
import { hrefOf } from "../links/routes.js";
import { type Diagnostic, error, Failure, problemsOf } from "../problems.js";
import type { NoteReport } from "../public-types.js";
import { type Answer, answerAbout } from "../run/answer.js";
import { failedReport, siteReport } from "../run/report.js";
import { withoutPlugins } from "./no-plugins.js";
import { manner, type Outcome, shortPath } from "./terminal.js";

/** Says of each note whether it is public and why, and prints its public text. It writes nothing. */
export async function explainCommand(
  config: Config,
  names: string[],
  { asPublic = false, stdin = false, plugins = false },
): Promise<Outcome> {
  if (!names.length || (stdin && names.length > 1)) {
    const need = stdin ? "--stdin needs the name of one note" : "--as-public needs the names of the notes";
    throw new Failure(error("usage", null, `${need}, as in publish check notes/tea.org`));
  }
  const problems: Diagnostic[] = [];
  try {
    const paths = names.map((name) => realPath(resolveFrom(config.cwd, name)));
    const question = { paths, asPublic, text: stdin ? decode(await buffer(process.stdin)) : undefined };
    const answers = await answerAbout(question, plugins ? config : withoutPlugins(config, problems), problems);
    const report = failedReport(problems, config.cwd);
    if (!manner.json) return { report, text: answers.flatMap(inWords).join("\n").trimEnd(), isAnswer: true };
    return { report: { ...report, site: siteReport(config), notes: answers.map((each) => asData(each, config)) } };
  } catch (thrown) {
    return { report: failedReport([...problems, ...problemsOf(thrown)], config.cwd) };
  }
}

const isPartial = ({ pages }: Answer) => pages.some(({ note }) => note.partial);

function inWords(answer: Answer): string[] {
  const { file, pages, addressed, reasons, hidden } = answer;
  const name = shortPath(file);
  const verdict = !pages.length ? "not public" : isPartial(answer) ? "public in part" : "public";
  return [
    ...reasons.map(({ line, words }) => `${name}${line ? `:${line}` : ""}: ${verdict}: ${words}`),
    ...hidden.map((at) => `${name}:${at.line}:${at.column}: hidden, to ${at.end_line}:${at.end_column}: ${at.why}`),
    ...addressed.flatMap(({ document }) => ["", ...publicText(document).map((line) => `    ${line}`), ""]),
  ];
}

function asData(answer: Answer, config: Config): NoteReport {
  const { file, pages, addressed, isDraft, reasons, hidden } = answer;
  return {
    source: portablePath(config.notes, file),
    public: pages.length > 0,
    partial: isPartial(answer),
    draft: isDraft,
    why: [...new Set(reasons.map(({ words }) => words))].join("; "),
    urls: addressed.map(({ route }) => hrefOf(config, route)),
    lines: addressed.map(({ note }) => note.line),
    text: addressed.map(({ document }) => publicText(document).join("\n")).join("\n\n"),
    hidden,
  };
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
