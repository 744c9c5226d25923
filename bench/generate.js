// Makes note folders for the benchmark. The same arguments always give the same files.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { write } from "./measure.js";

const SYLLABLES = "ka lo mi ren ta shu vel or in da pre con us ter al ni bo sta gu em".split(" ");

/** A note of about 2 kB, and now and then one of 30 kB, with what Org-roam notes usually hold. */
function noteOf(number, count, tag) {
  let seed = number + 1;
  const below = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const repeat = (times, make, joint) => Array.from({ length: times }, make).join(joint);
  const word = () => repeat(1 + below(3), () => SYLLABLES[below(1 + below(SYLLABLES.length))], "");
  const words = (times) => repeat(times, word, " ");
  const sentence = () =>
    [
      `${words(8)} [[id:${tag}-${below(count)}][${words(2)}]] ${words(4)}.`,
      `${words(5)} /${words(2)}/ ${words(6)} $x_{${below(9)}}^${below(9)} + \\alpha_${below(9)}$.`,
    ][below(6)] ?? `${words(12)}.`;
  const block = () =>
    [
      repeat(4, () => `- ${sentence()}`, "\n"),
      `\\begin{equation}\n\\sum_{i=1}^{${below(99)}} \\frac{p(x_i)}{q(x_i)^${below(9)}}\n\\end{equation}`,
      `#+begin_src python\ndef ${word()}(x):\n    return [x * ${below(99)} for _ in "${word()}"]\n#+end_src`,
      below(2) ? `[[file:../images/${below(200)}.png]]` : repeat(4, () => `| ${word()} | ${below(999)} |`, "\n"),
    ][below(9)] ?? repeat(3, sentence, "\n");
  const section = () => `${"*".repeat(1 + below(2))} ${words(3)}\n${repeat(3, block, "\n\n")}\n`;
  const day = new Date(1.6e12 + number * 864e5).toISOString().slice(0, 10);
  return `:PROPERTIES:\n:ID: ${tag}-${number}\n:END:\n#+title: ${words(2)} ${number}\n#+filetags: :${tag}:topic${below(12)}:\n#+date: ${day}\n\n${sentence()}\n\n${repeat(below(20) ? 2 : 40, section, "\n")}`;
}

export function generateNotes(folder, count, tag) {
  for (let number = 0; number < count; number++)
    write(join(folder, `${tag}-${Math.floor(number / 500)}/${number}.org`), noteOf(number, count, tag));
}

export async function generateImages(folder) {
  for (let number = 0; number < 200; number++) {
    const pixels = Buffer.alloc(800 * 400).map((_, at) => (((at >> 5) * (at >> 13) * (number + 1)) % 7) * 36);
    write(
      join(folder, `images/${number}.png`),
      await sharp(pixels, { raw: { width: 800, height: 400, channels: 1 } })
        .png()
        .toBuffer(),
    );
  }
}

export const notesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.(?:org|md)$/.test(name))
    .sort();

/** The generated notes as a Markdown vault. With `isMath`, most sentences have a formula, and no two are alike. */
export function generateVault(folder, count, isMath) {
  let formulas = 0;
  for (let number = 0; number < count; number++) {
    const [, title, body] = /#\+title: (.*?)\n.*?\n\n(.*)/s.exec(noteOf(number, count, "n"));
    const text = body
      .replace(/^\*+/gm, (stars) => "#".repeat(stars.length + 1))
      .replace(/\[\[id:n-(\d+)\]\[(.*?)\]\]/g, "[[$1|$2]]")
      .replace(/\[\[file:.*?\]\]/g, "> [!note]\n> A callout.")
      .replace(/ \/(\w+ \w+)\/ /g, " *$1* ")
      .replace(/\\(?:begin|end)\{equation\}/g, "$$$$")
      .replace(/#\+begin_src |#\+end_src/g, "```")
      .replace(/(?<=\n\n)\|.*\n/g, "$&| - | - |\n")
      .replace(/(?<=\w)\.$/gm, () => (isMath ? ` $\\frac{a_{${++formulas}}}{\\sqrt{b + ${formulas}}}$.` : "."));
    write(join(folder, `${number}.md`), `---\ntitle: ${title}\ntags: [topic${number % 12}]\n---\n${text}`);
  }
}

/** Copies `from` so many times. Each copy has IDs, titles, long words, formulas, code and images of its own. */
export async function multiply(from, to, times) {
  for (let copy = 0; copy < times; copy++) {
    const folder = join(to, String(copy));
    cpSync(from, folder, { recursive: true });
    for (const name of notesIn(folder)) write(join(folder, name), vary(readFileSync(join(folder, name), "utf8"), copy));
    const images = readdirSync(folder, { recursive: true }).filter((name) => /\.(?:png|jpe?g)$/i.test(name));
    await Promise.all(images.map((name) => mark(join(folder, name), copy)));
  }
}

const vary = (text, copy) =>
  text
    .replace(/(:ID:\s+|\[\[id:)/gi, `$1${copy}-`)
    .replace(/^#\+title:.*/im, `$& ${copy}`)
    .replace(/^[^#:[\]\\$\n]+$/gm, (prose) => prose.replace(/\b[a-z]{10,}\b/g, `$&${SYLLABLES[copy]}`))
    .replace(/\\\)|\\\]|\\end\{(?:equation|align)\*?\}/g, ` ${copy} $&`)
    .replace(/(?<!\$)\$([^$\n]*[^$\s])\$(?!\$)/g, `$$$1 ${copy}$$`)
    .replace(/^[ \t]*#\+end_src/gim, `  copy${copy}\n$&`);

/** Paints a corner of an image. One that cannot be decoded stays as it is. */
async function mark(file, copy) {
  const corner = { create: { width: 2, height: 2, channels: 3, background: { r: copy * 25, g: 0, b: 0 } } };
  const marked = sharp(readFileSync(file)).composite([{ input: corner, gravity: "northwest" }]);
  await marked.toBuffer().then(
    (bytes) => write(file, bytes),
    () => {},
  );
}
