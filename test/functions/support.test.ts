import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { probeOverloads, sampleCall } from "../../scripts/support/probe.ts";
import { supportFiles } from "../../scripts/support/render.ts";

const overloads = await probeOverloads();
const nameOf = ({ overload: { fn } }: (typeof overloads)[number]) => `${fn.urn} ${fn.name}:${fn.signature}`;

test("every declared signature can be reached", () => {
  for (const { overload } of overloads) expect(sampleCall(overload).fn).toEqual(overload.fn);
});

test("every declared signature but geometry's has an implementation", () => {
  const geometry = overloads.filter(({ overload }) => overload.fn.urn.endsWith(":functions_geometry"));
  expect(overloads.filter((support) => support.refusal).map(nameOf)).toEqual(geometry.map(nameOf));
});

test("every declared option is honoured with some value", () => {
  const unheard = overloads.filter(({ options }) => options.some(({ honored }) => honored.length === 0));
  expect(unheard.map(nameOf)).toEqual([]);
});

test("the generated lists are current: run `npm run generate` if not", async () => {
  for (const [path, text] of Object.entries(await supportFiles()))
    expect(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8")).toBe(text);
});
