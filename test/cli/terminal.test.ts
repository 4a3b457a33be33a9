import { afterEach, expect, test, vi } from "vitest";
import { parseSize } from "../../src/cli/flags.ts";
import { Progress } from "../../src/cli/progress.ts";
import { describeError } from "../../src/cli/report.ts";
import { tableText } from "../../src/cli/table-text.ts";
import { memoryTable } from "../../src/engine/memory-table.ts";
import { dataError } from "../../src/errors.ts";
import { batchOfRows } from "../support/arbitrary-table.ts";
import { fieldsOf, NEVER } from "../support/datasets.ts";
import { batchesOf } from "../support/files.ts";

const fields = fieldsOf({ s: "string", n: "i32" });
const batch = batchOfRows({
  fields,
  rows: [
    ["日本", 1],
    ["\u202ea", 2],
  ],
});

async function* once<T>(item: T) {
  yield item;
}

afterEach(() => vi.useRealTimers());

test("a table lines up wide characters and escapes", async () => {
  const chunks = [];
  for await (const chunk of tableText(fields, once(batch))) chunks.push(chunk);
  expect(Buffer.concat(chunks).toString()).toBe("s       | n\n--------+--\n日本    | 1\n\\u202ea | 2\n(2 rows)\n");
});

test("the caret stays under its place in a long line with control characters", () => {
  const source = `${"x".repeat(500)}\t!${"y".repeat(500)}`;
  const [line, caret] = describeError(dataError("bad", { location: { line: 12, column: 502, source } }))
    .split("\n")
    .slice(-2);
  expect([line[caret.indexOf("^")], line.length < 140]).toEqual(["!", true]);
});

test("progress shows after a second, and leaves no trace", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  const written: string[] = [];
  const progress = new Progress((text) => written.push(text));
  const storage = progress.watchReads({ open: async () => memoryTable(fields, [batch, batch]) });
  await batchesOf(await storage.open({ kind: "table", names: ["t"] }, undefined, NEVER));
  for await (const _ of progress.watchOutput(once(batch), false)) vi.advanceTimersByTime(900);
  expect(written).toEqual([]);
  vi.advanceTimersByTime(100);
  progress.stop();
  expect(written).toEqual(["\r\u001b[K1.0 s: 4 rows read, 2 output", "\r\u001b[K"]);
});

test("sizes", () => {
  expect(["512MB", "1.5gb", "64 MiB", "100", "2k"].map(parseSize)).toEqual([512e6, 1.5e9, 2 ** 26, 100, 2000]);
  expect(() => parseSize("-1MB")).toThrow(/like 512MB/);
});
