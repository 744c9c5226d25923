import { advice, type Diagnostic } from "../../problems.js";
import type { Keyword } from "../../syntax/org/outline.js";

/** The keywords by which Emacs's export dresses a page. Here the theme does. */
export const PAGE_DRESSING = /^(?:html_head(?:_extra)?|html_mathjax|html_link_(?:home|up)|infojs_opt)$/;

/** One piece of advice for all such keywords of a page, at the first of them. */
export function dressingAdvice(keywords: Keyword[]): Diagnostic[] {
  const found = keywords.filter(({ name, value }) => PAGE_DRESSING.test(name) && value);
  if (!found[0]) return [];
  const names = [...new Set(found.map(({ name }) => `#+${name}`))].join(", ");
  const remedy = "put styles in templates/assets/custom.css, and anything else in the partial head-end";
  return [advice("unsupported", found[0], `${names} has no effect, since the theme makes the page; ${remedy}`)];
}
