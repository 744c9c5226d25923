import { posix } from "node:path";
import { type FS, Liquid, LiquidError, type Template } from "liquidjs";
import type { Config } from "../config/index.js";
import { decode } from "../files/decode.js";
import { hrefOfWritten } from "../links/routes.js";
import { advice, causeOf, type Diagnostic, error, Failure } from "../problems.js";
import { misnamings } from "./data-names.js";
import { readDatesIn } from "./dates.js";
import { escapeOnce, htmlOf } from "./escaping.js";
import type { Theme } from "./files.js";

/** The settings that templates and their filters depend on. */
export type TemplateSettings = Pick<Config, "origin" | "base" | "timezone" | "language" | "filters">;

/** Renders a theme's templates. */
export class Templates {
  readonly #theme: Theme;
  readonly #config: TemplateSettings;
  readonly #engines = new Map<string, Liquid>();
  readonly #parsed = new Map<string, Template[]>();

  constructor(theme: Theme, config: TemplateSettings) {
    this.#theme = theme;
    this.#config = config;
  }

  /** The mistakes in the site's own templates, whether or not any page uses them. */
  check(): Diagnostic[] {
    return [...this.#theme.files].flatMap(([name, { own }]) => {
      try {
        if (own && name.endsWith(".liquid")) this.#engine("").parseFileSync(name);
        return [];
      } catch (thrown) {
        return this.#problem(thrown, name);
      }
    });
  }

  /** For each template, advice on the names that it asks of `data` in the wrong spelling. */
  dataAdvice(data: Record<string, unknown>): [template: string, advice: Diagnostic[]][] {
    const { files } = this.#theme;
    const names = [...files.keys()].filter((name) => name.endsWith(".liquid"));
    return names.map((name) => [
      name,
      misnamings(this.#parsedOrEmpty(name), data).map(({ file, line, column, message }) =>
        advice("site-folder", { file: files.get(file ?? name)?.file, line, column }, message),
      ),
    ]);
  }

  /** `check` reports a template that cannot be parsed. */
  #parsedOrEmpty(name: string): Template[] {
    try {
      return this.#engine("").parseFileSync(name);
    } catch {
      return [];
    }
  }

  /** Templates in `folder` of templates/, or in a folder above it, stand in for those at the top. */
  render(name: string, folder: string, variables: object): string {
    const engine = this.#engine(folder);
    try {
      const key = `${folder}/${name}`;
      const template = this.#parsed.get(key) ?? engine.parseFileSync(name);
      this.#parsed.set(key, template);
      // As globals, so that `render` partials see them too.
      return engine.renderSync(template, {}, { globals: variables });
    } catch (thrown) {
      throw new Failure(this.#problem(thrown, `${name}.liquid`));
    }
  }

  #engine(folder: string): Liquid {
    const known = this.#engines.get(folder);
    if (known) return known;
    const config = this.#config;
    const parts = folder.split("/").filter(Boolean);
    const engine = new Liquid({
      root: [...parts.map((_, at) => parts.slice(0, parts.length - at).join("/")), "."],
      fs: this.#fileSystem(),
      extname: ".liquid",
      cache: true,
      outputEscape: htmlOf,
      strictFilters: true,
      timezoneOffset: config.timezone,
      preserveTimezones: true,
      locale: config.language,
    });
    const href = (address: unknown) => hrefOfWritten(config, String(address ?? ""));
    engine.registerFilter("url", href);
    engine.registerFilter("absolute_url", (address: unknown) => URL.parse(href(address), config.origin)?.href);
    readDatesIn(config.timezone, engine);
    for (const [name, filter] of Object.entries(config.filters)) engine.registerFilter(name, filter);
    escapeOnce(engine, Object.keys(config.filters));
    return this.#engines.set(folder, engine).get(folder) as Liquid;
  }

  /** Templates can read the theme's files and no others. */
  #fileSystem(): FS {
    const { files } = this.#theme;
    const readFileSync = (name: string) => decode(files.get(name)?.bytes ?? Buffer.alloc(0));
    return {
      readFileSync,
      existsSync: (name) => files.has(name),
      dirname: posix.dirname,
      sep: "/",
      readFile: async (name) => readFileSync(name),
      exists: async (name) => files.has(name),
      resolve: (root, name, extension) => posix.join(root, posix.extname(name) ? name : name + extension),
    };
  }

  #problem(thrown: unknown, name: string): Diagnostic {
    const token = thrown instanceof LiquidError ? thrown.token : undefined;
    const [line, column] = token?.getPosition() ?? [];
    const file = this.#theme.files.get(token?.file ?? name)?.file;
    const message = causeOf(thrown)
      .replace(/, (?:file:[^,]*, )?line:\d+, col:\d+/g, "")
      .replace(/^ENOENT: Failed to lookup (".*?").*/s, "there is no template $1 in templates/")
      .replace(/^Maximum call stack.*/s, "it includes itself, which forms a loop");
    return error("template", { file, line, column }, `broken template: ${message}`);
  }
}
