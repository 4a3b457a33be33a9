// Checks extensions/*.yaml and writes src/gen/catalog.ts, so that no YAML is parsed at start-up.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "yaml";
import { checkExtension } from "../src/catalog/check-extension.ts";

const FOLDER = new URL("../extensions/", import.meta.url);
const OUTPUT = new URL("../src/gen/catalog.ts", import.meta.url);
/** Among equally good overloads the first wins, and these only repeat names that others declare. */
const LAST = ["functions_aggregate_decimal_output.yaml", "functions_compat.yaml"];
const UNUSED_KEYS = new Set(["description", "metadata", "deprecated", "structure", "ordered", "window_type"]);
const SHARED_KEYS = new Set(["options", "args"]);

const constants = new Map<string, string>();

function constantFor(source: string): string {
  if (!constants.has(source)) constants.set(source, `c${constants.size}`);
  return constants.get(source) as string;
}

function toSource(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toSource)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value)
    .filter(([key]) => !UNUSED_KEYS.has(key))
    .map(([key, part]) => `${key}:${SHARED_KEYS.has(key) ? constantFor(toSource(part)) : toSource(part)}`);
  return `${"impls" in value ? "\n" : ""}{${entries}}`;
}

const files = readdirSync(FOLDER)
  .sort()
  .sort((a, b) => LAST.indexOf(a) - LAST.indexOf(b))
  .map((name) => toSource(checkExtension(parse(readFileSync(new URL(name, FOLDER), "utf8"), { maxAliasCount: -1 }))));

writeFileSync(
  OUTPUT,
  [
    "// Generated from extensions/ by scripts/compile-catalog.ts. Do not edit.",
    'import type { ExtensionFile } from "../catalog/extension-file.ts";',
    ...Array.from(constants, ([source, name]) => `const ${name} = ${source};`),
    `export const BUILT_IN_EXTENSIONS: readonly ExtensionFile[] = [\n${files.join(",\n")}\n];\n`,
  ].join("\n"),
);
