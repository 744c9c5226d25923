import type { Root } from "hast";
import { raw } from "hast-util-raw";
import { inputOf } from "../cache/step.js";
import type { Config } from "../config/index.js";
import { type Diagnostic, Failure, problemsOf } from "../problems.js";
import type { PageData, PageReport, Pages } from "../public-types.js";
import { finishedTree } from "../render/body.js";
import { toHtml } from "../render/html.js";
import { plan } from "./plan.js";
import { failedReport, hasErrors, reportOf } from "./report.js";

export async function pagesAsData(config: Config): Promise<Pages> {
  const problems: Diagnostic[] = [];
  try {
    const { notes } = await plan({ config, problems });
    if (hasErrors(problems)) throw new Failure();
    const report = reportOf(notes, problems, config);
    const pages: PageData[] = [];
    for (const [at, entry] of notes.entries()) {
      const { body, summary } = await finishedTree(await inputOf(entry.input));
      // Formulas are strings of MathML until here.
      const hast = raw({ type: "root", children: body }) as Root;
      const html = toHtml(hast.children as typeof body);
      pages.push({ ...(report.pages[at] as PageReport), summary, type: entry.note.header.type, hast, html });
    }
    return { ...report, pages };
  } catch (thrown) {
    return { ...failedReport([...problems, ...problemsOf(thrown)], config.cwd), pages: [] };
  }
}
