import type { Finding } from "../asset.js";
import { type Source, textAt } from "../source.js";
import { inspectEmbedded } from "./embedded.js";
import { field } from "./findings.js";

const headerFields = (source: Source, pattern: RegExp) =>
  [...textAt(source, 0, 2 ** 20).matchAll(pattern)].flatMap(([, name = "", value = ""]) => field(name, value));

export const inspectRtf = (source: Source): Finding[] =>
  headerFields(source, /\{(?:\\\*)?\\(title|subject|author|operator|company|manager|keywords|doccomm) ([^{}]*)/g);

export const inspectPostScript = (source: Source): Finding[] => [
  ...headerFields(source, /^%%(For|Title|Copyright):(.*)/gm),
  ...inspectEmbedded(source),
];
