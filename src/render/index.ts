import { type Given, inputOf, rememberedAll, type Step } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Threads } from "../cache/threads.js";
import type { Config } from "../config/index.js";
import { compareText } from "../files/paths.js";
import type { Page } from "../links/page.js";
import type { Answers } from "../links/queries/answer.js";
import type { Resolutions } from "../links/resolve.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import type { Body } from "./body.js";
import { type BodyInput, bodyInput } from "./input.js";
import { typeset } from "./typeset.js";

export interface RenderedNote extends Page {
  input: Given<BodyInput>;
  body: Body;
  /** Changes whenever the body does. */
  bodyHash: string;
  feedHtml(): Promise<string>;
}

export const render: Step<BodyInput, Body> = {
  name: "render",
  run: async (input) => (await import("./body.js")).renderBody(input),
};

interface RenderContext {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  threads?: Threads;
  progress?(step: string, total: number): () => void;
}

/** Returns the notes newest first, and the undated ones by title. */
export async function renderNotes(pages: Page[], resolutions: Resolutions, answers: Answers, context: RenderContext) {
  const { config, problems } = context;
  typeset.clear();
  const inputs = pages.map((page) => bodyInput(page, resolutions, answers, config));
  const results = await rememberedAll(render, inputs, context, context.progress?.("Rendering", pages.length));
  const notes = results.flatMap((result, at): RenderedNote[] => {
    const [page, input] = [pages[at] as Page, inputs[at] as Given<BodyInput>];
    const found = "thrown" in result ? placed(problemsOf(result.thrown), page) : placed(result.output.problems, page);
    for (const problem of found) problems.push(problem);
    if ("thrown" in result) return [];
    return [{ ...page, input, body: result.output, bodyHash: result.hash, feedHtml: feedHtmlOf(input) }];
  });
  const time = ({ note }: Page) => note.header.date?.time ?? Number.MIN_SAFE_INTEGER;
  const title = ({ document }: Page) => document.title.toLowerCase();
  return notes.sort((a, b) => time(b) - time(a) || compareText(title(a), title(b)) || compareText(a.route, b.route));
}

/** A problem that has no place is the whole note's. */
const placed = (problems: Diagnostic[], { note }: Page) =>
  problems.map((problem) => (problem.file ? problem : { ...problem, file: note.file, line: 1, column: 1 }));

export const problemsOfBody = (entry: RenderedNote) => placed(entry.body.problems, entry);

/** It is made once, for all the feeds that hold the note. */
function feedHtmlOf(given: Given<BodyInput>): () => Promise<string> {
  let html: Promise<string> | undefined;
  return () => (html ??= inputOf(given).then(async (input) => (await import("./body.js")).renderForFeed(input)));
}
