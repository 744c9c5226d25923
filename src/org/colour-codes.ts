// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's codes start with the escape character
const CODES = /\x1b(?:\[[\d;:?]*[A-Za-z]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\(B)/g;

/** A program's output, less what tells a terminal how to colour it. */
export const withoutColourCodes = (output: string) => output.replace(CODES, "");
