import type { FoundQuery } from "../../document/queries.js";
import type { Parsed } from "../../parse/index.js";
import { advice, type Place, warning } from "../../problems.js";
import { queryRunner } from "../../query/index.js";
import { type Answer, linksIn, type Result, type ShownLink } from "../../query/result.js";
import { findAnchor } from "../catalogue.js";
import { isFindable, type Page } from "../page.js";
import type { Resolutions, Resolving } from "../resolve.js";
import { type Answered, type Answers, type LinkTarget, linkKey } from "./answer.js";
import { fileFinder } from "./files.js";
import { SiteWorld } from "./world.js";

export type Querying = Omit<Resolving, "statics">;

const REFUSED: Answered = { result: null, targets: {}, hasBoxes: false };

/** Runs every query of the pages, and of the notes that they embed. */
export async function runQueries(pages: Page[], resolutions: Resolutions, querying: Querying): Promise<Answers> {
  const { config, problems } = querying;
  const world = new SiteWorld(pages, resolutions, config);
  const run = queryRunner(world);
  const files = fileFinder(querying);

  async function targetOf(link: ShownLink, holder: Parsed): Promise<LinkTarget | undefined> {
    if (link.note !== null) {
      const page = world.page(link.note);
      return page && isFindable(page) ? { route: page.route, id: anchorOf(page, link.subpath) } : undefined;
    }
    const leads = world.leadsOf(link.target, link.from);
    const own = leads?.get(link.target);
    if (leads) return own && "asset" in own ? { asset: own.asset } : undefined;
    const asset = link.embed && (await files.image(link.target, holder.note.file));
    return asset ? { asset } : undefined;
  }

  async function targetsOf(result: Result, holder: Parsed): Promise<Answered["targets"]> {
    const targets: Answered["targets"] = {};
    for (const link of linksIn(result)) {
      const target = targets[linkKey(link)] ?? (await targetOf(link, holder));
      if (target) targets[linkKey(link)] = target;
    }
    return targets;
  }

  async function answer(query: FoundQuery, holder: Parsed): Promise<Answered | null> {
    const source = query.form === "file" ? files.base(query.base, query.file) : query;
    const subject = query.form === "file" ? `the base ${query.base.written}` : "this query";
    if ("refused" in source) {
      problems.push(warning("query", query, `${subject} is not shown: ${source.refused}`));
      return REFUSED;
    }
    const answered = run(source.request, world.factsOf(holder));
    const { result } = answered;
    if (query.form === "span" && !query.isSure && !hasValue(result)) return null;
    if (result.kind === "refusal") {
      const place: Place = query.form === "block" ? { ...query, line: query.line + result.line } : query;
      problems.push(warning("query", place, `${subject} is not shown: ${result.message}`));
      return REFUSED;
    }
    for (const message of adviceOn(answered, config.folders)) problems.push(advice("query-advice", query, message));
    return { result, targets: await targetsOf(result, holder), hasBoxes: source.request.language === "base" };
  }

  const answers: Answers = new Map();
  for (const holder of resolutions.keys()) {
    const own: (Answered | null)[] = [];
    for (const query of holder.document.queries ?? []) own.push(await answer(query, holder));
    if (own.length) answers.set(holder, own);
  }
  return answers;
}

/** What is meant as a query and lacks a setting is still one. */
const hasValue = (result: Result) =>
  result.kind === "refusal" ? result.cause === "clock" : result.kind !== "value" || result.value.kind !== "empty";

function anchorOf(page: Page, subpath: string): string {
  if (!subpath) return "";
  const isBlock = subpath.startsWith("^");
  return findAnchor(page, isBlock ? { by: "block", text: subpath.slice(1) } : { by: "id", text: subpath })?.id ?? "";
}

function adviceOn({ withheldKeys, withheldFolders, advice }: Answer, areFoldersPublic: boolean): string[] {
  const messages = [...advice];
  const keys = withheldKeys.join(", ");
  if (keys) messages.push(`this query reads ${keys} as empty; to make a key public, name it in the setting properties`);
  if (withheldFolders && !areFoldersPublic)
    messages.push("this query reads folders and paths as empty; to make them public, set folders = true");
  return messages;
}
