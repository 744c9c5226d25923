/** org-ref's link types that refer to a label, which are also commands of LaTeX and its packages. */
export const REFERENCE_TYPES = "(?:eq|page|name|[aA]uto|[cCvV]|labelc)?ref|[cC]refrange";

const REFERENCE = new RegExp(`^(${REFERENCE_TYPES}):(.+)`, "s");

/** The command and the labels of a link such as `cref:fig:a,fig:b`. */
export function readReference(url: string): { command: string; labels: string[] } | undefined {
  const [, command, written = ""] = REFERENCE.exec(url) ?? [];
  const labels = written.split(",").flatMap((label) => label.trim() || []);
  return command && labels.length ? { command, labels } : undefined;
}

/** The name that a link such as `label:fig:a` gives to what it stands in. */
export const labelIn = (url: string) => /^label:(.+)/s.exec(url)?.[1]?.trim();

/** Whether a word is plainly a label, as `fig:cup` and `eq-energy` are. `ref:main` and `label:bug` may be prose. */
export const looksLikeLabel = (word: string) =>
  /^(?:[a-z]+:\w|(?:(?:sub)?(?:sec|fig)|figure|section|tab|tbl|table|eqn?|chap?|ch|app|thm|lem|def|lst|alg)[-_.\d])/i.test(
    word,
  );
