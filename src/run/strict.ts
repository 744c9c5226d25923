import type { Config } from "../config/index.js";
import { type Diagnostic, error, failsStrict } from "../problems.js";

export function checkStrict({ config, problems }: { config: Config; problems: Diagnostic[] }): void {
  const warnings = config.strict ? problems.filter(failsStrict).length : 0;
  const count = warnings > 1 ? `are ${warnings}` : "is one";
  if (warnings) problems.push(error("strict", null, `--strict fails on a warning, and there ${count}`));
}
