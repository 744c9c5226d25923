import { advice } from "../../problems.js";
import type { Page } from "../page.js";
import type { Resolutions } from "../resolve.js";
import type { Answers } from "./answer.js";
import type { Querying } from "./run.js";

/** Queries run in every build, and their answers are part of a page's input. The evaluator is loaded only if there are any. */
export async function answerQueries(pages: Page[], resolutions: Resolutions, querying: Querying): Promise<Answers> {
  const idle = pages.flatMap(({ document }) => document.idleQuery ?? []);
  if (idle[0]) {
    const notes = idle.length > 1 ? `this note and ${idle.length - 1} more have` : "this note has";
    const message = `${notes} Dataview or Bases queries, which are not run; to show their results, set queries = true`;
    querying.problems.push(advice("query-advice", idle[0], message));
  }
  if (![...resolutions.keys()].some(({ document }) => document.queries?.length)) return new Map();
  return (await import("./run.js")).runQueries(pages, resolutions, querying);
}
