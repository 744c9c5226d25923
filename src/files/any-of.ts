/** The source of a pattern that matches any of some words, or small patterns, with white space between them. */
export const anyOf = (words: string) => `(?:${words.trim().split(/\s+/).join("|")})`;
