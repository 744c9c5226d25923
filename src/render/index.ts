import { type Given, inputOf, remembered, type Step } from "../cache/step.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { compareText } from "../files/paths.js";
import type { Page } from "../links/page.js";
import type { Resolutions } from "../links/resolve.js";
import { type Diagnostic, problemsOf } from "../problems.js";
import type { Body } from "./body.js";
import { type BodyInput, bodyInput } from "./input.js";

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
  typesetter?: { finish(): Promise<void> };
  /** Is given the notes so far, in the order of their routes, once any is new. */
  search?: { start(notes: RenderedNote[]): Promise<void> };
  progress?(step: string, total: number): () => void;
}

/** Returns the notes newest first, and the undated ones by title. */
export async function renderNotes(pages: Page[], resolutions: Resolutions, context: RenderContext) {
  const { config, cache, problems } = context;
  await context.typesetter?.finish();
  const tick = context.progress?.("Rendering", pages.length);
  const notes: RenderedNote[] = [];
  let hasNews = false;
  for (const page of pages.toSorted((a, b) => compareText(a.route, b.route))) {
    const input = bodyInput(page, resolutions, config);
    try {
      const { output: body, hash: bodyHash, isNew } = await remembered(cache, render, input);
      hasNews ||= isNew;
      for (const problem of body.problems) problems.push(problem);
      notes.push({ ...page, input, body, bodyHash, feedHtml: feedHtmlOf(input) });
    } catch (thrown) {
      const here = { file: page.note.file, line: 1, column: 1 };
      problems.push(...problemsOf(thrown).map((problem) => (problem.file ? problem : { ...problem, ...here })));
    }
    if (hasNews) await context.search?.start(notes);
    tick?.();
  }
  const time = ({ note }: Page) => note.header.date?.time ?? Number.MIN_SAFE_INTEGER;
  const title = ({ document }: Page) => document.title.toLowerCase();
  return notes.sort((a, b) => time(b) - time(a) || compareText(title(a), title(b)) || compareText(a.route, b.route));
}

/** It is made once, for all the feeds that hold the note. */
function feedHtmlOf(given: Given<BodyInput>): () => Promise<string> {
  let html: Promise<string> | undefined;
  return () => (html ??= inputOf(given).then(async (input) => (await import("./body.js")).renderForFeed(input)));
}
