const NAMED: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export const unescapeXml = (text: string) =>
  text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name: string, code: string) =>
    name ? (NAMED[name] as string) : String.fromCodePoint(Number(`0${code}`)),
  );
