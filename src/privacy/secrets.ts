import type { Place } from "../problems.js";
import type { Run } from "./runs.js";

/** Where a secret starts, and what kind it is. It holds nothing of the secret itself. */
export interface Secret extends Omit<Place, "column"> {
  what: string;
}

interface Rule {
  what: string;
  /** Its first group, or else all of it, is the secret. */
  pattern: RegExp;
  /** For a pattern that ordinary words fit too. */
  confirm?(secret: string): boolean;
}

/** Letters and digits that take turns, as they do in no name. */
const looksRandom = (secret: string) => (secret.match(/\d[a-z]|[a-z]\d/gi)?.length ?? 0) >= 3;

/** What documentation writes in place of a secret. */
const PLACEHOLDER = /example|your[-_]|redacted|placeholder|changeme|x{6}|0{12}/i;

/** What stands between the lines of a key: a break, perhaps escaped, and the marks of a quote, a string or a comment. */
const BREAK = String.raw`(?:\\+[rn]|<br\s*/?>|[^A-Za-z\d]){1,80}?`;
const ARMOUR = "-{4,5} ?BEGIN [A-Z\\d ]{0,30}PRIVATE KEY(?: BLOCK)? ?-{4,5}";
const ARMOUR_HEADER = String.raw`(?:Proc-Type|DEK-Info|Version|Comment): [^\n\\]{0,120}(?=[\n\\])`;

const RULES: Rule[] = [
  {
    what: "a private key",
    pattern: new RegExp(`${ARMOUR}(?:${BREAK}${ARMOUR_HEADER}){0,3}${BREAK}([A-Za-z\\d][A-Za-z\\d+/]{23})`, "g"),
  },
  { what: "a private key", pattern: /Private-Lines: \d+[^A-Za-z\d]{1,80}([A-Za-z\d+/]{24})/g },
  { what: "a private key", pattern: /AGE-SECRET-KEY-1[A-Z\d]{58}/g },
  { what: "a private key", pattern: /\b(?:Private|Preshared)Key ?= ?([A-Za-z\d+/]{43}=)/g },
  { what: "an AWS access key", pattern: /\bA[KS]IA[A-Z\d]{16}\b/g },
  { what: "a GitHub token", pattern: /\b(?:gh[pousr]_[A-Za-z\d]{36}|github_pat_\w{50})/g },
  { what: "a GitLab token", pattern: /\bgl(?:pat|rt|dt|ptt)-[\w-]{20}/g },
  { what: "a Slack token", pattern: /\b(?:xox[abeprs]|xapp)-\d+-[A-Za-z\d-]{10,}/g },
  { what: "a Slack webhook", pattern: /hooks\.slack\.com\/services\/T\w+\/B\w+\/(\w{20})/g },
  { what: "a Discord webhook", pattern: /discord(?:app)?\.com\/api\/webhooks\/\d+\/([\w-]{60})/g },
  { what: "a Telegram token", pattern: /:(?<=\d{8}:)AA[\w-]{33}(?![\w-])/g },
  { what: "a Stripe key", pattern: /\b[sr]k_live_[A-Za-z\d]{20}/g },
  { what: "a Google key", pattern: /\b(?:AIza[\w-]{35}(?![\w-])|GOCSPX-[\w-]{28}|ya29\.[\w-]{50})/g },
  { what: "an OpenAI or Anthropic key", pattern: /\bsk-(?:(?:proj|svcacct|admin|ant)-[\w-]{40}|[A-Za-z\d]{32})/g },
  { what: "an npm token", pattern: /\bnpm_[A-Za-z\d]{36}/g },
  { what: "a PyPI token", pattern: /\bpypi-AgE[\w-]{50}/g },
  { what: "a Hugging Face token", pattern: /\bhf_[A-Za-z\d]{34}\b/g },
  { what: "a SendGrid key", pattern: /\bSG\.[\w-]{22}\.[\w-]{43}/g },
  { what: "an access token", pattern: /\b(?:do[opr]_v1_|shp(?:at|ca|pa|ss)_|lin_api_|ntn_)[A-Za-z\d]{32}/g },
  { what: "an access token", pattern: /\b(?:dckr_pat_|tskey-[a-z]+-|hvs\.)([\w-]{24,})/g, confirm: looksRandom },
  { what: "a signed web token", pattern: /\beyJ[\w-]{10,500}\.eyJ[\w-]{10,}\.([\w-]{20})/g },
  { what: "an access token", pattern: /\bBearer ([\w.~+/-]{20,})/g, confirm: looksRandom },
  {
    what: "a password in an address",
    pattern: /:\/\/[\w.%+-]{0,64}:([^\s/@$<{[]{8,128})@[\w-]/g,
    confirm: (secret) => /\d/.test(secret) && /[a-z]/i.test(secret) && !/passw|secret/i.test(secret),
  },
  {
    what: "a key or a password",
    pattern:
      /(?:secret|token|passw(?:or)?d|(?:api|access|account|secret|private)[-_]?key)["']?[ \t]*(?:=>?|:=?|[ \t](?="))[ \t]*["']?([\w+/-]{20,})/gi,
    confirm: looksRandom,
  },
];

/** The keys and tokens in a text, one for a line at most. The runs are in order, since a key may span several. */
export function findSecrets(runs: Run[]): Secret[] {
  const text = runs.map((run) => run.text).join("\n");
  const hits = RULES.flatMap((rule) => hitsOf(rule, text));
  if (!hits.length) return [];

  const places = runs.flatMap(({ file, line, text }) => text.split("\n").map((_, at) => ({ file, line: line + at })));
  const rowOf = rowFinder(text);
  const byRow = new Map<number, string>();
  for (const { index, what } of hits) if (!byRow.has(rowOf(index))) byRow.set(rowOf(index), what);
  return places.flatMap((place, row) => {
    const what = byRow.get(row);
    return what ? { ...place, what } : [];
  });
}

function hitsOf({ what, pattern, confirm }: Rule, text: string): { index: number; what: string }[] {
  const hits = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const secret = match[1] ?? match[0];
    if (!PLACEHOLDER.test(secret) && (confirm?.(secret) ?? true)) hits.push({ index: match.index, what });
  }
  return hits;
}

/** Returns a function that counts the line breaks before an index. */
function rowFinder(text: string): (index: number) => number {
  const breaks = Array.from(text.matchAll(/\n/g), (match) => match.index);
  return (index) => {
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((breaks[middle] as number) < index) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}

/** Whether a file's text opens as that of a private key does. */
export const opensAsKey = (text: string) => new RegExp(`^\\s*${ARMOUR}`).test(text);
