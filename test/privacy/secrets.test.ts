import { generateKeyPairSync } from "node:crypto";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findSecrets } from "../../src/privacy/secrets.js";
import { built, filesIn, garden, markdown, note } from "../support/garden.js";

/** Put together here, so that no scanner takes this file for a leak. */
const random = (length) => "q7Zk2Vb9Lm4Xc8Rt1Hn5".repeat(9).slice(0, length);
const TOKEN = `ghp_${random(36)}`;
const { privateKey, publicKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
const PEM = privateKey.export({ type: "pkcs8", format: "pem" });
const LOCKED = privateKey.export({ type: "sec1", format: "pem", cipher: "aes-128-cbc", passphrase: "tea" });
const behind = (prefix, text) => text.trimEnd().replace(/^/gm, prefix);

const found = (text) => findSecrets([{ file: "a", line: 1, text }]);
const advised = ({ diagnostics }) =>
  diagnostics.filter(({ code }) => code === "secret").map(({ file, line }) => `${file}:${line}`);

describe("the finder", () => {
  test.each([
    ["a key", PEM],
    ["a key with a passphrase", LOCKED],
    ["a key in results", behind(": ", LOCKED)],
    ["a key in a quote", behind("> > ", PEM)],
    ["a key in JSON", JSON.stringify({ key: PEM })],
    ["a key with a passphrase in JSON", JSON.stringify({ key: LOCKED })],
    ["a key on one line", PEM.replaceAll("\n", " ")],
    ["a PGP key", `-----BEGIN PGP ${"PRIVATE"} KEY BLOCK-----\nVersion: 2\n\n${random(64)}`],
    ["an age key", `AGE-SECRET-KEY-1${random(58).toUpperCase()}`],
    ["a WireGuard key", `PrivateKey = ${random(43)}=`],
    ["AWS's identifier", `AKIA${random(16).toUpperCase()}`],
    ["AWS's secret", `aws_secret_access_key = ${random(40)}`],
    ["GitHub's", `=${TOKEN}=`],
    ["GitLab's", `glpat-${random(20)}`],
    ["Slack's", `xoxb-${"1234567890"}-${random(24)}`],
    ["Stripe's", `sk_live_${random(24)}`],
    ["Google's", `https://example.org/?key=AIza${random(35)}`],
    ["Anthropic's", `sk-ant-api03-${random(90)}`],
    ["Telegram's", `bot123456789:AA${random(33)}/getMe`],
    ["a web token", `eyJ${random(17)}.eyJ${random(40)}.${random(43)}`],
    ["a header", `curl -H "Authorization: Bearer ${random(32)}"`],
    ["a database's address", `postgres://ann:${random(12)}@db.example.org/tea`],
    ["a setting in Emacs", `(setq tea-api-key "${random(32)}")`],
  ])("knows %s", (_, text) => expect(found(text)).toMatchObject([{ line: 1 }]));

  test.each([
    publicKey.export({ type: "spki", format: "pem" }),
    `${PEM.split("\n")[0]}\n...\n${PEM.split("\n").at(-2)}`,
    `It starts with ${PEM.split("\n")[0]}, as https://example.org/docs/keys/formats/private/pem says.`,
    `AKIA${"IOSFODNN7EXAMPLE"} ghp_${"x".repeat(36)} Bearer YOUR_ACCESS_TOKEN_GOES_HERE`,
    "postgres://user:password@localhost:5432/db https://example.org:8080/@ann",
    "token = tokenizer_for_utf8_and_base64_text(input); password: process.env.PASSWORD",
    "commit 3f786850e387550fdab836ed7e6dc881de23001b, a task-that-has-a-very-long-name-in-which-nothing-is-secret",
  ])("is silent on %j", (text) => expect(found(text)).toEqual([]));

  test("gives the file and the line, across runs and inside one, and nothing of the secret", () => {
    const key = PEM.split("\n").map((text, at) => ({ file: "b", line: 20 + at, text }));
    expect(findSecrets([{ file: "a", line: 4, text: `one\ntwo\ntoken: ${TOKEN}\n` }, ...key])).toEqual([
      { file: "a", line: 6, what: "a GitHub token" },
      { file: "b", line: 20, what: "a private key" },
    ]);
  });
});

test("a secret in public text draws advice on every build, which passes --strict and never prints it", async () => {
  const site = garden({
    "a.org": note(
      "A",
      `#+begin_src sh\nexport T=${TOKEN}\n#+end_src\n\n${behind(": ", PEM)}\n#+include: "run.sh" src sh`,
    ),
    "b.md": markdown(`%%\ngone\n%%\n\n${behind("> ", PEM)}`),
    "c.md": markdown("```sh file=run.sh\n```"),
    "run.sh": `true\nT=${TOKEN}`,
  });
  for (const other of ["cold", "cold", "edited"]) {
    const report = await site.write({ "d.org": note("D", other) }).build({ strict: true });
    expect(advised(report)).toEqual([
      "notes/a.org:4",
      "notes/a.org:7",
      "notes/a.org:12",
      "notes/b.md:8",
      "notes/c.md:4",
    ]);
    expect(report.pages).toHaveLength(4);
    expect(JSON.stringify(report)).not.toContain(random(8));
  }
});

test("so does one in a description", async () => {
  expect(advised(await built({ "a.md": markdown("Tea.", `description: ${TOKEN}`) }))).toEqual(["notes/a.md:1"]);
});

test("a secret in hidden text draws no advice, and is not cached", async () => {
  const site = await built({
    "a.org": note("A", `# ${TOKEN}\n#+begin_src sh :exports none\n${TOKEN}\n#+end_src\n* Keys :private:\n${PEM}`),
    "b.md": markdown(`%% ${TOKEN} %%`),
    "c.org": TOKEN,
  });
  expect(site.codes).toEqual([]);
  expect(Object.values(filesIn(join(site.root, ".roampress-cache"))).join()).not.toContain(TOKEN);
});

test("a note that allow names draws the advice only once it is embedded", async () => {
  const notes = { "a.md": markdown("![[used]]"), "parts/used.md": TOKEN, "parts/unused.md": TOKEN };
  expect(advised(await built(notes, { allow: ["notes/parts"] }))).toEqual(["notes/parts/used.md:1"]);
});

test.each([
  ["id_ecdsa", PEM],
  ["server.key", `${PEM.split("\n")[0]}\nshort`],
  ["both.pem", `${publicKey.export({ type: "spki", format: "pem" })}${LOCKED}`],
  ["key.der", privateKey.export({ type: "pkcs8", format: "der" })],
  ["curve.der", privateKey.export({ type: "sec1", format: "der" })],
  ["account.json", JSON.stringify({ key: PEM })],
  ["windows.ps1", Buffer.from(`\ufeff$t = "${TOKEN}"`, "utf16le")],
  ["vault.kdbx", Buffer.from("03d9a29a67fb4bb50000", "hex")],
])("the linked file %s is not copied, with advice", async (name, content) => {
  const site = await built({ "a.org": note("A", `[[file:${name}]]`), [name]: content }, { strict: true });
  expect([site.assets, site.codes, advised(site)]).toEqual([[], ["secret"], ["notes/a.org:3"]]);
});

test("a public key is copied", async () => {
  const site = await built({
    "a.org": note("A", "[[file:a.pem]] [[file:a.der]]"),
    "a.pem": publicKey.export({ type: "spki", format: "pem" }),
    "a.der": publicKey.export({ type: "spki", format: "der" }),
  });
  expect([site.assets.length, site.codes]).toEqual([2, []]);
});
