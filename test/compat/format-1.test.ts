import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readPlan } from "../../src/api/read-plan.ts";
import { writePlan } from "../../src/api/write-plan.ts";
import { substrait } from "../support/cli.ts";

const FOLDER = fileURLToPath(new URL("fixtures/format-1", import.meta.url));
const CARRIED = readdirSync(`${FOLDER}/carried`).filter((file) => file.endsWith(".yaml"));

/** Both sides are written by today's producer, so that only the meaning is held, and not how it is spelt in JSON. */
const rewritten = (text: string) => writePlan(readPlan(text), { format: "json" });

test("plans of format 1 give the rows that they always have", async () => {
  const { status, stdout } = await substrait(["test", `${FOLDER}/run`]);
  expect(stdout).toMatch(/\n17 passed\n$/);
  expect(status).toBe(0);
});

test.each(CARRIED)("%s means what it always has", (file) => {
  const [yaml, json] = [file, file.replace(".yaml", ".json")].map((name) =>
    readFileSync(`${FOLDER}/carried/${name}`, "utf8"),
  );
  expect(rewritten(rewritten(yaml))).toBe(rewritten(json));
});
