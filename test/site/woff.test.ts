import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { fromWoff, toWoff } from "../../src/theme/woff.js";
import { ROOT } from "../support/garden.js";

// What zlib packs differs between builds of Node, so here it cannot pack.
vi.mock("node:zlib", async (original) => ({ ...(await original()), deflateSync: undefined }));

test("a font is packed without Node's zlib, and unpacks to what it was", () => {
  const file = "node_modules/@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff";
  const font = fromWoff(readFileSync(join(ROOT, file)));
  const packed = toWoff(font);
  expect(packed.length).toBeLessThan(font.length * 0.7);
  expect(fromWoff(packed).equals(font)).toBe(true);
});
