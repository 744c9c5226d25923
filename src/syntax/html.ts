const CODE_TAG = /<(\/?)(?:code|kbd|pre|samp|script|style|textarea|tt)(?=[\s>])[^<>]*>/gi;

/** Where the elements that hold code open and close in a piece of raw HTML. The tags themselves lie outside. */
export function codeElementsIn(html: string): { at: number; opens: boolean }[] {
  return [...html.matchAll(CODE_TAG)].map(({ 0: tag, 1: slash, index }) => ({
    at: slash ? index : index + tag.length,
    opens: !slash,
  }));
}
