/** The build puts the stemmer of the site's language beside the engine. */
export function stemmer(word: string): string;
