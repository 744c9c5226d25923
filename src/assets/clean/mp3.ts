import type { Cleaned } from "../asset.js";
import { type Source, textAt } from "../source.js";
import { cleanFlac } from "./flac.js";
import { withoutTags } from "./id3.js";

/** MP3 and AAC are bare frames of sound between their tags. Some programs tag FLAC in the same way. */
export function cleanMp3(source: Source): Cleaned {
  const sound = withoutTags(source);
  return textAt(source, sound.start, 4) === "fLaC" ? cleanFlac(source) : { pieces: [sound] };
}
