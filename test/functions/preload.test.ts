import { expect, test } from "vitest";
import { preloadFunctions } from "../../src/functions/preload.ts";
import { regexEngine } from "../../src/functions/text/regex-engine.ts";
import { readYaml } from "../../src/text/read.ts";

function planFiltering(condition: string) {
  const document = readYaml(`
format: 1
tables: { t: { s: string } }
plan:
  - read: t as x
  - filter: exists(others)
    with:
      others:
        - read: t
        - filter: ${condition}
`);
  return document.graph().trees[0].rel;
}

test("the regular expression engine is loaded only for a plan that calls it, however deep", async () => {
  await preloadFunctions(planFiltering("t.s like 'a%'"));
  expect(regexEngine).toThrow(/before preloadFunctions/);
  await preloadFunctions(planFiltering("not regexp_like(t.s, 'a+')"));
  expect(regexEngine().compile("a+").test("baa")).toBe(true);
});
