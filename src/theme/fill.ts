import { type Given, Large, plugged, type Step } from "../cache/step.js";
import type { Config } from "../config/index.js";
import type { Diagnostic } from "../problems.js";
import type { Theme } from "./files.js";
import type { TemplateSettings, Templates } from "./liquid.js";

interface TemplatesInput extends TemplateSettings {
  theme: Theme;
}

export function templatesInput(theme: Theme, config: Config): Given<TemplatesInput> {
  const { origin, base, timezone, language, filters, site } = config;
  const themeHash = `${theme.templatesHash} ${site}`;
  return { theme: new Large(themeHash, () => theme), origin, base, timezone, language, filters: plugged(filters) };
}

/** Templates are parsed once for all the pages of a build, which has one theme and one set of settings. */
const parsed = new WeakMap<Theme, Templates>();

async function templatesOf({ theme, ...settings }: TemplatesInput): Promise<Templates> {
  if (!parsed.has(theme)) parsed.set(theme, new (await import("./liquid.js")).Templates(theme, settings));
  return parsed.get(theme) as Templates;
}

export const checkTemplates: Step<TemplatesInput, Diagnostic[]> = {
  name: "check templates",
  run: async (input) => (await templatesOf(input)).check(),
};

export const checkDataNames: Step<TemplatesInput & { data: Record<string, unknown> }, [string, Diagnostic[]][]> = {
  name: "check data names",
  run: async ({ data, ...input }) => (await templatesOf(input)).dataAdvice(data),
};

export interface FillInput extends TemplatesInput {
  template: string;
  /** The folder of templates/ that overrides for this page. */
  folder: string;
  /** The variables that every page shares. */
  globals: object;
  words: object;
  /** Its variables, in layers of which the later win. */
  page: object[];
  /** The variables of `page` that hold a note's HTML. */
  body: object | undefined;
}

export const fillTemplate: Step<FillInput, string> = {
  name: "page",
  run: async ({ template, folder, globals, words, page, body, ...rest }) =>
    (await templatesOf(rest)).render(template, folder, { ...globals, words, page: Object.assign({}, ...page, body) }),
};
