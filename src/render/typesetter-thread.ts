// The Typesetter's thread. It gets documents' contents, and answers null with all that it has typeset.
import { on } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Content } from "../document/document.js";
import { highlightCode } from "./code.js";
import { typesetMath } from "./math/index.js";
import { typeset } from "./typeset.js";

const port = parentPort as MessagePort;

for await (const [content] of on(port, "message")) {
  if (!content) break;
  const { body } = JSON.parse(content) as Content;
  await typesetMath(body, () => {});
  await highlightCode(body);
}
port.postMessage(typeset);
