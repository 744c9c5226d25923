import { built, note } from "../support/garden.js";

export const BIB = `
@book{b, author = {Wu, Li}, title = {Rain}, year = 2002, month = may, publisher = {Cloud Press}, url = {https://a.example/rain}}
@article{three, author = {van der Berg, Jan and Ann Lee and Bo Ek}, title = {Fog}, journal = {Weather}, date = {2010-03-04}}`;

export const wordsIn = (html) =>
  html
    .replace(/<br>/g, "\n")
    .replace(/<[^>]+>/g, "")
    .replaceAll("&amp;", "&")
    .replaceAll("&lt;", "<")
    .trim();

export const listsIn = (html) =>
  [...html.matchAll(/<section role="doc-bibliography".*?<\/section>/gs)].map(([list]) =>
    [...list.matchAll(/<li.*?<\/li>/gs)].map(([item]) => wordsIn(item)),
  );

/** Builds one note that has a bibliography. `text` is its running text, and `entries` its reference list. */
export async function citing(body, bibliography = BIB, name = "refs.bib") {
  const site = await built({ "a.org": note("A", body, { bibliography: name }), [name]: bibliography });
  const html = site.body("A");
  return { ...site, html, text: wordsIn(html.split("<section")[0]), entries: listsIn(html).flat() };
}
