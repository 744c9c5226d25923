import { MessagePort } from "node:worker_threads";
import { expect, onTestFinished, test, vi } from "vitest";
import { garden, markdown, note } from "./support/garden.js";

const machine = vi.hoisted(() => ({ cores: 1 }));
vi.mock("node:os", async (original) => ({ ...(await original()), availableParallelism: () => machine.cores }));

const org = (n) =>
  note(
    `Note ${n}`,
    `$\\sqrt{x_{${n}}} \\oplus \\beta$ and $\\nosuch$[fn::Aside ${n}.] [[id:m${n}]] [[id:lost]]\n#+transclude: [[id:m${n}]]\n* Part\n#+begin_src python\nprint(${n})\n#+end_src\n* Diary :private:\nsecret${n}`,
    { id: `o${n}`, date: `2024-01-${10 + (n % 19)}` },
  );
const md = (n) => markdown(`"Quoted" <b>${n}</b> [[o${n}#Part]] #topic${n % 3} %% secret${n} %%`, `id: m${n}`);
const manyNotes = () =>
  Object.fromEntries(
    Array.from({ length: 60 }, (_, n) => [
      [`o${n}.org`, org(n)],
      [`m${n}.md`, md(n)],
    ]).flat(),
  );

async function buildOn(cores, site) {
  machine.cores = cores;
  site.write({ "/target": null, "/.roampress-cache": null });
  const post = vi.spyOn(MessagePort.prototype, "postMessage");
  onTestFinished(() => post.mockRestore());
  post.mockClear();
  const { diagnostics } = await site.build({ search: true, cache: true });
  const sent = post.mock.calls.map(([job]) => job).filter(Array.isArray);
  return { result: { diagnostics, files: site.files() }, sent };
}

test("one core and many give the same bytes and the same warnings, and no thread sees private text", async () => {
  const site = garden(manyNotes());
  const alone = await buildOn(1, site);
  expect(alone.sent).toEqual([]);
  expect(alone.result.diagnostics.map(({ code }) => code)).toEqual(expect.arrayContaining(["math", "broken-link"]));
  for (const cores of [2, 8]) {
    const { result, sent } = await buildOn(cores, site);
    expect(new Set(sent.map(([, step]) => step))).toEqual(new Set(["parse", "render", "terms", "math font"]));
    expect(JSON.stringify(sent)).not.toContain("secret");
    expect(result).toEqual(alone.result);
  }
});

test("a note that fails on another thread gets the error that it gets on one core", async () => {
  const deep = markdown(`${"> ".repeat(150)}deep`);
  const site = garden({ ...manyNotes(), "m55.md": deep, "n.md": deep, "n2.md": deep });
  const { result } = await buildOn(1, site);
  expect(result.diagnostics.filter(({ code }) => code === "limit")).toHaveLength(3);
  expect((await buildOn(2, site)).result).toEqual(result);
});
