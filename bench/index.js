// npm run bench -- [NOTES] [--vault VAULT] [--before CLI] [--runs N] [--quick]. docs/performance.md has the method.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateImages, generateNotes, generateVault, multiply, notesIn } from "./generate.js";
import { medianNote, printGrowth } from "./growth.js";
import {
  asMegabytes,
  CLI,
  inTurns,
  isInstalled,
  memoryOfAll,
  printHeader,
  printRow,
  seconds,
  summarize,
  timed,
} from "./measure.js";
import * as peers from "./peers.js";
import { withQueries } from "./queries.js";
import { timeSaves } from "./serve.js";

const { values, positionals } = parseArgs({
  options: {
    runs: { type: "string", default: "7" },
    quick: { type: "boolean" },
    vault: { type: "string" },
    before: { type: "string" },
  },
  allowPositionals: true,
});
const RUNS = Number(values.runs);
const ALL = ["--all", "--drafts"];
const root = mkdtempSync(join(tmpdir(), "roampress-bench-"));

function folder(name) {
  mkdirSync(join(root, name), { recursive: true });
  return join(root, name);
}

const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const build = (site, args, cli = CLI) => timed(process.execPath, [cli, ...args], site);

function clear(site) {
  for (const name of ["target", ".roampress-cache"]) rmSync(join(site, name), { recursive: true, force: true });
}

function coldBuild(site, args, cli = CLI) {
  clear(site);
  return build(site, args, cli);
}

async function besidePeers(site, notes) {
  const median = medianNote(site, ALL);
  const { hugo, before, cold, unchanged, asked, edited, reading } = inTurns(
    {
      ...(isInstalled("hugo") && { hugo: peers.hugo(notes, folder("hugo")) }),
      ...(values.before && { before: () => coldBuild(site, ALL, given(values.before)) }),
      cold: () => coldBuild(site, ALL),
      unchanged: () => build(site, ALL),
      asked: () => build(site, ["check", median.file, "--json", ...ALL]),
      edited: () => median.save() && build(site, ALL),
      reading: peers.readOnly(notes, site),
    },
    RUNS,
  );
  const reload = summarize(await timeSaves(ALL, site, median, RUNS * 2 + 1));

  console.log(
    `${notesIn(notes).length} notes, ${availableParallelism()} cores, Node ${process.version}, medians of ${RUNS} runs.`,
  );
  printHeader("work", "time", "in H", "target", "peak memory");
  const row = (name, result, target = "") =>
    printRow(
      name,
      seconds(result),
      hugo ? (result.seconds / hugo.seconds).toFixed(2) : "",
      target,
      asMegabytes(result),
    );
  if (hugo) row("Hugo (H)", hugo);
  else console.log("Hugo is not installed, so there is no H.");
  row("only listing and reading the notes", reading);
  row("no cache and no output folder", cold, "4");
  if (before)
    row("the same, by the earlier release", before, `ours is ${(cold.seconds / before.seconds).toFixed(2)} ×, of 1.2`);
  row("again, nothing changed", unchanged, "0.6");
  row("`check` of one note, as an editor asks", asked, "the row above");
  row("again, one note edited", edited, "1.5");
  row("`serve`, from saving to the new text", reload, "0.25");
  if (!values.quick && isInstalled("emacs")) row("Emacs's org-publish, one run", peers.emacs(notes, folder("emacs"))());
}

async function amongPrivateNotes() {
  const [few, many] = [folder("few"), folder("many")];
  for (const site of [few, many]) generateNotes(join(site, "notes"), 100, "PYD");
  for (const site of [few, many]) await generateImages(join(site, "notes"));
  generateNotes(join(many, "notes/diary"), 10_000, "diary");
  const { alone, among, reading } = inTurns(
    {
      alone: () => coldBuild(few, ["--tag", "PYD"]),
      among: () => coldBuild(many, ["--tag", "PYD"]),
      reading: peers.readOnly(join(many, "notes/diary"), many),
    },
    RUNS,
  );
  const added = { seconds: among.seconds - alone.seconds };
  const ratio = `${(added.seconds / reading.seconds).toFixed(2)} × the ${seconds(reading)} of reading them`;
  printRow("10,000 private notes beside 100 public", `${seconds(added)} more`, ratio, "3 ×", asMegabytes(among));
}

async function tenTimes(site, notes) {
  const large = folder("large");
  await multiply(notes, join(large, "notes"), 10);
  const { once, ten } = inTurns(
    { once: () => coldBuild(site, ALL), ten: () => coldBuild(large, ALL) },
    Math.min(RUNS, 3),
  );
  clear(large);
  const memory = await memoryOfAll(process.execPath, [CLI, ...ALL], large);
  printRow(
    "ten times the notes, all different",
    seconds(ten),
    `${(ten.seconds / once.seconds).toFixed(2)} × the time`,
    "11 ×, 1 GB",
    `${asMegabytes(memory)} in all processes`,
  );
  await printGrowth(site, large, ALL, RUNS);
}

/** `--before` names the cli.js of an earlier release to compare with. */
function vault(name, fill) {
  const [site, notes] = [folder(name), folder(`${name}/notes`)];
  fill(notes);
  const { ours, hugo, before } = inTurns(
    {
      ours: () => coldBuild(site, ALL),
      ...(isInstalled("hugo") && { hugo: peers.hugo(notes, folder(`${name}-hugo`)) }),
      ...(values.before && { before: () => coldBuild(site, ALL, given(values.before)) }),
    },
    RUNS,
  );
  const against = (other) => (other ? (ours.seconds / other.seconds).toFixed(2) : "");
  printRow(
    `${notesIn(notes).length} notes of ${name}`,
    seconds(ours),
    hugo ? seconds(hugo) : "",
    against(hugo),
    against(before),
    "0.5",
  );
}

try {
  const [site, notes] = [folder("site"), folder("site/notes")];
  if (positionals[0]) cpSync(given(positionals[0]), notes, { recursive: true });
  else {
    generateNotes(notes, 500, "PYD");
    await generateImages(notes);
  }
  await besidePeers(site, notes);
  if (!values.quick) {
    printHeader("work", "time", "ratio", "target", "peak memory");
    await amongPrivateNotes();
    await tenTimes(site, notes);
    withQueries(folder("queries"), Math.min(RUNS, 3));
    printHeader("Markdown vault, from nothing", "time", "Hugo", "in Hugo's time", "of the time before", "target");
    vault("prose", (to) =>
      values.vault ? cpSync(given(values.vault), to, { recursive: true }) : generateVault(to, 300, false),
    );
    vault("math", (to) => generateVault(to, 300, true));
  }
} finally {
  rmSync(root, { recursive: true });
}
