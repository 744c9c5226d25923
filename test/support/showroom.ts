import sharp from "sharp";
import { markdown, note } from "./garden.js";

export const LOOKS = ["book", "plain", "terminal"];
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const WIDE = { viewport: { width: 1440, height: 900 } };

const FILLER = "Words that fill a line or two, so that the page is long enough to scroll.\n\n".repeat(25);
const row = (cell) => `|${Array.from({ length: 16 }, (_, n) => ` ${cell(n)} |`).join("")}\n`;

const EVERYTHING = `One[^a], with \`code\`, [[Stars]] and #food/sweet/cake.

## Math

$$\\left(\\frac{\\sqrt{a^2 + b^2}}{\\sum_{i=1}^n x_i}\\right) = \\begin{pmatrix} 1 & 2 \\\\ 3 & 4 \\end{pmatrix} \\tag{1}$$

${FILLER}## A picture

Two[^b].

![A teal field](field.png)

${["note", "warning", "bug", "quote"].map((kind) => `> [!${kind}]\n> See [[Stars]].`).join("\n\n")}

## A table

${row((n) => `Heading${n}`)}${row(() => "---")}${row((n) => 1234567 * n)}
### Code and a diagram

\`\`\`js
const ${"long".repeat(40)} = "text"; // A comment.
\`\`\`

\`\`\`mermaid
graph LR
  A[Boil the water] --> B[Steep the leaves]
\`\`\`

[^a]: The first footnote.
[^b]: The second.`;

/** A site with one of all that the theme can show, and enough notes to crowd a graph and a tree. */
export async function showroom() {
  const field = sharp({ create: { width: 1600, height: 900, channels: 3, background: "teal" } });
  const crowd = Array.from({ length: 300 }, (_, n) => [
    `Shed/Tool ${n}.md`,
    markdown(n ? `Like [[Tool ${Math.floor(n / 9)}]].` : "See [[Everything]].", n === 77 ? "aliases: [Râteau]" : ""),
  ]);
  const description = "A description that takes three lines on a phone, as those of a manual's pages commonly do.";
  return {
    "Kitchen/Cakes/Everything.md": markdown(EVERYTHING, `description: ${description}\nseries: Baking\norder: 1`),
    "Kitchen/stars.org": note("Stars", "* A heading\nText.", { image: "[[file:../field.png]]", series: "Baking" }),
    "Kitchen/Plain.md": markdown("Only text, and [[Stars]]."),
    "field.png": await field.png().toBuffer(),
    "/logo.png": await field.resize(64, 64).png().toBuffer(),
    ...Object.fromEntries(crowd),
  };
}

export const SETTINGS = {
  folders: true,
  dialect: "obsidian",
  permalink: "/n/{title}",
  properties: ["image", "series", "order"],
  logo: "logo.png",
  search: true,
};
