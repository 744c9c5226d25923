import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { makeFolder, ROOT, removeFolder, run } from "./garden.js";
import { eventually, freePort, which } from "./tools.js";

/** One request, sent exactly as written: `fetch` would tidy the path, follow redirects and decompress. */
export function get(origin, path, headers = {}, method = "GET") {
  return new Promise((resolve, reject) => {
    const { hostname, port } = new URL(origin);
    const sent = request({ hostname, port, path, headers, method, agent: false }, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
    });
    sent.on("error", reject).end();
  });
}

/** The project's nginx.conf, with only its port and root changed, in a real nginx on loopback. */
export async function startNginx(root, { ipv6 = false } = {}) {
  const folder = makeFolder();
  const port = await freePort();
  const server = readFileSync(join(ROOT, "nginx.conf"), "utf8")
    .replace("listen 80;", `listen 127.0.0.1:${port};`)
    .replace("root /var/www/html;", `root ${root};`);
  const types = /--conf-path=(\S+)\/nginx\.conf/.exec((await run(which("nginx"), ["-V"])).stderr)?.[1] ?? "/etc/nginx";
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${folder};`);
  const http = `include ${types}/mime.types; default_type application/octet-stream; access_log off; ${temporary.join(" ")}`;
  const main = `daemon off; master_process off; pid ${folder}/pid; error_log stderr; events {} http { ${http}\n${server} }`;
  writeFileSync(join(folder, "nginx.conf"), main);
  mkdirSync(join(folder, "conf.d"));
  if (ipv6) writeFileSync(join(folder, "conf.d/ipv6.listen"), `listen [::1]:${port};`);

  const nginx = run(which("nginx"), ["-p", folder, "-e", "stderr", "-c", join(folder, "nginx.conf")]);
  const origin = `http://127.0.0.1:${port}`;
  const failed = nginx.then(({ stderr }) => Promise.reject(new Error(`nginx stopped: ${stderr}`)));
  await Promise.race([eventually(() => get(origin, "/"), "nginx"), failed]);
  return {
    origin,
    async stop() {
      nginx.child.kill();
      await nginx;
      removeFolder(folder);
    },
  };
}
