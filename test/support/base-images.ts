import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "./garden.js";
import { must } from "./package.js";
import { which } from "./tools.js";

/** A root file system with this machine's own copies of `programs` in /usr/bin, and the libraries that they need. */
async function rootWith(programs) {
  const root = scratch();
  for (const folder of ["usr/bin", "tmp", "etc", "root"]) mkdirSync(join(root, folder), { recursive: true });
  symlinkSync("usr/bin", join(root, "bin"));
  for (const [name, path] of Object.entries(programs)) {
    cpSync(realpathSync(path), join(root, "usr/bin", name));
    const libraries = (await must("ldd", [realpathSync(path)])).match(/\/\S+/g);
    for (const library of libraries) cpSync(realpathSync(library), join(root, library));
  }
  writeFileSync(join(root, "etc/passwd"), "root:x:0:0::/root:/bin/sh\nnobody:x:65534:65534::/:/bin/false\n");
  writeFileSync(join(root, "etc/group"), "root:x:0:\nnogroup:x:65534:\n");
  return root;
}

/** Stands in for the `node` image. */
export async function nodeRoot() {
  const root = await rootWith({ node: process.execPath, sh: which("sh"), env: which("env") });
  cpSync(dirname(dirname(realpathSync(which("npm")))), join(root, "usr/lib/npm"), { recursive: true });
  symlinkSync("../lib/npm/bin/npm-cli.js", join(root, "usr/bin/npm"));
  // npm reaches the registry as it does on this machine.
  const [registry, cafile] = await Promise.all(
    ["registry", "cafile"].map((key) => must("npm", ["config", "get", key])),
  );
  if (existsSync(cafile)) cpSync(realpathSync(cafile), join(root, "etc/ca.pem"));
  const settings = [
    `registry=${registry}`,
    "prefer-offline=true",
    "audit=false",
    existsSync(cafile) ? "cafile=/etc/ca.pem" : "",
  ];
  writeFileSync(join(root, "root/.npmrc"), settings.join("\n"));
  // sharp asks for these by name when it loads.
  const system = dirname((await must("ldd", [process.execPath])).match(/\/\S+\/libc\.so\S*/)[0]);
  for (const name of ["libresolv.so.2", "librt.so.1"].filter((each) => existsSync(join(system, each))))
    cpSync(realpathSync(join(system, name)), join(root, system, name));
  return root;
}

/** Stands in for the `nginx` image: a main configuration that includes conf.d/, and workers that are not root. */
export async function nginxRoot() {
  const root = await rootWith({ nginx: which("nginx") });
  for (const folder of ["etc/nginx/conf.d", "var/lib/nginx", "var/log/nginx", "run"])
    mkdirSync(join(root, folder), { recursive: true });
  cpSync("/etc/nginx/mime.types", join(root, "etc/nginx/mime.types"));
  const http = "include mime.types; access_log off; include /etc/nginx/conf.d/*.conf;";
  writeFileSync(
    join(root, "etc/nginx/nginx.conf"),
    `user nobody nogroup; pid /run/nginx.pid; events {} http { ${http} }\n`,
  );
  return root;
}
