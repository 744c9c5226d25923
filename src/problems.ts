/** Where something stands. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** Something that the author should know. A problem that belongs to no file has a null place. */
export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  file: string | null;
  line: number | null;
  column: number | null;
  message: string;
}

type Where = Partial<Place> | null;

function problem(severity: Diagnostic["severity"], code: string, where: Where, message: string): Diagnostic {
  const file = where?.file ?? null;
  const line = file === null ? null : (where?.line ?? 1);
  const column = file === null ? null : (where?.column ?? 1);
  return { severity, code, file, line, column, message };
}

export const warning = (code: string, where: Where, message: string) => problem("warning", code, where, message);
export const error = (code: string, where: Where, message: string) => problem("error", code, where, message);

/** The codes of the warnings that a site can draw though it is right as it stands. */
const ADVICE = [
  "no-url",
  "metadata",
  "exclude",
  "config-encoding",
  "passed-over",
  "desktop-link",
  "caption",
  "dialect",
  "site-folder",
  "import",
  "secret",
  "future",
  "foreign-syntax",
  "query-advice",
  "unsupported",
  "private-link",
  "plugins",
] as const;

/** A warning that does not count for --strict. */
export const advice = (code: (typeof ADVICE)[number], where: Where, message: string) => warning(code, where, message);

export const failsStrict = ({ severity, code }: Diagnostic) =>
  severity === "warning" && !ADVICE.some((each) => each === code);

/** Carries errors out of work that cannot go on. Whoever started the work turns it back into values. */
export class Failure extends Error {
  readonly problems: Diagnostic[];

  constructor(...problems: Diagnostic[]) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}

export function problemsOf(thrown: unknown): Diagnostic[] {
  if (thrown instanceof Failure) return thrown.problems;
  const { code, path } = (thrown ?? {}) as NodeJS.ErrnoException;
  if (code && /^E[A-Z]+$/.test(code)) return [error("file-system", path ? { file: path } : null, causeOf(thrown))];
  return [error("internal", null, `unexpected failure: ${causeOf(thrown)}`)];
}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** The cause of an exception, in words for the author. */
export function causeOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  return CAUSES[(thrown as NodeJS.ErrnoException).code ?? ""] ?? thrown.message;
}

/** The form that Emacs's compilation mode can jump to. */
export function formatProblem({ file, line, column, severity, message }: Diagnostic): string {
  const text = `${file === null ? "publish" : `${file}:${line}:${column}`}: ${severity}: ${message}`;
  // A note's text must not be able to steer the terminal.
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}
