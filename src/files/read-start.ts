import { closeSync, openSync, readSync } from "node:fs";

/** Most notes fit here, and so are read with no stat and no new memory. */
const shared = Buffer.allocUnsafe(2 ** 18);

/** Up to `most` bytes of a file. The next call may overwrite them. */
export function readStart(path: string, most: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    let [bytes, size] = [shared, 0];
    while (size < most) {
      if (size === bytes.length) bytes = Buffer.concat([bytes], Math.min(size * 4, most));
      const count = readSync(descriptor, bytes, size, Math.min(bytes.length, most) - size, null);
      if (!count) break;
      size += count;
    }
    return bytes.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}
