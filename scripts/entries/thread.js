import { program } from "./load.js";

await program.serveSteps();
