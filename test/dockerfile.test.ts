import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { nginxRoot, nodeRoot } from "./support/base-images.js";
import { crawl } from "./support/crawl.js";
import { filesIn, garden, note, ROOT, run, scratch } from "./support/garden.js";
import { leaks } from "./support/leaks.js";
import { get } from "./support/nginx.js";
import { freshClone, must } from "./support/package.js";
import { describeWith, eventually, freePort } from "./support/tools.js";

describeWith(["buildah", "nginx", "npm", "git", "ldd"], "the Dockerfile", () => {
  test("builds an image that serves the sample notes and holds no note source, as the one from init does", {
    timeout: 900_000,
  }, async ({ skip }) => {
    if (process.getuid() !== 0 && process.env.CI !== "true") skip("buildah's chroot isolation needs root");
    const store = scratch();
    const flags = ["--storage-driver", "vfs", "--root", join(store, "root"), "--runroot", join(store, "run")];
    const buildah = (...args) => must("buildah", [...flags, ...args]);

    for (const [name, root] of Object.entries({ node: await nodeRoot(), nginx: await nginxRoot() })) {
      chmodSync(root, 0o755);
      const container = await buildah("from", "scratch");
      await buildah("copy", container, root, "/");
      await buildah("config", "--env", "PATH=/usr/bin", "--env", "HOME=/root", container);
      await buildah("commit", "--rm", container, `localhost/base-${name}`);
    }
    const npmCache = join(await must("npm", ["config", "get", "cache"]), "_cacache");
    const bases = ["--build-arg", "NODE_IMAGE=localhost/base-node", "--build-arg", "NGINX_IMAGE=localhost/base-nginx"];
    await buildah(
      "bud",
      "--pull-never",
      "--isolation",
      "chroot",
      "--volume",
      `${npmCache}:/root/.npm/_cacache`,
      ...bases,
      "--tag",
      "site",
      await freshClone(),
    );

    const container = await buildah("from", "--pull-never", "site");
    const root = await buildah("mount", container);
    expect(Object.keys(filesIn(join(root, "var/www"))).filter((name) => /\.(?:org|md)$/.test(name))).toEqual([]);
    expect([existsSync(join(root, "site")), leaks(join(root, "var/www"), "spare key")]).toEqual([false, []]);

    expect(statSync(join(root, "docker-entrypoint.d/listen-on-ipv6.sh")).mode & 0o100).not.toBe(0);

    const own = garden({ "a.org": note("Mine"), "b.org": "SECRET" });
    await own.cli(["init", "--docker", "--url", "https://example.org/notes"]);
    await own.cli([]);
    await buildah("bud", "--pull-never", "--isolation", "chroot", ...bases, "--tag", "own", own.root);
    const served = join(await buildah("mount", await buildah("from", "--pull-never", "own")), "var/www/html");
    expect([existsSync(join(served, "notes/blogs/Mine.html")), leaks(served)]).toEqual([true, []]);

    // The container shares this machine's network, so it must listen on loopback, and not on port 80.
    const configuration = join(root, "etc/nginx/conf.d/default.conf");
    expect(readFileSync(configuration, "utf8")).toBe(readFileSync(join(ROOT, "nginx.conf"), "utf8"));
    const port = await freePort();
    writeFileSync(
      configuration,
      readFileSync(configuration, "utf8").replace("listen 80;", `listen 127.0.0.1:${port};`),
    );
    const nginx = run("buildah", [...flags, "run", "--isolation", "chroot", container, "nginx", "-g", "daemon off;"]);
    onTestFinished(async () => {
      const pid = join(root, "run/nginx.pid");
      if (existsSync(pid)) process.kill(Number(readFileSync(pid, "utf8")));
      else nginx.child.kill();
      await nginx;
    });

    const origin = `http://127.0.0.1:${port}`;
    await eventually(() => get(origin, "/"), "the container");
    expect(await crawl(origin)).toEqual({ pages: expect.arrayContaining(["/blogs/Brewing-Green-Tea"]), dead: [] });
  });
});
