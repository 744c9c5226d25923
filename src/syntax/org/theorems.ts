/** Each kind of statement, and the short names that people give its environment. */
const KINDS = {
  theorem: "thm theo",
  lemma: "lem",
  proposition: "prop",
  corollary: "cor coro",
  conjecture: "conj",
  claim: "",
  fact: "",
  axiom: "",
  definition: "def defn dfn defi",
  assumption: "",
  example: "exm exmp exa",
  exercise: "exer",
  problem: "",
  remark: "rem rmk",
  observation: "",
  notation: "",
  proof: "prf",
  solution: "",
};

export type StatementKind = keyof typeof KINDS;

const BY_NAME = new Map(
  Object.entries(KINDS).flatMap(([kind, short]) =>
    [kind, ...(short.match(/\w+/g) ?? [])].map((name) => [name, kind as StatementKind]),
  ),
);

/** A star after an environment's name only takes its number away. */
export const withoutStar = (name: string) => name.replace(/\*$/, "");

export const statementKindOf = (name: string) => BY_NAME.get(withoutStar(name));

/** Whether a block of this name is a theorem or its kin. `declared` are the names that `\newtheorem` has added. */
export const isStatement = (name: string, declared: string[]) =>
  statementKindOf(name) !== undefined || declared.includes(withoutStar(name));
