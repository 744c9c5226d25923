import { expect, test } from "vitest";
import { markdown, note } from "../support/garden.js";
import { matches, moving, oldPage, prose, unmatched } from "./old-site.js";

test("a page is matched by whatever it still shares with its note", async () => {
  const chinese = "绿茶要用八十度左右的水来冲泡，水太烫会让茶汤发苦，也会毁掉叶子里的香气。";
  const cases = {
    "p/1.html": ["opaque.org", note("Opaque", prose("a")), oldPage("Opaque", prose("a"))],
    "p/2.html": ["retitled.org", note("New title", prose("b")), oldPage("Old title", prose("b"))],
    "p/3.html": ["grown.org", note("Grown", prose("c", 400)), oldPage("Grown", prose("c"))],
    "p/4.html": ["talk.org", note("Talked of", prose("d")), oldPage("Talked of", prose("d") + prose("comment", 400))],
    "p/5.html": ["twin1.org", note("Twin", prose("e")), oldPage("Twin", prose("e"))],
    "p/6.html": ["twin2.org", note("Twin", prose("f")), oldPage("Twin", prose("f"))],
    "p/7.html": ["c.org", note("C", ""), oldPage("C", "")],
    "p/8.html": ["cpp.org", note("C++", ""), oldPage("C++", "")],
    "p/9.html": ["short.md", markdown("It's up.", "title: Short"), oldPage("Short", "It&rsquo;s up.")],
    "p/10.html": ["zh.org", note("茶", chinese), oldPage("绿茶", chinese)],
    "p/11.html": ["latin.org", note("Café", "Très bon."), Buffer.from(oldPage("Café", "Très bon."), "latin1")],
    "p/12.html": ["stub.org", note("Stub", ""), oldPage("Stub", `Opaque: ${prose("a", 9)}`)],
    "p/13.html": [
      "math.org",
      note("Sums", "\\[ \\sum_i a_i b_i = \\alpha x + \\beta y \\]"),
      oldPage(
        "Sums",
        '<math><mi>q</mi><annotation>\\sum_i a_i b_i = \\alpha x + \\beta y</annotation></math><span aria-hidden="true">z</span>',
      ),
    ],
    "now.html": ["now.org", note("Now", prose("rewritten")), oldPage("Now", prose("g"))],
    "tag-soup.html": ["soup.org", note("Tag soup", prose("h"), { tags: "soup:" }), oldPage("Tag soup", prose("h"))],
  };
  const all = Object.entries(cases);
  const site = moving(
    Object.fromEntries(all.map(([, [file, text]]) => [file, text])),
    Object.fromEntries(all.map(([path, [, , html]]) => [path, html])),
  );
  expect(matches(await site.import())).toEqual(Object.fromEntries(all.map(([path, [file]]) => [`/${path}`, file])));
});

test("a page that only resembles a public note is listed, and nothing of it is recorded", async () => {
  const weekly = (seed) => `${prose("template", 100)} ${prose(seed, 15)}`;
  const notes = {
    "tea.org": note("Tea", prose("a"), { tags: "tea:" }),
    "new.org": note("Ideas", prose("b")),
    "stub.org": note("Stub", ""),
    "brief.org": note("Brief", "Public words."),
    "day.org": note("Standup", `${prose("c", 20)} ${prose("d", 20)}`, { date: "2024-05-01" }),
    "jam1.org": note("Jam", prose("jam")),
    "jam2.org": note("Jam", ""),
    "same1.org": note("Same", prose("e")),
    "same2.org": note("Same", prose("e")),
    ...Object.fromEntries([1, 2, 3].map((week) => [`w${week}.org`, note(`Week ${week}`, weekly(`w${week}x`))])),
    "draft.org": note("SECRET draft", prose("f"), { draft: "t" }),
    "private.org": `#+title: SECRET\n${prose("g")}`,
  };
  const strangers = {
    "SECRET/tea.html": oldPage("Tea", prose("h")),
    "SECRET/ideas.html": oldPage("Ideas", prose("i")),
    "SECRET/stub.html": oldPage("Stub", "What the doctor said."),
    "SECRET/brief.html": oldPage("Brief", "Private words."),
    "SECRET/copy.html": oldPage("Tea, for Ann", `${prose("a")} Love`),
    "SECRET/teaser.html": oldPage("Stub of a thought", `Next: Ideas ${prose("b")}`),
    "SECRET/week.html": oldPage("Week 4", weekly("j")),
    "SECRET/draft.html": oldPage("SECRET draft", prose("f")),
    "SECRET/index.html": oldPage("Folder", ""),
    "2023/01/09/standup.html": oldPage("Standup", `${prose("c", 25)} ${prose("k", 15)}`),
    "jam.html": oldPage("Jam", prose("jam", 9)),
    "same.html": oldPage("Same", prose("e")),
    "SECRET.html": oldPage("SECRET", prose("g")),
    "tag-SECRET.html": oldPage("Tagged", prose("g")),
  };
  const site = moving(notes, {
    ...strangers,
    "p/1.html": oldPage("Tea", prose("a")),
    "tag-tea.html": oldPage("Tea", prose("a")),
  });
  const outcome = await site.import({ drafts: true });
  expect(matches(outcome)).toEqual({ "/p/1.html": "tea.org" });
  expect(unmatched(outcome)).toEqual(
    Object.keys(strangers)
      .map((path) => `/${path.replace("index.html", "")}`)
      .sort(),
  );
  expect(outcome.text).toMatch(/\/SECRET\.html.*\[redirects\]/s);
  expect(site.urls()).not.toContain("SECRET");
});

test("the way that most addresses were made speaks for a note whose text cannot", async () => {
  const names = ["a", "b", "c"];
  const site = moving(
    {
      ...Object.fromEntries(names.map((name) => [`${name}.org`, note(`On ${name}`, prose(name))])),
      "d.org": note("Empty"),
    },
    {
      ...Object.fromEntries(names.map((name) => [`posts/${name}/index.html`, oldPage(`On ${name}`, prose(name))])),
      "posts/d/index.html": oldPage("Empty", prose("backlinks", 200)),
    },
  );
  const outcome = await site.import();
  expect(matches(outcome)["/posts/d/"]).toBe("d.org");
  expect(outcome.text).toMatch(/4 of the 4 .*\n {2}permalink = "\/posts\/\{path\}\/"/);
});
