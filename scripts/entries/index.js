import { program } from "./load.js";

export const { build, readPages } = program;
