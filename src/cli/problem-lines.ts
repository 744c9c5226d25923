import { type Diagnostic, formatProblem } from "../problems.js";

const STYLES = { error: "1;31", warning: "33", strong: "1", faint: "2" };

/** For a terminal only. See no-color.org. */
export const styled = (style: keyof typeof STYLES, text: string) =>
  process.env.NO_COLOR ? text : `\x1b[${STYLES[style]}m${text}\x1b[0m`;

/** The first `most` of `lines`, and a count of the rest if that saves more than a line or two. */
export function abridged(lines: string[], most: number, kind = ""): string[] {
  if (lines.length <= most + 2) return lines;
  const rest = `  … and ${lines.length - most} more${kind} (--verbose shows all ${lines.length})`;
  return [...lines.slice(0, most), styled("faint", rest)];
}

/** Problems for a person at a terminal: `most` warnings of each kind, the rarest kinds last, and then every error. */
export function problemLines(problems: Diagnostic[], most: number): string[] {
  const kinds = new Map<string, Diagnostic[]>();
  for (const problem of problems) {
    if (problem.severity === "error") continue;
    if (!kinds.has(problem.code)) kinds.set(problem.code, []);
    kinds.get(problem.code)?.push(problem);
  }
  return [
    ...[...kinds]
      .sort(([, a], [, b]) => b.length - a.length)
      .flatMap(([code, warnings]) => abridged(warnings.map(coloured), most, ` of the kind "${code}"`)),
    ...problems.filter(({ severity }) => severity === "error").map(coloured),
  ];
}

const coloured = (problem: Diagnostic) =>
  formatProblem(problem).replace(` ${problem.severity}: `, ` ${styled(problem.severity, `${problem.severity}:`)} `);
