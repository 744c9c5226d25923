import { deeper, spend } from "./budget.js";
import type { NoteFacts } from "./facts.js";
import type { Run } from "./language.js";
import type { Shown, ShownItem } from "./result.js";
import { entriesOf, is, type Link, linkTo, type Url, type Value } from "./values.js";

const WIKILINK = String.raw`!?\[\[[^[\]\n]*\]\]`;
const WEB_LINK = String.raw`!?\[[^[\]\n]*\]\(https?://[^\s()[\]]+\)`;
const BARE_ADDRESS = String.raw`(?<!\S)https?://[^\s<>"()[\]]*[\w/](?=[.,;:!?]?(?:\s|$))`;
const LINK_IN_TEXT = new RegExp(`(${WIKILINK}|${WEB_LINK}|${BARE_ADDRESS})`);

function showLink({ note, target, subpath, display, embed, from }: Link): Shown {
  const name = note?.title ?? target;
  const text = display ?? (subpath ? `${name} > ${subpath}` : name);
  return { kind: "link", note: note?.id ?? null, text, target, subpath, embed, from };
}

/** An address that could run a script is only text. */
function showUrl({ url, text, image }: Omit<Url, "type">): Shown {
  return /^(https?:\/\/|mailto:)/i.test(url) ? { kind: "url", url, text, image } : { kind: "text", text };
}

/** Queries build links by joining texts, so a link in a text counts. No other markup does. */
function showText(text: string, from: NoteFacts, run: Run): Shown {
  spend(text.length);
  const parts = text.split(LINK_IN_TEXT).flatMap((part, index): Shown[] => {
    if (index % 2 === 0) return part ? [{ kind: "text", text: part }] : [];
    if (part.startsWith("http")) return [showUrl({ url: part, text: part, image: false })];
    const embed = part.startsWith("!");
    const bare = embed ? part.slice(1) : part;
    if (bare.startsWith("[[")) return [showLink(run.vault.link(bare.slice(2, -2), from, embed))];
    const [label = "", url = ""] = bare.slice(1, -1).split("](");
    return [showUrl({ url, text: label, image: embed })];
  });
  return parts.length > 1 ? { kind: "parts", parts } : (parts[0] ?? { kind: "text", text });
}

export function showItem(note: NoteFacts, index: number, run: Run): ShownItem {
  const item = note.items[index];
  const children: ShownItem[] = [];
  // An item's descendants follow it without a gap.
  for (let next = index + 1; (note.items[next]?.parent ?? -1) >= index; next++) {
    spend();
    if (note.items[next]?.parent === index) children.push(deeper(() => showItem(note, next, run)));
  }
  const text = showText(item?.text ?? "", note, run);
  return { kind: "item", note: note.id, index, status: item?.status ?? null, text, children };
}

export function show(value: Value, run: Run): Shown {
  spend(10);
  const inner = (each: Value) => deeper(() => show(each, run));
  if (value === null) return { kind: "empty" };
  if (is(value, "boolean")) return { kind: "check", checked: value };
  if (is(value, "string")) return showText(value, run.here, run);
  if (is(value, "link")) return showLink(value);
  if (is(value, "url")) return showUrl(value);
  if (is(value, "array")) return { kind: "list", items: value.map(inner) };
  if (is(value, "object")) {
    if (value.item) return showItem(value.item.note, value.item.index, run);
    if (value.note) return showLink(linkTo(value.note));
    return { kind: "object", entries: entriesOf(value).map(([key, each]) => ({ key, value: inner(each) })) };
  }
  const text = run.language.text(value);
  const order = typeof value === "function" ? Number.NaN : Number(value);
  return Number.isFinite(order) ? { kind: "text", text, order } : { kind: "text", text };
}
