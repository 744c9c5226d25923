import { randomUUID } from "node:crypto";
import { hashOf } from "../files/hash.js";
import type { FileContent, SiteFile } from "../files/site-file.js";
import type { Cache } from "./store.js";
import type { Threads } from "./threads.js";

/** A pure function of one plain value. Its key is the hash of that value, so it cannot read what its key lacks. */
export interface Step<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

/** A part of an input that `hash` stands for in the key. It is loaded only if the step has to run. */
export class Large<Value> {
  readonly hash: string;
  readonly load: () => Value | Promise<Value>;

  constructor(hash: string, load: () => Value | Promise<Value>) {
    this.hash = hash;
    this.load = load;
  }

  toJSON(): string {
    return this.hash;
  }
}

const hashed = new WeakMap<object, Large<object>>();

/** A part that many inputs share, and that never changes. It is hashed once. */
export function shared<Value extends object>(value: Value): Large<Value> {
  if (!hashed.has(value)) hashed.set(value, new Large(hashOf(value), () => value));
  return hashed.get(value) as Large<Value>;
}

/** A user's own functions. No key can cover what they depend on, so a step that is given any always runs. */
export class Plugged<Value> extends Large<Value> {
  constructor(value: Value) {
    super(randomUUID(), () => value);
  }
}

/** `functions` as a part of an input. Where there are none, they are plain data. */
export const plugged = <Value extends object>(functions: Value) =>
  Object.keys(functions).length ? new Plugged(functions) : functions;

export type Given<Input> = { [Field in keyof Input]: Input[Field] | Large<Input[Field]> };

export const keyOf = <Input>({ name }: Step<Input, unknown>, given: Given<Input>) => hashOf(name, given);

export async function inputOf<Input>(given: Given<Input>): Promise<Input> {
  const input: Record<string, unknown> = { ...given };
  for (const [field, part] of Object.entries(input)) if (part instanceof Large) input[field] = await part.load();
  return input as Input;
}

/** What a step gave. `hash` changes whenever `output` does. */
export interface Done<Output> {
  output: Output;
  hash: string;
}

const isPlugged = (given: unknown) => Object.values(given as object).some((part) => part instanceof Plugged);

/** Runs a step, unless the cache has its output. */
export async function remembered<Input, Output>(
  cache: Cache,
  step: Step<Input, Output>,
  given: Given<Input>,
  hash = keyOf(step, given),
): Promise<Done<Output>> {
  const known = cache.get<Output>(hash);
  if (known !== undefined) return { output: known, hash };
  const output = await step.run(await inputOf(given));
  return isPlugged(given) ? { output, hash: hashOf(output) } : { output: cache.set(hash, output), hash };
}

/** Enough jobs to keep a thread busy while this one does a long one. */
const IN_HAND = 12;

interface Sharing {
  cache: Cache;
  threads?: Threads;
  /** This thread has other work meanwhile, so it leaves all that it can to the others. */
  aside?: boolean;
}

/** Runs a step for each input, here and on other threads. One that fails gives what it threw. */
export async function rememberedAll<Input, Output>(
  step: Step<Input, Output>,
  inputs: Given<Input>[],
  { cache, threads, aside }: Sharing,
  tick?: () => void,
): Promise<(Done<Output> | { thrown: unknown })[]> {
  const keys = inputs.map((given) => keyOf(step, given));
  let left = keys.filter((key) => !cache.peek(key) && !threads?.begun.has(key)).length;
  threads?.expect(left);

  const results = [];
  for (const [at, given] of inputs.entries()) {
    const key = keys[at] as string;
    const staysHere = cache.peek(key) || isPlugged(given);
    const begun = threads?.begun.get(key);
    const elsewhere = staysHere || begun ? undefined : threads?.free(aside ? Infinity : Math.min(IN_HAND, --left));
    const { promise: sent, resolve } = signal();
    const run = async (input: Input) => {
      const answer = (begun ?? elsewhere?.(step.name, input)) as Promise<Output | undefined> | undefined;
      if (answer) resolve();
      return (await answer) ?? step.run(input);
    };
    const result = remembered(cache, { name: step.name, run }, given, key).catch((thrown) => ({ thrown }));
    results.push(result);
    await Promise.race([result, sent]);
    tick?.();
  }
  return Promise.all(results);
}

/** Begins a step on another thread, if one has room. `rememberedAll` takes up the answer. */
export async function beginAhead<Input>(
  step: Step<Input, unknown>,
  give: () => Given<Input>,
  threads: Threads,
): Promise<void> {
  const elsewhere = threads.free(IN_HAND);
  if (!elsewhere) return;
  const given = give();
  if (!isPlugged(given)) threads.begun.set(keyOf(step, given), elsewhere(step.name, await inputOf(given)));
}

function signal(): { promise: Promise<void>; resolve(): void } {
  let resolve = () => {};
  const promise = new Promise<void>((done) => (resolve = done));
  return { promise, resolve };
}

/** The file of the site that a step makes. */
export function fileFrom<Input>(path: string, step: Step<Input, FileContent>, given: Given<Input>): SiteFile {
  const key = keyOf(step, given);
  return { path, key: () => key, content: async () => step.run(await inputOf(given)) };
}
