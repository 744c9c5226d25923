import type { Config } from "../config/index.js";
import { preview } from "../preview/index.js";
import { formatProblem } from "../problems.js";
import { hasErrors } from "../run/report.js";
import { openInBrowser } from "./browser.js";
import { counted, manner, printProblems } from "./terminal.js";

export async function serveCommand(loadConfig: () => Config, { port = 8080, open = false }): Promise<undefined> {
  let known = new Set<string>();
  const address = await preview(loadConfig, port, ({ diagnostics, pages, seconds }) => {
    // A warning is printed when it appears, and not again with each save.
    printProblems({
      diagnostics: diagnostics.filter((problem) => problem.severity === "error" || !known.has(formatProblem(problem))),
    });
    known = new Set(diagnostics.map(formatProblem));
    const outcome = hasErrors(diagnostics)
      ? "The build failed; waiting for a change"
      : `Built ${counted(pages, "page")} in ${seconds.toFixed(2)} s`;
    if (!manner.quiet) process.stdout.write(`${outcome}\n`);
  });
  process.stdout.write(`Serving ${address} until Ctrl-C\n`);
  if (open) openInBrowser(address);
}
