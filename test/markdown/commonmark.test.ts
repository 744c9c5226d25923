import { tests } from "commonmark-spec";
import { Parser } from "htmlparser2";
import { afterAll, expect, test } from "vitest";
import { contentOf } from "../../src/document/document.js";
import { decodePath } from "../../src/document/urls.js";
import { garden, makeFolder, removeFolder } from "../support/garden.js";
import { readerIn } from "../support/read.js";

/** The examples that come out otherwise on purpose, by their numbers. */
const DEPARTURES = {
  "raw HTML is parsed as a browser would, and its open tags are closed": [
    21, 31, 148, 149, 150, 156, 157, 158, 160, 173, 190, 191, 629,
  ],
  "a language is named by letters, digits and +#.-": [144],
  "#word is a topic": [64],
  "[[text]] is a link to a note": [548, 559, 590],
  "a link with no address is text": [200, 485, 486, 487, 567],
  "a link of an unknown scheme is text": [598, 599, 601],
  "a bare address is a link, as on GitHub": [602, 608, 611, 612],
};

/**
 * A page as a list of tags and words, less what departs in every example:
 *
 * - white space outside code
 * - quotes, dashes and ellipses are set
 * - headings are ranked from `h2`, and have ids
 * - an image that stands alone is in a `figure`
 */
function outline(walk) {
  let [result, inCode] = ["", 0];
  const nameOf = (name) => name.replace(/^h\d$/, "heading").replace("figure", "p");
  walk({
    onopentag(name, attributes) {
      const shown = Object.entries(attributes)
        .filter(([key, value]) => value !== "" && !(key === "id" && nameOf(name) === "heading"))
        .map(([key, value]) => ` ${key.toLowerCase()}="${/^(?:href|src)$/.test(key) ? decodePath(value) : value}"`);
      result += `<${nameOf(name)}${shown.sort().join("")}>`;
      if (name === "code") inCode++;
    },
    onclosetag(name) {
      result += `</${nameOf(name)}>`;
      if (name === "code") inCode--;
    },
    ontext: (words) => (result += inCode ? words.replace(/\s/g, (space) => `&#${space.charCodeAt(0)};`) : words),
  });
  const STRAIGHT = { "“": '"', "”": '"', "‘": "'", "’": "'", "—": "---", "–": "--", "…": "..." };
  return result
    .replace(/[“”‘’—–…]/g, (mark) => STRAIGHT[mark])
    .replace(/[ \t\n]+/g, " ")
    .replace(/ ?(<\/?(?:p|heading|[ou]l|li|blockquote|pre|hr|div|t\w+)\b[^>]*>) ?/g, "$1")
    .trim();
}

const { root } = garden({}, makeFolder());
afterAll(() => removeFolder(root));
const read = readerIn(root);

async function ours(body) {
  const [document] = await read("a.md", `---\ntitle: Untitled\n---\n${body}`).documents();
  return outline((events) => {
    const visit = ({ tagName, properties, children, value }) => {
      if (!tagName) return events.ontext(value);
      const { dataRef, dataFileRefs, className = [], ...attributes } = properties;
      const { use, written } = document.references[dataRef] ?? {};
      // Links to files are resolved later, so here they are put back as they were written.
      const name = use === "show" ? "img" : tagName;
      if (use) attributes[name === "img" ? "src" : "href"] = written;
      events.onopentag(name, { ...attributes, class: className.join(" ") });
      if (name !== "img") children.forEach(visit);
      events.onclosetag(name);
    };
    contentOf(document).body.forEach(visit);
  });
}

const departures = Object.values(DEPARTURES).flat();

test.each(tests)("example $number, of $section", async ({ number, markdown, html }) => {
  const found = await ours(markdown.replaceAll("→", "\t"));
  const expected = outline((events) => new Parser(events).end(html.replaceAll("→", "\t")));
  if (departures.includes(number)) expect(found).not.toBe(expected);
  else expect(found).toBe(expected);
});
