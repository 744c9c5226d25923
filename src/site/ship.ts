// Run once by scripts/build.js.
import { PACKAGE_ROOT } from "../package.js";
import { shipBundle } from "./bundle.js";
import { readTheme } from "./theme.js";

await shipBundle(readTheme({ site: PACKAGE_ROOT }, []));
