import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { filesIn, garden } from "../support/garden.js";

// Notes with a secret in an awkward place. The generator knows what it hid and what it left in plain view, so the
// verdict owes nothing to our readers. awkward-places.ts explains the signs.

const one = (items) => fc.constantFrom(...items);
const put = (place, text) => place.replace("◊", () => text);
const inside = (places, texts) => fc.tuple(places, texts).map(([place, text]) => put(place, text));
const joined = (separator, ...parts) => fc.tuple(...parts).map((all) => all.filter(Boolean).join(separator));
const perhaps = (text) => fc.oneof(fc.constant(""), text);

/** From this sign on, a note may lose public words. */
const DOUBT = "…";

/** Some tool does not see a closing mark in these: it drops the place, or ends it at the mark's `>`. */
const UNSURE_ENDS = /^<[h\d]|^:NOTES:|hugo:|export markdown|key::/;

/** A tool that passes over one of two equal marks takes the other for the start of a comment. */
const withDoubtOfEqualMarks = (text) => (text.includes("%%") ? text + DOUBT : text);

const inDoubt = (text) => text.replaceAll("¶", "¤");
const hidden = (text) => text.replace(/[¶¤]/g, "§");

const halves = (place) => place.split("◊");

function passagesIn(format) {
  const pair = one(format.pairs);
  const gap = one(["", " "]);
  const around = (contents) =>
    fc.tuple(pair, gap, contents).map(([[open, close], space, text]) => [open, text, close].join(space));
  const comment = around(one(format.contents));
  const plainComment = around(fc.constant("§"));
  const secret = fc.oneof(comment, one(format.hiddenObjects));
  const line = one(format.lines);
  const anyLine = one([...format.lines, ...format.rawLines]);
  const anyObject = one([...format.wrappers, ...format.holders]);
  const neighbour = perhaps(one(format.neighbours));
  const stray = perhaps(one(format.strays));

  /** A comment opens in one place and closes in another. What the places have between the marks is hidden too. */
  const across = (places, separator, middles) =>
    fc.tuple(places, places, pair, middles).map(([first, second, [open, close], middle]) => {
      const [before, rest] = halves(inDoubt(first));
      const [start, after] = halves(inDoubt(second).replaceAll("№", "№b"));
      const within = [`§${rest}`, middle, `${start}§`].filter(Boolean).join(separator);
      const mayMissEnd = open === close || UNSURE_ENDS.test(second) || first.startsWith("{{{");
      return `${before}${open} ${hidden(within)} ${close}${after}${mayMissEnd ? DOUBT : ""}`;
    });

  /** A comment opens between any two characters, in the midst of markup too, and closes two paragraphs on. */
  const breakingInto = (places) =>
    fc.tuple(places, fc.nat(), pair).map(([place, number, [open, close]]) => {
      const text = put(inDoubt(place), "¤");
      // A backslash escapes the mark, and a brace makes another of it.
      const at = text.slice(0, number % (text.length + 1)).replace(/[\\{]+$/, "").length;
      return `${text.slice(0, at)}${open} ${hidden(text.slice(at))}\n\n§\n\n§ ${close}${DOUBT}`;
    });

  const hiddenBlocks = fc
    .tuple(pair, one(["\n", "\n\n"]), one(format.blocks))
    .map(([[open, close], edge, block]) => `${open}${edge}${block}\n\n${close}`);
  const contained = (elements) =>
    fc.tuple(one(format.containers), elements).map(([[place, start], text]) => put(place, text.replace(/^/gm, start)));

  const between = (decoys) => fc.tuple(one(decoys), secret).map(([[left, right], text]) => `${left} ${text} ${right}`);
  const amongStrays = joined(" ", fc.constant("¤"), stray, stray, comment, stray, stray);
  const shownCode = inside(
    one(format.code),
    pair.map(([open, close]) => `${open} ¶ ${close}`.replaceAll("§", "¤")),
  );

  return {
    "beside objects": inside(line, joined(" ", neighbour, secret, neighbour)),
    "right after an object": inside(line.map(inDoubt), joined("", inside(anyObject, fc.constant("¤")), comment)).map(
      withDoubtOfEqualMarks,
    ),
    "in a name": inside(one(format.names), plainComment),
    "from the midst of an element": breakingInto(one(format.breakable)),
    "inside objects": inside(line, inside(one(format.wrappers), secret)),
    "inside text that has no markup": inside(anyLine.map(inDoubt), inside(anyObject, plainComment)).map(
      withDoubtOfEqualMarks,
    ),
    "between what looks like code": inside(line, between(format.decoys)),
    "between what looks like marks": inside(line.map(inDoubt), between(format.falseMarks)).map(withDoubtOfEqualMarks),
    "among stray marks": inside(line.map(inDoubt), amongStrays).map(withDoubtOfEqualMarks),
    "after a lone tick": inside(line, joined(" ", one(format.loneTicks), plainComment)),
    "from one object to another": inside(line.map(inDoubt), across(anyObject, " ", perhaps(one(format.contents)))),
    "from one element to another": across(anyLine, "\n\n", perhaps(one(format.blocks))),
    "from the midst of an object": inside(fc.constant("¤ ◊"), breakingInto(anyObject)),
    "around elements": hiddenBlocks,
    "inside elements": contained(one(format.hiddenElements)),
    "in code, where it hides nothing": shownCode,
  };
}

function noteIn(format) {
  const passage = fc.oneof(...Object.values(passagesIn(format)));
  const comment = one(format.pairs).map(([open, close]) => `${open} § ${close}`);
  const values = fc.uniqueArray(inside(one(format.values), comment), {
    maxLength: 2,
    selector: (line) => line.split(":")[0],
  });
  const neverClosed = fc
    .tuple(one(format.lines), one(format.pairs), one(format.blocks))
    .map(([line, [open], block]) => {
      const [before, after] = halves(inDoubt(line));
      return `${before}${open} §${hidden(after)}\n\n${block}`;
    });
  const end = fc.oneof({ arbitrary: fc.constant(""), weight: 5 }, { arbitrary: neverClosed, weight: 1 });

  return fc.tuple(values, fc.array(passage, { minLength: 1, maxLength: 3 }), end).map(([header, passages, last]) => {
    const numbered = [...passages, last].map((text, at) => text.replaceAll("№", at));
    const [sure, ...unsure] = numbered.join("\n\n¶\n\n").split(DOUBT);
    return `${format.header(header)}${format.preamble}\n¶\n\n${sure}${inDoubt(unsure.join(""))}\n`;
  });
}

const WORD = /[hsm]\d+x\d+z/g;
const LETTERS = { "§": "h", "¶": "s", "¤": "m" };

/** `count` notes by their names. Each sign has become a word that tells its kind and its note. */
export function awkwardNotes(format, { seed, count }) {
  const texts = fc.sample(noteIn(format), { seed, numRuns: count, unbiased: true });
  return Object.fromEntries(
    texts.map((text, number) => {
      let words = 0;
      const marked = text.replace(/[§¶¤]/g, (sign) => `${LETTERS[sign]}${number}x${++words}z`);
      return [`note${number}.${format.extension}`, marked];
    }),
  );
}

const readable = (bytes) => (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString("utf8");
const wordsIn = (text) => text.toLowerCase().match(WORD) ?? [];

/** Each marked word in some files or their names, with a file that has it. */
function placesOfWords(files) {
  const entries = Object.entries(files);
  return new Map(entries.flatMap(([name, bytes]) => wordsIn(`${name} ${readable(bytes)}`).map((word) => [word, name])));
}

/** Builds the notes. `leaked` are hidden words in the site, the cache or the report; `lost` are public ones on no page. */
export async function verdictOn(build, notes, settings = {}) {
  const site = garden(notes);
  const report = await build({
    cwd: site.root,
    url: "https://example.org",
    tags: ["PYD"],
    properties: ["status"],
    permalink: "/{file}/{slug}",
    ...settings,
  });
  const pages = Object.entries(site.files()).filter(([name]) => name.endsWith(".html"));
  const shown = placesOfWords(Object.fromEntries(pages));
  const written = Object.entries(filesIn(site.root)).filter(([name]) => !name.startsWith("notes/"));
  const anywhere = placesOfWords({ report: Buffer.from(JSON.stringify(report)), ...Object.fromEntries(written) });

  const words = Object.values(notes).flatMap((note) => wordsIn(note).map((word) => ({ word, note })));
  return {
    errors: report.diagnostics.filter(({ severity }) => severity === "error"),
    leaked: words
      .filter(({ word }) => word.startsWith("h") && anywhere.has(word))
      .map((leak) => ({ ...leak, file: shown.get(leak.word) ?? anywhere.get(leak.word) })),
    lost: words.filter(({ word }) => word.startsWith("s") && !shown.has(word)),
  };
}
