// Run once by scripts/build.js.
import { PACKAGE_ROOT } from "../package.js";
import { prebundle } from "./bundle.js";
import { readTheme } from "./files.js";

export const prebundleTheme = () => prebundle(readTheme({ site: PACKAGE_ROOT }, []));
