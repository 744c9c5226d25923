import type { HeldSite } from "../output/hold.js";
import { buildSite } from "../run/build-site.js";
import { counted, type Outcome, progress, shortPath } from "./terminal.js";

export async function buildCommand(site: HeldSite, record = true): Promise<Outcome> {
  const { report, written } = await buildSite(site, { record, progress });
  if (!written) return { report };
  const { pages, assets, diagnostics } = report;
  const what = counted(pages.length, "page") + (assets.length ? ` and ${counted(assets.length, "file")}` : "");
  const details = [
    `${written.written} written`,
    written.removed && `${written.removed} removed`,
    diagnostics.length && counted(diagnostics.length, "warning"),
  ];
  const seconds = (performance.now() / 1000).toFixed(2);
  return {
    report,
    text: `Published ${what} to ${shortPath(site.config.out)} in ${seconds} s (${details.filter(Boolean).join(", ")})`,
  };
}
