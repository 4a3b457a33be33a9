#!/usr/bin/env node
// Starts the command from one script and the bytecode that the build kept for it: see scripts/build-cli.js.
import { createRequire } from "node:module";

// Importing a built-in module would load all that it can offer, which takes longer than a small query.
const require = createRequire(import.meta.url);
const { readFileSync }: typeof import("node:fs") = require("node:fs");
const { Script }: typeof import("node:vm") = require("node:vm");

const source = new URL("command.js", import.meta.url);
// Another release of V8 rejects the bytecode, and compiles the source as usual.
const cachedData = readFileSync(new URL("command.bytecode", import.meta.url));
const script = new Script(readFileSync(source, "utf8"), { filename: source.href, cachedData });
script.runInThisContext()(require, (specifier: string) => import(specifier), import.meta.url);
