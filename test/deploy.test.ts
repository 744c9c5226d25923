import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { filesIn, garden, makeFolder, note, ROOT, removeFolder, run, scratch } from "./support/garden.js";
import { png } from "./support/images.js";
import { describeWith, eventually, freePort, which } from "./support/tools.js";

const FLAGS = ["--tag", "PYD", "--url", "https://example.org"];

/** An environment in which `rsync` is a script. It finds the real one in $REAL_RSYNC. */
function standIn(script) {
  const folder = scratch();
  writeFileSync(join(folder, "rsync"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { PATH: folder + delimiter + process.env.PATH, REAL_RSYNC: which("rsync") };
}

const openrsync = () => standIn(`exec "${process.execPath}" "${join(ROOT, "test/support/openrsync.js")}" "$@"`);

/** The tests for one way of reaching a destination. `reach` gives its address and the environment that it needs. */
function deployTests(reach) {
  async function setUp() {
    const site = garden({
      "a.org": note("A", "One.\n\nTwo."),
      "b.org": note("Bé", "[[file:x.png]]"),
      "x.png": await png(),
    });
    const www = join(scratch(), "www");
    const [address, env] = reach(www);
    const put = (name, text) => {
      mkdirSync(join(www, name, ".."), { recursive: true });
      writeFileSync(join(www, name), text);
    };
    return { site, www, put, deploy: (...args) => site.cli(["deploy", address, ...FLAGS, ...args], { env }) };
  }

  test("only changes travel, removed pages go, and .well-known survives", async () => {
    const { site, www, put, deploy } = await setUp();
    put(".well-known/acme-challenge/token", "t");
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    const token = { ".well-known/acme-challenge/token": Buffer.from("t") };
    expect(filesIn(www)).toEqual({ ...site.files(), ...token });
    expect(["", "blogs", "blogs/A.html"].map((name) => statSync(join(www, name)).mode & 0o777)).toEqual([
      0o755, 0o755, 0o644,
    ]);

    const untouched = statSync(join(www, "404.html"));
    site.write({ "a.org": note("A", "One.\n\nSix."), "b.org": "#+title: Bé", "/target": null });
    const before = Object.keys(filesIn(www));
    const { stdout } = await deploy();
    expect(filesIn(www)).toEqual({ ...site.files(), ...token });
    expect(stdout).toContain(`, ${before.filter((path) => !existsSync(join(www, path))).length} removed`);
    expect([existsSync(join(www, "blogs/Bé.html")), existsSync(join(www, "images"))]).toEqual([false, false]);
    expect(statSync(join(www, "404.html"))).toMatchObject({ ino: untouched.ino, mtimeMs: untouched.mtimeMs });
  });

  test("--dry-run lists what would appear, change and vanish, and sends nothing", async () => {
    const { site, www, deploy } = await setUp();
    expect((await deploy("--dry-run")).stdout).toContain("appear  blogs/A.html");
    expect(existsSync(www)).toBe(false);
    await deploy();
    const before = filesIn(www);
    site.write({ "a.org": note("A", "Changed."), "b.org": null, "c.org": note("C") });
    const { stdout } = await deploy("--dry-run");
    for (const line of ["appear  blogs/C.html", "change  blogs/A.html", "vanish  blogs/Bé.html"])
      expect(stdout).toContain(line);
    expect(filesIn(www)).toEqual(before);
  });

  test("the root keeps its mode, and Debian's page and our sites in subfolders stay, even with --adopt", async () => {
    const { site, www, put, deploy } = await setUp();
    const others = [
      "index.nginx-debian.html",
      ...["tea", "old/[a]"].flatMap((at) => [`${at}/.roampress-files`, `${at}/x`]),
    ];
    for (const name of others) put(name, "");
    const kept = filesIn(www);
    chmodSync(www, 0o2775);
    site.write({ "/static/top.txt": "", "/static/gone/a.txt": "" });
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    put("old/a/stranger", "");
    site.write({ "/static": null });
    expect(await deploy("--adopt")).toMatchObject({ status: 0, stderr: "" });
    expect(filesIn(www)).toEqual({ ...site.files(), ...kept });
    expect(statSync(www).mode & 0o7777).toBe(0o2775);

    site.write({ "/static/tea/x": "ours" });
    expect(await deploy("--adopt")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("another roampress site"),
    });
    expect(filesIn(www)["tea/x"]).toHaveLength(0);
  });

  test("a stranger's empty folders stay, until --adopt", async () => {
    const { site, www, deploy } = await setUp();
    const theirs = ["uploads/2024", "images/[theirs]"];
    for (const folder of theirs) mkdirSync(join(www, folder), { recursive: true });
    const remaining = () => theirs.filter((folder) => existsSync(join(www, folder)));
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    site.write({ "b.org": null });
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    expect([remaining(), filesIn(www)]).toEqual([theirs, site.files()]);
    expect((await deploy("--adopt")).status).toBe(0);
    expect(["uploads", "images"].filter((folder) => existsSync(join(www, folder)))).toEqual([]);
  });

  test("shared folders stay shared, and new ones become so", async () => {
    const { www, deploy } = await setUp();
    mkdirSync(join(www, "blogs"), { recursive: true });
    mkdirSync(join(www, "tags"), { mode: 0o700 });
    for (const folder of ["", "blogs"]) chmodSync(join(www, folder), 0o2775);
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    const modes = ["", "blogs", "images", "tags"].map((folder) => statSync(join(www, folder)).mode & 0o7777);
    expect(modes).toEqual([0o2775, 0o2775, 0o2775, 0o2775]);
  });

  test("a destination with a stranger's file is refused, until --adopt", async () => {
    const { site, www, put, deploy } = await setUp();
    for (const name of ["index.html", "later/shop.php"]) {
      put(name, name === "index.html" ? "theirs" : "");
      const before = filesIn(www);
      expect(await deploy()).toMatchObject({ status: 1, stderr: expect.stringMatching(`${name}.*--adopt`) });
      expect(filesIn(www)).toEqual(before);
      expect((await deploy("--adopt")).status).toBe(0);
      expect(filesIn(www)).toEqual(site.files());
    }
  });
}

describeWith(["rsync"], "deploying with an rsync that prints as openrsync does", () => {
  deployTests((www) => [www, openrsync()]);
});

describeWith(["rsync"], "deploying to a folder", () => {
  deployTests((www) => [www, {}]);

  test.each([
    ["nothing", "exit 0"],
    ["a line that cannot be read", 'echo "drwxr-xr-x 64 2025/01/01 00:00:00 ."; echo "shop.php"; exit 0'],
    ["a failure", "exit 23"],
  ])("a listing that gives %s is refused, even with --adopt", async (_, answer) => {
    const site = garden({ "a.org": note("A"), "/www/shop.php": "theirs" });
    const env = standIn(`case "$*" in *--list-only*) ${answer};; esac; exec "$REAL_RSYNC" "$@"`);
    expect(await site.cli(["deploy", "www", ...FLAGS, "--adopt"], { env })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cannot tell what|rsync failed/),
    });
    expect(Object.keys(filesIn(site.path("/www")))).toEqual(["shop.php"]);
  });

  test("a stranger's symbolic link is seen, and so is any name", async () => {
    const site = garden({ "a.org": note("A"), "/www/ index.html": "", "/www/a\nb": "x".repeat(5000) });
    symlinkSync("gone", site.path("/www/link"));
    expect((await site.cli(["deploy", "www", ...FLAGS])).stderr).toContain("( index.html, a\nb, link)");
  });

  test("--adopt deletes a file of any name", async () => {
    const site = garden({ "a.org": note("A") });
    const names = ["a\nb", "#c", "- d", "e*[f]\\", "g\\h", "e\u0301/x", " i ", "blogs"];
    site.write(Object.fromEntries(names.map((name) => [`/www/${name}`, ""])));
    writeFileSync(Buffer.concat([Buffer.from(site.path("/www/caf")), Buffer.from([0xe9])]), "");
    expect(await site.cli(["deploy", "www", ...FLAGS, "--adopt"])).toMatchObject({ status: 0, stderr: "" });
    expect(filesIn(site.path("/www"))).toEqual(site.files());
  });

  test("a file and a folder may trade places, but not with a stranger's folder", async () => {
    const site = garden({ "a.org": note("A"), "/static/x": "", "/static/#y/z": "" });
    const deploy = () => site.cli(["deploy", "www", ...FLAGS]);
    await deploy();
    site.write({ "/static": null, "/static/x/z": "", "/static/#y": "" });
    expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
    expect(filesIn(site.path("/www"))).toEqual(site.files());
    mkdirSync(site.path("/www/x/theirs"));
    site.write({ "/static/x": null }).write({ "/static/x": "" });
    expect(await deploy()).toMatchObject({ status: 1, stderr: expect.stringMatching(/x\/theirs.*--adopt/) });
  });

  test("a file that comes while a deploy runs is not deleted", async () => {
    const site = garden({ "a.org": note("A"), "b.org": note("B") });
    await site.cli(["deploy", "www", ...FLAGS]);
    const env = standIn(`"$REAL_RSYNC" "$@" && touch "${site.path("/www/blogs/late")}"`);
    expect((await site.write({ "b.org": null }).cli(["deploy", "www", ...FLAGS], { env })).status).toBe(0);
    expect(readdirSync(site.path("/www/blogs")).sort()).toEqual(["A.html", "late"]);
  });

  test("a site with another url is not replaced, until --adopt", async () => {
    const site = garden({ "a.org": note("A") });
    const deploy = (url, ...flags) => site.cli(["deploy", "www", "--tag", "PYD", "--url", url, ...flags]);
    await deploy("https://example.org");
    const before = filesIn(site.path("/www"));
    for (const url of ["https://example.net", "https://example.org/notes"]) {
      const refusal = expect.stringMatching(/site of https:\/\/example\.org\/.*--adopt/);
      expect(await deploy(url)).toMatchObject({ status: 1, stderr: refusal });
    }
    expect(filesIn(site.path("/www"))).toEqual(before);
    expect((await deploy("https://example.net", "--adopt")).status).toBe(0);
    expect(filesIn(site.path("/www"))).toEqual(site.files());
  });

  test("killed after any run of rsync, a deploy is mended by the next, even if the notes change again", async () => {
    const site = garden({ "a.org": note("A"), "b.org": note("B") });
    const deploy = (options) => site.cli(["deploy", "www", ...FLAGS], options);
    const www = site.path("/www");
    await deploy();
    const saved = scratch();
    cpSync(www, saved, { recursive: true });
    for (let runs = 3; ; runs++) {
      removeFolder(www);
      cpSync(saved, www, { recursive: true });
      site.write({ "b.org": null, "c.org": note("C", "", { permalink: "/new/c" }), "/count": "" });
      const count = site.path("/count");
      const env = standIn(
        `"$REAL_RSYNC" "$@"; echo >>"${count}"; [ $(wc -l <"${count}") != ${runs} ] || kill -9 $PPID`,
      );
      if ((await deploy({ env })).status === 0) return expect(runs).toBeGreaterThan(5);
      // What a kill of rsync itself leaves.
      if (existsSync(join(www, ".roampress-deploy")))
        site.write({ "/www/new/.~tmp~/c.html": "", "/www/.~tmp~/index.html": "", "/www/new/.c.html.qwerty": "" });

      site.write({ "c.org": null });
      expect(await deploy()).toMatchObject({ status: 0, stderr: "" });
      expect(readdirSync(www, { recursive: true }).sort()).toEqual(readdirSync(site.out, { recursive: true }).sort());
      expect(filesIn(www)).toEqual(site.files());
    }
  });

  test("a plain rsync's partial file goes, and a person's backup is a stranger", async () => {
    const site = garden({ "a.org": note("A") });
    const deploy = () => site.cli(["deploy", "www", ...FLAGS]);
    await deploy();
    site.write({ "/www/blogs/.A.html.x7KpQ2": "", "/www/.roampress-files.abcdef": "" });
    expect([(await deploy()).status, filesIn(site.path("/www"))]).toEqual([0, site.files()]);
    site.write({ "/www/.index.html.backup": "" });
    expect(await deploy()).toMatchObject({ status: 1, stderr: expect.stringContaining(".index.html.backup") });
  });

  test("with an older urls.json it names the addresses that would die, and no withdrawn note's", async () => {
    const site = garden({ "/publish.toml": "", "b.org": note("B", "", { tags: "tea:" }) });
    const deploy = (title, ...flags) =>
      site.write({ "a.org": note(title, "", { id: "a" }) }).cli(["deploy", "www", ...FLAGS, "--quiet", ...flags]);
    await deploy("One");
    const older = readFileSync(site.path("/urls.json"));
    await deploy("Two");
    expect(await deploy("Three")).toMatchObject({ status: 0, stderr: "" });

    site.write({ "b.org": null });
    expect((await deploy("Three", "--dry-run")).stderr).toBe("");
    site.write({ "/urls.json": older });
    expect((await deploy("Three", "--dry-run")).stderr).toMatch(/^urls\.json:1:1: warning: .*: \/blogs\/Two\. If/);
    expect((await deploy("Four")).stderr).toContain(": /blogs/Three, /blogs/Two. If");
  });

  test("the last note is withdrawn only with --allow-empty", async () => {
    const site = garden({ "a.org": note("Secret", "Secret", { date: "2024-01-01", tags: "secret:" }) });
    const deploy = (...flags) => site.cli(["deploy", "www", ...FLAGS, ...flags]);
    const mentions = () => Object.entries(filesIn(site.path("/www"))).filter((file) => /secret/i.test(file.join()));
    await deploy();
    site.write({ "a.org": "#+title: Secret" });
    expect(await deploy()).toMatchObject({ status: 1, stderr: expect.stringContaining("--allow-empty") });
    expect(mentions()).not.toEqual([]);
    expect(await deploy("--allow-empty", "--strict")).toMatchObject({ status: 0, stderr: "" });
    expect([mentions(), filesIn(site.path("/www"))]).toEqual([[], site.files()]);
  });

  test("a root that only its group may write is enough, whatever the umask", async ({ skip }) => {
    if (process.getuid() !== 0) skip("only root can run rsync as another user");
    const site = garden({ "a.org": note("A") });
    const www = scratch();
    chmodSync(site.root, 0o755);
    chownSync(www, 0, 65534);
    chmodSync(www, 0o775);
    const asNobody = 'setpriv --reuid 65534 --regid 65534 --clear-groups "$REAL_RSYNC" "$@"';
    const result = await site.cli(["deploy", www, ...FLAGS], { env: standIn(`umask 077; exec ${asNobody}`) });
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(filesIn(www)).toEqual(site.files());
    const modes = ["", "blogs", "blogs/A.html"].map((name) => statSync(join(www, name)).mode & 0o777);
    expect([statSync(join(www, "blogs")).uid, modes]).toEqual([65534, [0o775, 0o755, 0o644]]);
  });

  test("a local path is never read by a shell", async () => {
    const site = garden({ "a.org": note("A") });
    const name = "-my site; $(touch made)";
    expect((await site.cli(["deploy", ...FLAGS, "--", name])).status).toBe(0);
    expect([existsSync(site.path(`/${name}/index.html`)), existsSync(site.path("/made"))]).toEqual([true, false]);
  });

  test("a plain rsync works too, and deploy then knows the files as ours", async () => {
    const site = garden({ "a.org": note("A", "One.") });
    const www = scratch();
    for (const text of ["One.", "Two."]) {
      await site.write({ "a.org": note("A", text) }).build();
      await run("rsync", ["-a", "--delete", `${site.out}/`, www]);
      expect(filesIn(www)).toEqual(site.files());
    }
    expect((await site.cli(["deploy", www, ...FLAGS])).status).toBe(0);
  });

  test.each([
    ["drafts", ["www", ...FLAGS, "--drafts"], /drafts/],
    ["the default URL", ["www", "--tag", "PYD"], /localhost.*--url/],
    ["a loopback URL", ["www", "--tag", "PYD", "--url", "http://127.0.0.1:8000"], /--url/],
    ["a destination whose parent is missing", ["www/html", ...FLAGS], /parent folder .*www does not exist/],
    ["no destination", FLAGS, /say where/],
    ["the notes folder", ["notes", ...FLAGS, "--adopt"], /overlaps/],
    ["a remote path that a shell would act on", ["127.0.0.1:/a;b", ...FLAGS], /shell/],
  ])("it refuses %s before it builds", async (_, args, message) => {
    const site = garden({ "a.org": note("A") });
    expect(await site.cli(["deploy", ...args])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect([site.has(""), existsSync(site.path("/www"))]).toEqual([false, false]);
  });
});

describeWith(["rsync", "sshd", "ssh", "ssh-keygen"], "deploying over ssh", () => {
  let folder;
  let sshd;
  let ssh;
  beforeAll(async () => {
    folder = makeFolder();
    const port = await freePort();
    for (const key of ["host", "user"])
      await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(folder, key)]);
    // Run as root, sshd needs the folder that its service would have made.
    if (process.getuid() === 0) mkdirSync("/run/sshd", { recursive: true });
    const options = {
      ListenAddress: `127.0.0.1:${port}`,
      HostKey: join(folder, "host"),
      AuthorizedKeysFile: join(folder, "user.pub"),
      PidFile: "none",
      StrictModes: "no",
      PasswordAuthentication: "no",
    };
    sshd = run(which("sshd"), [
      "-D",
      "-e",
      "-f",
      "/dev/null",
      ...Object.entries(options).flatMap(([key, value]) => ["-o", `${key}=${value}`]),
    ]);
    await eventually(() => sshd.output.stderr.includes("Server listening"), "sshd");
    ssh = `ssh -F /dev/null -p ${port} -i ${folder}/user -o IdentitiesOnly=yes -o BatchMode=yes -o LogLevel=ERROR -o StrictHostKeyChecking=accept-new -o UserKnownHostsFile=${folder}/known`;
  });
  afterAll(async () => {
    sshd?.child.kill();
    await sshd;
    removeFolder(folder);
  });

  deployTests((www) => [`${userInfo().username}@127.0.0.1:${www}`, { RSYNC_RSH: ssh }]);

  test("a failure of rsync is reported with its cause", async () => {
    const site = garden({ "a.org": note("A") });
    const result = await site.cli(["deploy", `127.0.0.1:${site.root}/no/such/parent`, ...FLAGS], {
      env: { RSYNC_RSH: ssh },
    });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/rsync failed.*No such file/) });
  });
});
