#!/usr/bin/env node
import "./engine.js";
import { program } from "./load.js";

await program.runCommand();
