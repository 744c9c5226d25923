#!/usr/bin/env node
import { program } from "./load.js";

await program.runCommand();
