import { setFlagsFromString } from "node:v8";

/**
 * A build is over in seconds, so V8's optimising compiler repays little of the core that it takes from the
 * typesetter. This keeps it to the hottest code. Later versions of V8 have a cheaper compiler in between, and other flags.
 */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000 --no-turbo-inlining");
}
