import type { Config } from "../config/index.js";
import { type Claim, claimsOf } from "../links/claims.js";
import type { Addresses, Guid, History } from "../links/history.js";
import { firstFree, slotOf } from "../links/routes.js";
import type { Parsed } from "../parse/index.js";

/** What the old site had of one note. */
export interface Inheritance {
  /** The main one first. */
  routes: string[];
  guid: Guid | undefined;
}

/** The history with the old addresses in it. `inherited` goes by the notes' keys, and no two notes share a slot in it. */
export function withInherited(before: History, inherited: Map<string, Inheritance>, notes: Parsed[], config: Config) {
  const { claims, unclaimed } = claimsOf(notes, before, { config, problems: [] });
  const heirs = new Map([...inherited].flatMap(([key, { routes }]) => routes.map((route) => [slotOf(route), key])));
  const held = new Set([...before.values()].flatMap(({ url, past }) => [url, ...past].map(slotOf)));

  /** The old site's links are out in the world, so they win over what a trial build gave to another note. */
  function yielding(key: string, record: Addresses): Addresses {
    const isOwn = (route: string) => (heirs.get(slotOf(route)) ?? key) === key;
    const isFree = (route: string) => isOwn(route) && (route === record.url || !held.has(slotOf(route)));
    return { ...record, url: firstFree(record.url, isFree), past: record.past.filter(isOwn) };
  }

  const history: History = new Map([...unclaimed].map(([key, record]) => [key, yielding(key, record)]));
  for (const claim of claims) {
    const [own, inheritance] = [claim.record && yielding(claim.key, claim.record), inherited.get(claim.key)];
    const record = inheritance ? inheriting(claim, own, inheritance) : own;
    if (record) history.set(claim.key, { ...record, fingerprint: claim.fingerprint });
  }
  return history;
}

function inheriting(
  { note }: Claim,
  record: Addresses | undefined,
  { routes, guid }: Inheritance,
): Addresses | undefined {
  const [main, ...others] = routes;
  if (main === undefined) return record && { ...record, guid: record.guid ?? guid };
  // A note that we never published was last at its old address, and the next build moves it like any other.
  const { url, past } = record ?? { url: main, past: [] };
  const added = (record ? routes : others).filter((route) => route !== url && !past.includes(route));
  const kept = record?.guid ?? guid;
  // The first address names a note in feeds if nothing else does, so it has to stay first.
  const first = added.length && !past.length && !kept && !note.header.id ? [url] : [];
  return { ...record, url, past: [...first, ...past, ...added], guid: kept };
}
