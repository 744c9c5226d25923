import { describe, expect, test } from "vitest";
import { built, markdown } from "../support/garden.js";

const VAULT = { dialect: "obsidian" };
const bodyOf = async (text, settings = VAULT, files = {}) =>
  (await built({ "a.md": markdown(text), ...files }, settings)).body("a");

describe("a video's address, written as an image", () => {
  test.each([
    [
      "https://www.youtube.com/watch?v=a-b_c&t=1m30s",
      "https://www.youtube-nocookie.com/embed/a-b_c?autoplay=1&start=90",
    ],
    ["https://youtu.be/abc?si=tracking", "https://www.youtube-nocookie.com/embed/abc?autoplay=1"],
    ["https://m.youtube.com/shorts/abc", "https://www.youtube-nocookie.com/embed/abc?autoplay=1"],
    ["https://youtube.com/playlist?list=L1", "https://www.youtube-nocookie.com/embed/videoseries?autoplay=1&list=L1"],
    ["https://vimeo.com/123/ab12#t=5s", "https://player.vimeo.com/video/123?autoplay=1&dnt=1&h=ab12#t=5s"],
    ["https://www.bilibili.com/video/BV1x/?p=2", "https://player.bilibili.com/player.html?bvid=BV1x&p=2"],
  ])("%s is a link that knows its player, and loads nothing", async (url, player) => {
    const body = (await bodyOf(`![Tea](${url})`)).replace(/&(?:amp|#x26);/g, "&");
    expect(body).toBe(`<p><a class="player" href="${url}" data-player="${player}">Tea</a></p>`);
  });

  test.each([
    "![](https://www.youtube.com/@someone)",
    "[a](https://youtu.be/abc)",
    "[![](https://youtu.be/a)](https://example.com)",
  ])("%s stays a link", async (text) => expect(await bodyOf(text)).toMatch(/^<p><a href="[^"]+">[^<]+<\/a><\/p>$/));
});

describe("the words after a fence", () => {
  const fence = (params) => bodyOf(`\`\`\`${params}\none\ntwo\n\nfour\n\`\`\``);
  const marked = (body) => [...body.matchAll(/<mark class="line">(.*?)<\/mark>/gs)].map(([, line]) => line);

  test.each([
    'text title="run --it.sh"',
    "title='run --it.sh'",
    'text title:"run --it.sh"',
    'text {title="run --it.sh"}',
  ])("%s gives a title", async (params) =>
    expect(await fence(params)).toContain("<figcaption>run --it.sh</figcaption>"),
  );

  test.each(["text {1,3-4}", "text{1, 3-9}", "text hl:1,3-4", 'hl_lines="1 3-4"', 'text {hl_lines=[1,"3-4"],style=x}'])(
    "%s marks lines",
    async (params) => expect(marked(await fence(params))).toEqual(["one\n", "\n", "four\n"]),
  );

  test("a title is text, and nothing in it is a setting", async () => {
    const body = await fence('text title="<b> {1} hl:2"');
    expect(body).not.toMatch(/<b>|<mark/);
    expect(body).toContain("{1} hl:2</figcaption>");
  });

  test("a marked line keeps the colour of a token that began above it", async () => {
    const body = await bodyOf("```js {2}\n/* a\nb */ c\n```");
    expect(marked(body)).toEqual(['<span class="hljs-comment">b */</span> c\n']);
  });

  test.each(["text showLineNumbers{7}", "text {linenos=table,linenostart=7}", "text ln:7"])(
    "%s numbers lines",
    async (params) => {
      const body = await fence(params);
      expect(body).toContain(">7\n8\n9\n10</span>");
      expect(marked(body)).toEqual([]);
    },
  );
});

test("with no dialect, there is no player, and code has no title or marks", async () => {
  const body = await bodyOf('![v](https://youtu.be/abc)\n\n```text title="run.sh" {1}\none\n```', {});
  expect(body).toBe(
    '<p><a href="https://youtu.be/abc">v</a></p>\n<pre tabindex="0"><code class="language-text">one\n</code></pre>',
  );
});
