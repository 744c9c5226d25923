// Fetches search's scripts, and tries again when that fails.

/** Milliseconds before each try that nobody asks for. */
const WAITS = [2000, 5000, 15_000];

/** Gives a function that imports `url`. A browser remembers that an address failed, so each new try has another. */
export function importer(url) {
  let failures = 0;
  let loading;
  return () => {
    loading ??= import(failures ? `${url}?try=${Date.now()}` : url).catch((thrown) => {
      failures++;
      loading = undefined;
      throw thrown;
    });
    return loading;
  };
}

/** After `later`, calls `attempt` again: a few times by itself, and when the network is back. `reset` ends that. */
export function retrier(attempt) {
  let hasFailed = false;
  let tries = 0;
  let timer;
  function tryAgain() {
    tries++;
    attempt();
  }
  addEventListener("online", () => hasFailed && attempt());
  return {
    hasFailed: () => hasFailed,
    later() {
      hasFailed = true;
      clearTimeout(timer);
      if (tries < WAITS.length) timer = setTimeout(tryAgain, WAITS[tries]);
    },
    reset() {
      hasFailed = false;
      tries = 0;
      clearTimeout(timer);
    },
  };
}
