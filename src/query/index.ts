import { bases } from "./bases/language.js";
import { basesPages } from "./bases/pages.js";
import { parseBase } from "./bases/parse-base.js";
import { resetBudget } from "./budget.js";
import { dataview } from "./dataview/language.js";
import { dataviewPages } from "./dataview/pages.js";
import { parseInline, parseQuery } from "./dataview/parse-query.js";
import { execute } from "./execute.js";
import type { NoteFacts, World } from "./facts.js";
import type { Query } from "./query.js";
import { Mistake, Refusal } from "./refusal.js";
import type { Request } from "./request.js";
import type { Answer, Result } from "./result.js";
import { Vault } from "./vault.js";

function parse({ language, text, view }: Request): Query {
  if (language === "dataviewjs") throw new Refusal("script", "DataviewJS is code, and a note's code is never run");
  if (language === "base") return parseBase(text, view);
  return language === "inline" ? parseInline(text) : parseQuery(text);
}

function refusalOf(thrown: unknown): Result {
  if (thrown instanceof Refusal)
    return { kind: "refusal", cause: thrown.why, message: thrown.message, line: thrown.line };
  if (thrown instanceof Mistake) return { kind: "refusal", cause: "evaluation", message: thrown.message, line: 1 };
  throw thrown;
}

/** Gives a function that answers a query for the note that holds it. All its answers share the indexes. */
export function queryRunner(world: World): (request: Request, here: NoteFacts) => Answer {
  const vault = new Vault(world);
  const asDataview = { language: dataview, page: dataviewPages(vault) };
  const asBases = { language: bases, page: basesPages(vault) };
  return (request, here) => {
    resetBudget();
    vault.withheld.keys.clear();
    vault.withheld.folders = false;
    const { language, page } = request.language === "base" ? asBases : asDataview;
    let result: Result;
    const advice = new Set<string>();
    try {
      const query = parse(request);
      result = execute(query, {
        language,
        page,
        vault,
        here: vault.note(here.id) ?? here,
        patterns: new Map(),
        advice,
      });
      for (const each of query.advice) advice.add(each);
    } catch (thrown) {
      result = refusalOf(thrown);
    }
    return {
      result,
      withheldKeys: [...vault.withheld.keys].sort(),
      withheldFolders: vault.withheld.folders,
      advice: [...advice],
    };
  };
}
