import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { withSiteAbove } from "../config/find.js";
import { type Config, loadConfig, type Settings } from "../config/index.js";
import { didYouMean } from "../config/suggest.js";
import { holdSite, holdSiteFolder } from "../output/hold.js";
import { VERSION } from "../package.js";
import { error, problemsOf } from "../problems.js";
import { failedReport } from "../run/report.js";
import { conclude, manner, type Outcome, tellOfWaiting } from "./terminal.js";

const EXAMPLES = `
Examples:
  publish --tag PYD                        publish the notes tagged PYD, from notes/ to target/
  publish --tag blog --notes ~/org-roam    the same for another tag and folder
  publish check --tag PYD                  see what would become public
  publish check notes/tea.org --tag PYD    see whether one note is public, and why
  publish init --tag blog --notes ~/org    keep the settings in publish.toml
  publish import ~/old-site/public         keep an old site's addresses
  publish new "Brewing Green Tea"          start a draft
  publish serve --drafts --open            write with a live preview
  publish deploy me@example.org:/var/www/html --url https://example.org --dry-run`;

const program = new Command("publish")
  .description("Publish the tagged part of a private folder of notes as a website.")
  .version(VERSION)
  .option("--tag <tag>", "publish the notes with this tag (repeat for any of several)", (tag, tags: string[] = []) => [
    ...tags,
    tag,
  ])
  .option("--all", "publish every note that is not marked private")
  .option("--notes <dir>", "the folder of notes (default: notes)")
  .option("--out <dir>", "the folder to write the site to (default: target)")
  .option("--url <url>", "the site's public address, which may have a path")
  .option(
    "--dialect <name>",
    "the tool that wrote the notes: ox-hugo, logseq, obsidian or org-roam-v1",
    (name, names: string[] = []) => [...names, name],
  )
  .option("--drafts", "include drafts")
  .option("--strict", "fail on any warning that is more than advice")
  .option("--allow-empty", "build or deploy a site that has no notes, to withdraw the last one")
  .option("--json", "print a report as JSON")
  .addOption(new Option("-q, --quiet", "print nothing unless something fails").conflicts("verbose"))
  .option("--verbose", "on a terminal, print every warning and row, and not a few of each kind")
  .option("--no-cache", "neither read nor write the cache")
  .option("--config <file>", "the configuration file (default: publish.toml, here or in a folder above)")
  .addHelpText("after", EXAMPLES)
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => {} })
  .exitOverride()
  .helpCommand(true)
  .hook("preAction", () => {
    const { json = false, quiet = false, verbose = false } = program.opts();
    Object.assign(manner, { json, quiet, verbose });
  });

function settings(): Settings {
  const { tag, json, quiet, verbose, cache, ...rest } = program.opts();
  return { ...rest, tags: tag, cache };
}

const config = (): Config => loadConfig(withSiteAbove(settings()));

const holding = { load: config, onWait: tellOfWaiting };

async function run(command: () => Promise<Outcome | undefined> | Outcome): Promise<void> {
  const outcome = await command();
  if (outcome) conclude(outcome);
}

const build = () => run(async () => holdSite(holding, (await import("./build.js")).buildCommand));

program.action(build);

program.command("build").description("build the site, as publish does with no command").action(build);

program
  .command("check")
  .description("write nothing; show what would become public, and every problem")
  .argument("[files...]", "notes to explain: whether each is public, by which line or rule, and its public text")
  .option("--as-public", "answer as if those notes had the tag")
  .option("--stdin", "judge the text on standard input in place of the one note's own")
  .option("--plugins", "run the site's plugins (default: only when no notes are named)")
  .option("--no-plugins", "do not run the site's plugins")
  .action((files: string[], options) =>
    run(async () =>
      files.length || options.asPublic || options.stdin
        ? (await import("./explain.js")).explainCommand(config(), files, options)
        : (await import("./check.js")).checkCommand(config(), options),
    ),
  );

program
  .command("serve")
  .description("preview on 127.0.0.1, and reload the browser on each change")
  .option("--port <number>", "the port, or 0 for any free one", portNumber, 8080)
  .option("--open", "open the site in the browser")
  .action((options) => run(async () => (await import("./serve.js")).serveCommand(config, options)));

program
  .command("deploy")
  .description("build, then copy the site to a server with rsync")
  .argument("[destination]", "user@host:/path, or a local path (default: deploy in publish.toml)")
  .option("--dry-run", "list what would appear, change and vanish, and send nothing")
  .option("--adopt", "take over a destination that holds other files, and delete them")
  .option("--yes", "do not ask before pages appear or vanish (with no terminal, it never asks)")
  .action((destination, options) =>
    run(async () => {
      const { deployCommand } = await import("./deploy.js");
      return holdSite(holding, (site) => deployCommand(site, destination, options));
    }),
  );

program
  .command("init")
  .description("start a site here: write publish.toml, and overwrite nothing")
  .option("--theme", "also copy the theme to templates/, to edit")
  .option("--nginx", "also write nginx.conf")
  .option("--docker", "also write nginx.conf and a Dockerfile")
  .action((extras) => run(async () => (await import("./init.js")).initCommand(settings(), extras)));

program
  .command("new")
  .description("start a draft, in the format and manner of most of the notes")
  .argument("<title...>")
  .action((words) => run(async () => (await import("./new.js")).newCommand(config(), words)));

program
  .command("import")
  .description("keep the addresses of a site that another tool built")
  .argument("<old>", "the folder of the built site")
  .option("--dry-run", "list what would be recorded, and write nothing")
  .action((old, options) =>
    run(async () => {
      const { importCommand } = await import("./import.js");
      const work = (current: Config) => importCommand(current, old, options);
      const outcome = await (options.dryRun ? work(config()) : holdSiteFolder(holding, work));
      return { ...outcome, isAnswer: options.dryRun };
    }),
  );

function portNumber(written: string): number {
  if (!/^\d+$/.test(written) || Number(written) > 65_535)
    throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(written);
}

export async function main(): Promise<void> {
  // A reader such as `head` may go away before all is printed.
  process.stdout.on("error", () => {});

  try {
    await program.parseAsync();
  } catch (thrown) {
    if (!(thrown instanceof CommanderError) || thrown.exitCode !== 0) {
      const problems =
        thrown instanceof CommanderError ? [error("usage", null, usageMessage(thrown))] : problemsOf(thrown);
      manner.json = process.argv.includes("--json");
      conclude({ report: failedReport(problems, process.cwd()) });
    }
  }
}

function usageMessage({ code, message }: CommanderError): string {
  const commands = program.commands.map((command) => command.name());
  const [word = ""] = program.args;
  if (code === "commander.excessArguments" && !commands.includes(word)) {
    return `unknown command "${word}".${didYouMean(word, commands)} The commands are: ${commands.join(", ")}. See publish --help`;
  }
  return `${message
    .replace(/^error: /, "")
    .replace(/\n/g, " ")
    .replace(/\.$/, "")}. See publish --help`;
}
