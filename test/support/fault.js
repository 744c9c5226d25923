// Loaded into the command with --import. FAULT is "kill:N" or "ENOSPC:N" for the Nth write, or "EACCES:NAME" for a read.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const [fault, when] = process.env.FAULT.split(":");
const failure = (path) => Object.assign(new Error(fault), { code: fault, path });
let count = 0;

function wrap(name, before) {
  const real = fs[name];
  fs[name] = (...args) => {
    before(real, ...args);
    return real(...args);
  };
}

if (fault === "EACCES") {
  for (const name of ["readFileSync", "openSync", "readdirSync"]) {
    wrap(name, (_, path) => {
      if (String(path).endsWith(when)) throw failure(path);
    });
  }
} else {
  for (const name of fault === "kill" ? ["writeFileSync", "renameSync", "rmSync"] : ["writeFileSync"]) {
    wrap(name, (real, path, content) => {
      if (++count !== Number(when)) return;
      if (name === "writeFileSync") real(path, content.slice(0, content.length >> 1));
      if (fault === "kill") process.kill(process.pid, "SIGKILL");
      throw failure(path);
    });
  }
}
syncBuiltinESMExports();
