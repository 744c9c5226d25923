import { CaptureTag, type Context, Drop, EchoTag, type Emitter, type Liquid, toValue, type Value } from "liquidjs";

// LiquidJS escapes whatever is printed, and does not know what is HTML already. This teaches it.

/** What `capture` or `escape` made. Conditions, `raw` and most filters see its `text`; printing it gives its `html`. */
class Escaped extends Drop {
  readonly text: string;
  readonly html: string;

  constructor(text: string, html: string) {
    super();
    this.text = text;
    this.html = html;
  }

  get size(): number {
    return this.text.length;
  }

  override valueOf(): string {
    return this.text;
  }
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };

const textOf = (value: unknown): string =>
  Array.isArray(value) ? value.map(textOf).join("") : String(toValue(value) ?? "");

/** A value as it is printed. */
export const htmlOf = (value: unknown) =>
  value instanceof Escaped ? value.html : textOf(value).replace(/[&<>"']/g, (mark) => ENTITIES[mark] as string);

/** It stays a plain string where it can, to serve as a template's name or a key. */
const escaped = (text: string, html = text) => (htmlOf(text) === html ? text : new Escaped(text, html));

const plain = (value: unknown) => (value instanceof Escaped ? value.text : value);

/** The filters that make HTML of HTML. None of them decodes anything. */
const KEEP_HTML = new Set(
  `append prepend default strip lstrip rstrip strip_newlines normalize_whitespace newline_to_br strip_html upcase
  downcase capitalize replace replace_first replace_last remove remove_first remove_last truncate truncatewords slice
  url absolute_url`.split(/\s+/),
);

type Filter = (this: unknown, ...values: unknown[]) => unknown;

/** Makes `engine`, whose `outputEscape` is `htmlOf`, escape nothing twice. `foreign` names the plugins' filters. */
export function escapeOnce(engine: Liquid, foreign: string[]): void {
  const filters = { ...engine.filters } as Record<string, Filter>;
  for (const [name, filter] of Object.entries(filters)) {
    // `raw` is no plain function, and prints a value's text.
    if (typeof filter !== "function") continue;
    const isOurs = !foreign.includes(name);
    engine.registerFilter(name, function (...values: unknown[]) {
      const text = filter.apply(this, values.map(plain));
      if (!isOurs || typeof text !== "string") return text;
      const [input] = values;
      if (/^(?:escape|escape_once|xml_escape)$/.test(name))
        return escaped(text, input instanceof Escaped ? String(filters.escape_once?.call(this, input.html)) : text);
      if (!KEEP_HTML.has(name) || !values.some((value) => value instanceof Escaped)) return text;
      const asHtml = values.map((value) => (!value || typeof value === "number" ? value : htmlOf(value)));
      return escaped(text, textOf(filter.apply(this, asHtml)));
    });
  }
  engine.registerTag("capture", Capture);
  engine.registerTag("echo", Echo);
}

class Capture extends CaptureTag {
  override *render(context: Context): Generator<unknown, void, string> {
    yield* super.render(context);
    const scope = context.bottom() as Record<string, unknown>;
    scope[this.variable] = escaped(scope[this.variable] as string);
  }
}

/** LiquidJS's own takes a value's text before it escapes it. */
class Echo extends EchoTag {
  override *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    for (const value of this.arguments() as Iterable<Value>) {
      const result = yield value.value(context, false);
      emitter.write(value.filters.at(-1)?.raw ? result : htmlOf(result));
    }
  }
}
