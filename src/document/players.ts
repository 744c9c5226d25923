import type { Element, Properties } from "hast";
import { h } from "hastscript";

interface VideoSite {
  /** Matches a video's host and path, and its query. The first group is the video's id. */
  address: RegExp;
  /** The address of the site's own player. `start` is in seconds. scripts/players.js lists the same hosts. */
  player(id: string, start: number, url: URL): string;
}

/** The parameters that have a value. */
function query(values: Record<string, string | number | null | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value);
  return new URLSearchParams(given.map(([key, value]): [string, string] => [key, String(value)])).toString();
}

function youtube(id: string, start: number, { searchParams }: URL): string {
  const end = secondsOf(searchParams.get("end"));
  const list = searchParams.get("list");
  return `https://www.youtube-nocookie.com/embed/${id}?${query({ autoplay: 1, start, end, list })}`;
}

/** An unlisted video has a key after its id. */
function vimeo(id: string, start: number, { pathname, searchParams }: URL): string {
  const key = searchParams.get("h") ?? /\/\d+\/([\da-f]+)$/.exec(pathname)?.[1];
  return `https://player.vimeo.com/video/${id}?${query({ autoplay: 1, dnt: 1, h: key })}${start ? `#t=${start}s` : ""}`;
}

const SITES: VideoSite[] = [
  { address: /^youtube\.com\/watch\/?\?(?:.*&)?v=([\w-]+)/, player: youtube },
  {
    address: /^youtube\.com\/playlist\?(?:.*&)?list=([\w-]+)/,
    player: (_, ...rest) => youtube("videoseries", ...rest),
  },
  { address: /^(?:youtu\.be|youtube(?:-nocookie)?\.com\/(?:embed|shorts|live|v))\/([\w-]+)/, player: youtube },
  { address: /^(?:player\.)?vimeo\.com\/(?:video\/|channels\/[\w-]+\/)?(\d+)(?:[/?]|$)/, player: vimeo },
  {
    address: /^bilibili\.com\/video\/(BV\w+)/,
    player: (bvid, t, url) =>
      `https://player.bilibili.com/player.html?${query({ bvid, t, p: url.searchParams.get("p") })}`,
  },
  {
    address: /^loom\.com\/(?:share|embed)\/(\w+)/,
    player: (id, t) => `https://www.loom.com/embed/${id}?${query({ autoplay: 1, t })}`,
  },
];

/** `90`, `90s` or `1m30s`. */
function secondsOf(time: string | null): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?$/.exec(time ?? "") ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

/**
 * A link to a video's page, which the theme turns into that site's player when it is pressed. Until then nothing is
 * fetched, not even a picture. Undefined if the address is no known site's video.
 */
export function videoPlayer(written: string, { alt, title, width }: Properties): Element | undefined {
  const url = URL.parse(written, "https://relative.invalid");
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  const host = url.hostname.replace(/^(?:www|m|music)\./, "");
  const { searchParams, hash } = url;
  const start = secondsOf(searchParams.get("t") ?? searchParams.get("start") ?? hash.replace(/^#t=/, ""));
  for (const { address, player } of SITES) {
    const id = address.exec(host + url.pathname + url.search)?.[1];
    if (!id) continue;
    const style = Number(width) ? `width: ${Number(width)}px` : undefined;
    const words = String(alt || title || written);
    // With `data`, no quote or dash is set in an address.
    const label = { type: "text" as const, value: words, ...(words === written && { data: {} }) };
    return h("a.player", { href: written, title, style, dataPlayer: player(id, start, url) }, label);
  }
  return undefined;
}
