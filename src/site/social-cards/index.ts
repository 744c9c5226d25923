import { fileFrom, Large, type Step } from "../../cache/step.js";
import type { Cache } from "../../cache/store.js";
import type { Config } from "../../config/index.js";
import { hashOf } from "../../files/hash.js";
import type { SiteFile } from "../../files/site-file.js";
import { advice, type Diagnostic } from "../../problems.js";
import type { RenderedNote } from "../../render/index.js";
import { accentsOf } from "../../theme/accent.js";
import type { SiteFolder } from "../../theme/index.js";
import { noteVariables } from "../variables.js";
import { type Covered, cover } from "./fallback.js";
import { fontsAtHand } from "./fonts.js";
import type { CardText, Words } from "./layout.js";

const HOW_TO_ADD = "put a font file that has them (.ttf, .otf, .woff or .woff2) in templates/fonts/ in the site folder";

export interface SocialCard {
  route: string;
  file: SiteFile;
}

const drawCard: Step<CardText & { accent: string }, Uint8Array> = {
  name: "social card",
  async run({ accent, ...text }) {
    const { layOut } = await import("./layout.js");
    const { pictureOf } = await import("./picture.js");
    return pictureOf(layOut(text), accent);
  },
};

/** The card of each note that has no image of its own, and whose title can be drawn. Notes that read alike share one. */
export async function socialCards(
  entries: RenderedNote[],
  folder: SiteFolder,
  { config, cache, problems }: { config: Config; cache: Cache; problems: Diagnostic[] },
): Promise<Map<RenderedNote, SocialCard>> {
  const cards = new Map<RenderedNote, SocialCard>();
  if (!config.social_cards) return cards;
  const fonts = await fontsAtHand(folder, cache, problems);
  const nothing = cover("", fonts);
  const siteTitle = cover(config.title, fonts);
  const site = siteTitle.missing.length ? nothing : siteTitle;

  const undrawn: Undrawn[] = [];
  for (const entry of entries) {
    const note = noteVariables(entry, new Map(), config);
    if (note.image) continue;
    const title = cover(note.title, fonts);
    if (title.missing.length) undrawn.push({ entry, missing: title.missing });
    if (title.missing.length || !title.text) continue;
    const spelled = cover(note.date_text ?? "", fonts);
    const date = spelled.missing.length ? cover(entry.note.header.date?.day ?? "", fonts) : spelled;
    const given = {
      title: wordsOf(title),
      site: wordsOf(site),
      date: wordsOf(date),
      language: note.language,
      accent: config.accent ?? accentsOf(config).light,
    };
    // The name changes with the card, since those who show cards keep them by their addresses.
    const path = `assets/card-${hashOf(given).slice(0, 10)}.png`;
    cards.set(entry, { route: `/${path}`, file: { ...fileFrom(path, drawCard, given), costly: true } });
  }

  problems.push(...adviceOn(undrawn));
  if (siteTitle.missing.length && cards.size) {
    const message = `social cards leave out the site's title, as no font has ${sampleOf(siteTitle.missing)}; ${HOW_TO_ADD}`;
    problems.push(advice("site-folder", null, message));
  }
  return cards;
}

/** Only the fonts that the words need count for the key, so a font added for one note redraws no other. */
function wordsOf({ text, fonts }: Covered): Large<Words> {
  const hashes = fonts.map(({ hash }) => hash);
  const load = async () => ({ text, typefaces: await Promise.all(fonts.map((font) => font.open())) });
  return new Large(hashOf(text, hashes), load);
}

interface Undrawn {
  entry: RenderedNote;
  missing: string[];
}

/** Said once, since one font commonly mends them all. */
function adviceOn([first, ...others]: Undrawn[]): Diagnostic[] {
  if (!first) return [];
  const cause = `this note has no social card, as no font has ${sampleOf(first.missing)} of its title`;
  const count = others.length === 1 ? "1 other note lacks" : `${others.length} other notes lack`;
  const rest = others.length ? `. ${count} a card for want of a font too` : "";
  return [advice("site-folder", first.entry.note, `${cause}; ${HOW_TO_ADD}${rest}`)];
}

const sampleOf = (missing: string[]) => `the letters "${[...new Set(missing)].slice(0, 8).join(" ")}"`;
