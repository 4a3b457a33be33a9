// Writes the JSON Schemas of plans and plan tests, from the description that the reader checks files against.
import { mkdirSync, writeFileSync } from "node:fs";
import { PLAN_FILE } from "../src/text/format/plan.ts";
import { TEST_FILE } from "../src/text/format/test.ts";
import { jsonSchemaOf } from "../src/text/yaml/json-schema.ts";

const SCHEMAS = {
  "plan.schema.json": jsonSchemaOf("Substrait plan", PLAN_FILE),
  "test.schema.json": jsonSchemaOf("Substrait plan tests", TEST_FILE),
};

const folder = new URL("../schema/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  writeFileSync(new URL(name, folder), `${JSON.stringify(schema, null, 2)}\n`);
}
