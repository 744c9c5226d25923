import axe from "axe-core";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { which } from "./tools.js";

export const launch = () =>
  chromium.launch({
    executablePath: which("chromium"),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  });

/**
 * A tab at `url`. A request to any other host is stopped before it leaves. When the test ends, it fails on such a
 * request or on a console error, unless `troubles` has been emptied.
 */
export async function open(browser, url, options = {}) {
  const context = await browser.newContext(options);
  const troubles = [];
  const requests = [];
  const { origin } = new URL(url);
  await context.route(
    (asked) => asked.origin !== origin,
    (route) => {
      troubles.push(`asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("pageerror", (thrown) => troubles.push(thrown.message));
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(url);
  return { page, requests, troubles };
}

/** How far the page can be scrolled sideways. */
export const overhang = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

/** What axe finds on the page. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(() => window.axe.run());
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`));
}

/** The pairs of elements, one of `some` and one of `others`, that lie on one another. */
export const overlaps = (page, some, others = some) =>
  page.evaluate(
    (selectors) => {
      const [some, others] = selectors.map((selector) => [...document.querySelectorAll(selector)]);
      const meet = (...pair) => {
        const [a, b] = pair.map((each) => each.getBoundingClientRect());
        return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      };
      const nameOf = (each) => `${each.getAttribute("class") ?? each.tagName}: ${each.textContent.slice(0, 20)}`;
      return some.flatMap((a) => others.filter((b) => a !== b && meet(a, b)).map((b) => [nameOf(a), nameOf(b)]));
    },
    [some, others],
  );
