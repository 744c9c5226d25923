/** A query as a note holds it. */
export interface Request {
  language: "dataview" | "inline" | "dataviewjs" | "base";
  /** For an inline query, what follows the `=`. */
  text: string;
  /** The name of a base's view. The default is its first. */
  view?: string | undefined;
}

/** The query in a block of code, if its language is one. */
export function blockRequest(name: string | undefined, text: string): Request | undefined {
  const language = name?.toLowerCase();
  return language === "dataview" || language === "dataviewjs" || language === "base" ? { language, text } : undefined;
}

/** The query in a code span, if it holds one. `==text==`, `=>` and Org's `=verbatim=` are none. */
export function inlineRequest(code: string): Request | undefined {
  if (/^\$=\s*\S/.test(code)) return { language: "dataviewjs", text: code.slice(2) };
  const isQuery = /^=\s*[^\s=>~<]/.test(code) && !code.endsWith("=");
  return isQuery ? { language: "inline", text: code.slice(1) } : undefined;
}

/** Whether a span can be nothing but a query. Any other may be a spreadsheet's formula, or a piece of a program. */
export const isSurelyQuery = (code: string) => /\bthis[.[]|\[\[|\bdv\.|\bdate\((?:today|now)\)/.test(code);
