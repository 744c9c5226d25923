import { expect, test } from "vitest";
import { built, note } from "../support/garden.js";

const ONCE = "&lt;i&gt; &amp;amp; &#34;";
const BOLD = `<b>${ONCE}</b>`;

/** `text` is a user's text, and `bold` a capture of it in a `b` element. */
const CASES = [
  ["{{ text }}", ONCE],
  ["{{ text | escape }}", ONCE],
  ["{{ text | escape | raw }}", ONCE],
  ["{{ text | xml_escape | escape }}", ONCE],
  ["{% assign it = text | escape %}{{ it }}", ONCE],
  ["{% echo text | escape %}{% echo text %}{% echo bold | raw %}", ONCE + ONCE + BOLD],
  ['{{ text | append: "\n" | escape | newline_to_br }}', `${ONCE}<br />\n`],
  ["{{ bold }}", BOLD],
  ["{{ bold | raw }}", BOLD],
  ["{{ bold | strip }}", BOLD],
  ["{{ bold | strip_html }}", ONCE],
  ["{{ bold | escape }}", `&lt;b&gt;${ONCE}&lt;/b&gt;`],
  ["{{ bold | append: text }}", BOLD + ONCE],
  ["{{ text | append: bold }}", ONCE + BOLD],
  ["{{ bold | append: data.it.list }}", `${BOLD}&lt;`],
  ['{{ bold | append: "<br>" | raw }}', `${BOLD}<br>`],
  ['{{ bold | replace: "</b>", "!" | raw }}', `<b>${ONCE}!`],
  ["{{ nothing | default: bold }}{{ text | default: bold }}", BOLD + ONCE],
  ["{{ bold | url_encode | url_decode | slice: 0, 3 }}", "&lt;b&gt;"],
  ["{{ bold | kind }}", "&lt;string&gt;"],
  ['{{ bold.size }} {{ bold | size }} {% if bold contains "<b>" and bold != blank %}yes{% endif %}', "32 32 yes"],
  ['{% capture name %}part{% endcapture %}{% include name %}{% render "part", bold: bold %}', BOLD + BOLD],
];

test("a template escapes text once, whichever way it comes to be printed", async () => {
  const start = "{% assign text = data.it.text %}{% capture bold %}<b>{{ text }}</b>{% endcapture %}";
  const site = await built(
    {
      "a.org": note("A"),
      "/data/it.json": JSON.stringify({ text: '<i> &amp; "', list: ["<"] }),
      "/templates/part.liquid": "{{ bold }}",
      "/templates/note.liquid": start + CASES.map(([template]) => template).join("¶"),
    },
    { filters: { kind: (value) => `<${typeof value}>` } },
  );
  const printed = site.page("A").split("¶");
  expect(printed.map((html, at) => [CASES[at][0], html])).toEqual(CASES);
});
