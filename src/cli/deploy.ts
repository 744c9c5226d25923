import type { Config } from "../config/index.js";
import { checkDeployment, deploy } from "../output/deploy.js";
import { problemsOf } from "../problems.js";
import { hasErrors } from "../report.js";
import { buildCommand } from "./build.js";
import type { Outcome } from "./terminal.js";

export async function deployCommand(
  config: Config,
  written: string | undefined,
  { dryRun = false, adopt = false },
): Promise<Outcome> {
  const destination = checkDeployment(written, config);
  const { report, text } = await buildCommand(config, !dryRun);
  if (hasErrors(report.diagnostics)) return { report };
  try {
    const { added, changed, removed } = await deploy(config.out, destination, { dryRun, adopt });
    const listing = Object.entries({ appear: added, change: changed, vanish: removed }).flatMap(([verb, paths]) =>
      paths.map((path) => `${verb}  ${path}`),
    );
    const counts = `${added.length} new, ${changed.length} changed, ${removed.length} removed`;
    const lines = dryRun
      ? [...listing, `Would deploy to ${destination.address}: ${counts}. Nothing was sent.`]
      : [`Deployed to ${destination.address}: ${counts}`];
    return { report, text: [text, ...lines].join("\n") };
  } catch (thrown) {
    return { report: { ...report, diagnostics: [...report.diagnostics, ...problemsOf(thrown)] } };
  }
}
