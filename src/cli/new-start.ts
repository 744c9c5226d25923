/** What a new note starts with, in any format. */
export interface Start {
  title: string;
  tags: string[];
  /** `2025-07-16 17:55:25`, in the site's time zone. */
  now: string;
}

export function orgTimestamp(now: string): string {
  const weekday = new Date(now.slice(0, 10)).toLocaleString("en", { timeZone: "UTC", weekday: "short" });
  return `[${now.slice(0, 10)} ${weekday} ${now.slice(11, 16)}]`;
}

/** As much of a title as goes into a file's name. */
export const shortened = (text: string) => [...text].slice(0, 50).join("");
