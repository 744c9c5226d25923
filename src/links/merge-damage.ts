// What a merge gone wrong leaves in a JSON file.

/** Where the first of git's conflict marks is, or -1. No line of JSON starts like one. */
export const conflictIn = (text: string) => text.search(/^(?:<{7}|\|{7}|={7}|>{7})/m);

/** A string, with the colon that makes it a key, or else a brace. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;

/** The first key that one object of valid `json` has twice. `JSON.parse` would drop the earlier value in silence. */
export function repeatedKeyIn(json: string): { key: string; first: number; again: number } | undefined {
  const objects: Map<string, number>[] = [];
  for (const { 0: token, 1: string = "", 2: colon, index } of json.matchAll(TOKEN)) {
    if (token === "{") objects.push(new Map());
    else if (token === "}") objects.pop();
    else if (colon) {
      const key: string = JSON.parse(string);
      const first = objects.at(-1)?.get(key);
      if (first !== undefined) return { key, first, again: index };
      objects.at(-1)?.set(key, index);
    }
  }
  return undefined;
}
