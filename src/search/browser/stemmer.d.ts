/** scripts/bundle-search.js puts the stemmer of one language in its place. */
export function stemmer(word: string): string;
