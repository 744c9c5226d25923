import { anyOf } from "../files/any-of.js";

const SAFE_SCHEME = /^(?:https?|s?ftps?|mailto|tel|sms|geo|news|nntp|ircs?|xmpp|matrix|magnet|gemini|gopher):/i;

/** Whether a link to `url` leads somewhere and runs nothing. Links of every other scheme are shown as text. */
export const isSafeUrl = (url: string) => SAFE_SCHEME.test(url);

export const hasScheme = (url: string) => /^[a-z][a-z\d+.-]*:/i.test(url);

export type MediaKind = "img" | "audio" | "video";

/** The element that shows a file, going by its name. */
export function mediaKind(path: string): MediaKind | undefined {
  if (/\.(?:a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|hei[cf])$/i.test(path)) return "img";
  if (/\.(?:mp3|ogg|oga|opus|wav|flac|m4a|aac)$/i.test(path)) return "audio";
  return /\.(?:mp4|m4v|webm|ogv|mov|mkv)$/i.test(path) ? "video" : undefined;
}

const MEDIA_SITES = `youtube.com youtube-nocookie.com youtu.be vimeo.com twitter.com x.com bilibili.com dailymotion.com
  loom.com soundcloud.com open.spotify.com ted.com tiktok.com twitch.tv`.replaceAll(".", "\\.");

const PAGES = [
  new RegExp(String.raw`^[^/]*//(?:www\.|m\.|player\.)?${anyOf(MEDIA_SITES)}/`, "i"),
  /^[^/]*\/\/[^?#]*(?:\/wiki\/[^/]+:[^/]*|(?<=github\.com\/[^/]+\/[^/]+)\/blob\/(?!.*[?&]raw=).*)$/i,
  /^[^/]*\/\/[^/?#]+(?:\/?|\/[^?#]*\.(?:x?html?|pdf|md|org|txt|csv|zip|epub|(?:doc|ppt|xls)x?)(?:[?#].*)?)$/i,
];

/** Whether a web address is known to be a page's or a document's, though it be written as an image. */
export const isPageUrl = (url: string) => PAGES.some((pattern) => pattern.test(url));

/** Whether a web address is an image's. Image hosts often put sizes and tokens after the extension. */
export const isImageUrl = (url: string) =>
  !isPageUrl(url) && /^https?:\/\/[^/]+\/.*\.(?:jpe?g|png|gif|svg|webp|avif)(?![a-z\d.])/i.test(url);

export function decodePath(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}
