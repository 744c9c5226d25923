import type { Changes } from "../output/compare.js";
import { checkDeployment, deploy } from "../output/deploy.js";
import type { HeldSite } from "../output/hold.js";
import { error, Failure, problemsOf } from "../problems.js";
import type { Report } from "../public-types.js";
import { hasErrors, tidy } from "../run/report.js";
import { buildCommand } from "./build.js";
import { ask, canAsk, type Outcome } from "./terminal.js";
import { isPage, vanishingWarnings } from "./vanishing.js";

export async function deployCommand(
  site: HeldSite,
  written: string | undefined,
  { dryRun = false, adopt = false, yes = false },
): Promise<Outcome> {
  const { config } = site;
  const destination = checkDeployment(written, config);
  const { report, text } = await buildCommand(site, !dryRun);
  if (hasErrors(report.diagnostics)) return { report };
  try {
    const { added, changed, removed } = await deploy(site, destination, {
      dryRun,
      adopt,
      async beforeSending({ added, removed, withdrawn, warnings }) {
        report.diagnostics.push(...tidy(warnings, config.cwd), ...vanishingWarnings(withdrawn, report, config));
        if (!dryRun && !yes && canAsk) await confirm({ added, removed }, destination.address, report);
      },
    });
    const counts = `${added.length} new, ${changed.length} changed, ${removed.length} removed`;
    const lines = dryRun
      ? [
          ...listing({ appear: added, change: changed, vanish: removed }),
          `Would deploy to ${destination.address}: ${counts}. Nothing was sent.`,
        ]
      : [`Deployed to ${destination.address}: ${counts}`];
    return { report, text: [text, ...lines].join("\n"), isAnswer: dryRun };
  } catch (thrown) {
    return { report: { ...report, diagnostics: [...report.diagnostics, ...problemsOf(thrown)] } };
  }
}

const listing = (groups: Record<string, string[]>) =>
  Object.entries(groups).flatMap(([verb, paths]) => paths.map((path) => `${verb}  ${path}`));

/** If pages will appear or vanish, or addresses die, shows them and fails unless the author agrees. */
async function confirm({ added, removed }: Omit<Changes, "changed">, address: string, report: Report): Promise<void> {
  const lines = listing({ appear: added.filter(isPage), vanish: removed.filter(isPage) });
  const losesAddresses = report.diagnostics.some(({ code }) => code === "lost-addresses");
  if (!lines.length && !losesAddresses) return;
  if (!(await ask(lines, report, `Deploy to ${address}?`)))
    throw new Failure(error("declined", null, "the answer was not yes, so nothing was sent"));
}
