// Runs the real rsync, and prints what openrsync would: no deletions, itemized folders with no slash, nine flags, and
// a listing whose sizes have no commas and are blank when 0.
import { spawnSync } from "node:child_process";

const args = process.argv.slice(2);
const { stdout, status } = spawnSync(process.env.REAL_RSYNC, args, {
  encoding: "utf8",
  stdio: ["inherit", "pipe", "inherit"],
});
const size = (written) => written.replace(/\D/g, "").replace(/^0$/, "").padStart(11);
process.stdout.write(
  args.includes("--list-only")
    ? stdout.replace(/^(\S{10}) +(\S+)/gm, (_, mode, written) => `${mode} ${size(written)}`)
    : stdout.replace(/^\*deleting.*\n|\/$/gm, "").replace(/^(\S{9})\S\S /gm, "$1 "),
);
process.exitCode = status;
