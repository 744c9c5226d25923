import { gunzipSync } from "node:zlib";
import { filesIn } from "./garden.js";

/** The files under `folder` that hold `word`, in any case: in their names, their bytes, or what they decompress to. */
export function leaks(folder, word = "SECRET") {
  const holds = (text) => text.toLowerCase().includes(word.toLowerCase());
  const readable = (bytes) => (bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes).toString("utf8");
  return Object.entries(filesIn(folder)).flatMap(([name, bytes]) =>
    holds(name) || holds(readable(bytes)) ? [name] : [],
  );
}
