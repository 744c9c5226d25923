import { posix } from "node:path";
import { isTypo } from "../config/suggest.js";
import { decode } from "../files/decode.js";
import type { PublicNote } from "../notes/note.js";
import { advice, type Diagnostic } from "../problems.js";
import { BUILT_IN_THEME, type Theme } from "../theme/files.js";
import { filesIn } from "../theme/folder.js";

const SOURCE = /\.(?:liquid|html|css|js)$/;
const NAMED = /\b(?:include|render|layout)\s+["']([^"']+)/g;
/** A template that is named by a variable could be any. */
const COMPUTED = /\{%-?\s*(?:include|render|layout)\s+(?:(?!none\b)\w|["'][^"']*\{\{)/;

/** The theme loads these if a site has them. */
const HOOKS = ["assets/custom.css", "assets/custom.js"];

/** Advice on each of the site's templates, stylesheets and scripts that replaces nothing, and that nothing names. */
export function templateAdvice({ files }: Theme, notes: PublicNote[]): Diagnostic[] {
  const sources = [...files].filter(([name]) => SOURCE.test(name));
  if (!sources.some(([, { own }]) => own)) return [];
  const builtIn = [...filesIn(BUILT_IN_THEME, []).keys(), ...HOOKS];
  const text = sources.map(([, { bytes }]) => decode(bytes)).join("\n");
  const named = [...[...text.matchAll(NAMED)].map(([, name]) => name), ...notes.map(({ header }) => header.layout)];
  const asked = named.flatMap((name) => (name ? [posix.extname(name) ? name : `${name}.liquid`] : []));

  /** Whether `name` is the file for `wanted`, at the top or for a folder that has a public note. */
  function answers(name: string, wanted: string): boolean {
    if (wanted.startsWith(".")) return posix.basename(name) === posix.basename(wanted);
    const folder = name.slice(0, -wanted.length);
    return name === wanted || (name.endsWith(`/${wanted}`) && notes.some(({ source }) => source.startsWith(folder)));
  }

  function isUsed(name: string): boolean {
    if (name.startsWith("shortcodes/") && name.endsWith(".liquid")) return true;
    if (name.startsWith("assets/")) return builtIn.includes(name) || isMentioned(name, text);
    return [...builtIn, ...asked].some((wanted) => answers(name, wanted)) || COMPUTED.test(text);
  }

  return sources
    .filter(([name, { own }]) => own && !isUsed(name))
    .map(([name, { file }]) => {
      const message = `this file overrides nothing in the theme, and no template or public note names it.`;
      return advice("site-folder", { file }, message + mendFor(name, builtIn));
    });
}

/** A script may import another without its extension. */
const isMentioned = (name: string, text: string) =>
  text.includes(posix.basename(name)) || ['"', "'"].some((quote) => text.includes(`/${stemOf(name)}${quote}`));

const stemOf = (name: string) => posix.parse(name).name;

function mendFor(name: string, builtIn: string[]): string {
  const kindOf = (path: string) => posix.extname(path).replace(".html", ".liquid");
  const alike = builtIn.filter((other) => kindOf(other) === kindOf(name));
  const meant =
    alike.find((other) => stemOf(other) === stemOf(name)) ?? alike.find((other) => isTypo(stemOf(name), stemOf(other)));
  if (!meant) return "";
  const folder = name.endsWith(`/${meant}`) && name.slice(0, -meant.length);
  return folder && folder !== "partials/" ? ` No public note lies in ${folder}` : ` Did you mean templates/${meant}?`;
}
