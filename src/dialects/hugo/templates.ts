import { join } from "node:path";
import { Liquid, LiquidError } from "liquidjs";
import { causeOf, error, Failure } from "../../problems.js";
import type { DialectContext } from "../dialect.js";
import { type Call, html, type Output } from "./built-in.js";
import { escapeHtml } from "./escape.js";

/** Stands for the inner text while a template is filled. No filter changes it. */
const INNER = "\uE000";

const BLOCK =
  /^\s*<(?:article|aside|audio|blockquote|center|details|div|dl|figure|footer|h[1-6r]|header|iframe|nav|[ou]l|p|pre|script|section|style|table|video)\b/i;

export const templateNameOf = (shortcode: string) => `templates/shortcodes/${shortcode}.liquid`;

let engine: Liquid | undefined;

/** What the site's own template makes of a call, if it has one. `inner` is the text between the tags, markup and all. */
export function fillTemplate(call: Call, { config, readSettings }: DialectContext): string | undefined {
  const { name, args } = call.tag;
  const file = join(config.site, templateNameOf(name));
  const template = name.split("/").includes("..") ? undefined : readSettings(file);
  if (template === undefined) return undefined;
  // With a table of templates, however empty, it reads no file.
  engine ??= new Liquid({
    templates: {},
    outputEscape: "escape",
    strictFilters: true,
    timezoneOffset: 0,
    locale: "en",
  });
  const text = call.innerWords();
  try {
    const variables = { args: { ...args }, inner: call.hasInner ? INNER : undefined, text };
    return String(engine.parseAndRenderSync(template, variables)).trim();
  } catch (thrown) {
    const [line, column] = thrown instanceof LiquidError ? thrown.token.getPosition() : [];
    const cause = causeOf(thrown).replace(/, line:\d+, col:\d+/g, "");
    throw new Failure(error("template", { file, line, column }, `broken template: ${cause}`));
  }
}

/** A template that does not show `inner` leaves it out. Where it shows it again, that is the words alone. */
export function outputOf(filled: string, { at, innerWords }: Call): Output {
  const form = BLOCK.test(filled) ? "block" : "snippet";
  const nodesOf = (value: string) => (value ? [html(at, value, form)] : []);
  const [before = "", ...rest] = filled.split(INNER);
  if (!rest.length) return { before: nodesOf(before) };
  return { before: nodesOf(before), after: nodesOf(rest.join(escapeHtml(innerWords()))) };
}
