import { cpSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { hashBytes } from "../../src/files/hash.js";
import { garden, makeFolder, removeFolder } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { edit, FIXED_FILES, filesOf, privateFiles, publicNotes } from "./folders.js";

// Each property takes the `build` to test, so that it can be shown to fail on one that is broken.

const SETTINGS = { tags: ["PYD"], url: "https://example.org/notes" };

/** The folders to try: their settings, their public and private files, and one change to them. */
export const PLAIN = { settings: {}, shown: publicNotes.map(filesOf), hidden: privateFiles, edit };

/** Calls `check` with a function that makes site folders, and removes them afterwards. */
async function withSites(build, own, check) {
  const folders = [];
  try {
    await check((files) => {
      folders.push(makeFolder());
      const site = garden({ ...FIXED_FILES, ...files }, folders.at(-1));
      const hashes = () =>
        Object.fromEntries(Object.entries(site.files()).map(([name, bytes]) => [name, hashBytes(bytes)]));
      return { ...site, hashes, build: (settings) => build({ ...SETTINGS, ...own, cwd: site.root, ...settings }) };
    });
  } finally {
    folders.forEach(removeFolder);
  }
}

export const privateNotesChangeNothing = (build, { settings, shown, hidden } = PLAIN) =>
  fc.asyncProperty(shown, hidden, hidden, (notes, some, others) =>
    withSites(build, settings, async (siteOf) => {
      const [alone, among] = [siteOf(notes), siteOf({ ...some, ...notes })];
      expect((await alone.build()).pages.length).toBeGreaterThan(0);
      await among.build();
      expect(among.hashes()).toEqual(alone.hashes());

      const deleted = Object.fromEntries(Object.keys(some).map((name) => [name, null]));
      among.write({ ...deleted, ...others, ...notes });
      await among.build();
      expect(among.hashes()).toEqual(alone.hashes());
    }),
  );

export const secretsAppearNowhere = (build, { settings, shown, hidden } = PLAIN) =>
  fc.asyncProperty(shown, hidden, (notes, others) =>
    withSites(build, settings, async (siteOf) => {
      const site = siteOf({ ...others, ...notes });
      const { pages } = await site.build();
      expect(pages.length).toBeGreaterThan(0);
      expect([
        ...leaks(site.out),
        ...leaks(site.path("/.roampress-cache")),
        ...leaks(site.out, "roampress-test-"),
      ]).toEqual([]);
    }),
  );

export const editedEqualsClean = (build, { settings, shown, edit } = PLAIN) =>
  fc.asyncProperty(
    shown,
    fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 }),
    (notes, rounds) =>
      withSites(build, settings, async (siteOf) => {
        const site = siteOf({ ...notes, "always.org": "#+filetags: :PYD:\n[[id:id0]] [[file:shown.png]]" });
        await site.build();
        for (const edits of rounds) {
          site.write(Object.fromEntries(edits));
          const clean = siteOf({});
          removeFolder(clean.root);
          cpSync(site.root, clean.root, { recursive: true });
          clean.write({ "/target": null, "/.roampress-cache": null });

          const [warm, cold] = [await site.build(), await clean.build({ cache: false })];
          expect(warm.pages.length).toBeGreaterThan(0);
          expect(warm).toEqual(cold);
          expect(site.hashes()).toEqual(clean.hashes());
        }
      }),
  );
