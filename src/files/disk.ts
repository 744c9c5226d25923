import { lstatSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const otherCase = (name: string) =>
  name.replace(/[a-z]/gi, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));

const otherForm = (name: string) => name.normalize(name === name.normalize("NFC") ? "NFD" : "NFC");

/**
 * How the disk compares names in `folder`, which need not exist yet: two names or paths are one file there if the
 * function returns the same for both. The platform cannot tell, since any system can mount either kind of disk.
 * It only reads, by looking up names that are there under another spelling.
 */
export function diskFolding(folder: string): (name: string) => string {
  const ignoresCase = ignores(otherCase, resolve(folder)) ?? false;
  // Where no name has an accent to ask about, the safe guess is that of Apple's disks, which ignore both.
  const ignoresForm = ignores(otherForm, resolve(folder)) ?? ignoresCase;
  return (name) => {
    // Upper case first, so that σ and ς are one, as are ß and ss.
    const cased = ignoresCase ? name.toUpperCase().toLowerCase() : name;
    return ignoresForm ? cased.normalize("NFC") : cased;
  };
}

/** Whether a respelled name finds the same file, here or else higher up the same disk. Undefined if no name tells. */
function ignores(respell: (name: string) => string, folder: string): boolean | undefined {
  const names = attempt(() => readdirSync(folder)) ?? [];
  const exists = (name: string) => attempt(() => lstatSync(join(folder, name))) !== undefined;
  const name = names.find((each) => respell(each) !== each && exists(each));
  if (name !== undefined) return !names.includes(respell(name)) && exists(respell(name));

  const parent = dirname(folder);
  const [disk, parentDisk] = [folder, parent].map((path) => attempt(() => statSync(path).dev));
  return parent !== folder && (disk === undefined || disk === parentDisk) ? ignores(respell, parent) : undefined;
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
