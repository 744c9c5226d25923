// All that scripts/build.js bundles. The package's entry points each call one of these, through scripts/entries/load.js.
export { build, readPages } from "./index.js";

export const runCommand = async () => (await import("./cli/index.js")).main();
export const serveSteps = async () => (await import("./run/thread.js")).serveSteps();
export const prebundleTheme = async () => (await import("./theme/prebundle.js")).prebundleTheme();
