// Writes docs/support.md and dialect.yaml from the registries.
import { writeFileSync } from "node:fs";
import { supportFiles } from "./support/render.ts";

for (const [path, text] of Object.entries(await supportFiles()))
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
