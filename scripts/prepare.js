// Runs before npm builds the package. It makes up for two things that `npm install --global git+…` gets wrong.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_execpath, npm_config_global_prefix, npm_package_name } = process.env;
const here = realpathSync(".");

// npm prepares its temporary clone with an install that inherits --global, and so gives the clone no dependencies.
if (!existsSync("node_modules/typescript")) {
  const flags = ["--global=false", "--location=project", "--include=dev", "--ignore-scripts", "--no-audit"];
  execFileSync(process.execPath, [npm_execpath, "ci", "--prefix", here, ...flags], { stdio: "inherit" });
}

// That install also puts a link to the clone where the package is about to be unpacked, and the clone is then deleted.
// Whatever had been unpacked there is lost. So package.json has `bundleDependencies`: npm unpacks a package that has
// any before it starts on the package's other dependencies.
if (npm_config_global_prefix && basename(here).startsWith("git-clone")) {
  for (const modules of ["lib/node_modules", "node_modules"]) {
    const home = join(npm_config_global_prefix, modules, npm_package_name);
    if (!existsSync(home) || !lstatSync(home).isSymbolicLink() || realpathSync(home) !== here) continue;
    unlinkSync(home);
    mkdirSync(home);
  }
}
