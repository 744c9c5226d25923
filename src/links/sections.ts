import { isListed, type Page } from "./page.js";
import { isSafeRoute, ROUTES, slotOf } from "./routes.js";

const RESERVED = Object.values(ROUTES).map(slotOf);

/** The addresses that another tool gave to folders' pages, by folder. */
export function sectionRoutes(pages: Page[]): Map<string, string> {
  const sections = pages.filter(isListed).flatMap(({ note }) => note.header.section ?? []);
  const usable = sections.filter(({ address }) => isSafeRoute(address) && !RESERVED.includes(slotOf(address)));
  return new Map(usable.map(({ folder, address }) => [folder, address]));
}
