import { describe, expect, test } from "vitest";
import { CORPUS, findCases, hasCorpus } from "./cases.ts";
import { judge } from "./judge.ts";
import { KNOWN_FAILURES } from "./known-failures.ts";

if (!hasCorpus) {
  console.warn(`The corpus suite is skipped: there is no corpus at ${CORPUS}. SUBSTRAIT_CORPUS names another folder.`);
  test.skip("the corpus, which is absent", () => {});
} else {
  const cases = findCases();

  describe("the corpus", () => {
    for (const testCase of cases) {
      test(testCase.name, async () => {
        const verdict = await judge(testCase);
        if (!KNOWN_FAILURES.has(testCase.name)) expect(verdict).toEqual({ outcome: "right" });
        else expect(verdict.outcome, "a known failure that is now right must leave the list").toMatch(/wrong|refused/);
      });
    }
  });

  test("every known failure is a case of the corpus", () => {
    const names = new Set(cases.map(({ name }) => name));
    expect([...KNOWN_FAILURES.keys()].filter((name) => !names.has(name))).toEqual([]);
  });
}
