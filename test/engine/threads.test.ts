import { Worker } from "node:worker_threads";
import { afterEach, expect, test, vi } from "vitest";
import type { TableSource } from "../../src/columns/table-source.ts";
import type { Host } from "../../src/engine/host.ts";
import { nodeHost } from "../../src/node/host.ts";
import { rowsOf, tableOf } from "../support/run.ts";

const big = tableOf(
  { id: "i32", k: "i32?", s: "string" },
  Array.from({ length: 600_000 }, (_, i) => [i, i % 97 === 0 ? null : (i * 7919) % 5003, `s${i % 13}`]),
  70_000,
);
const small = tableOf(
  { x: "i32", label: "string" },
  Array.from({ length: 900 }, (_, i) => [i * 7, `label ${i}`]),
);

/** Holds the query's own thread back until a worker has reported, so that a test cannot pass without one. */
function withWorkers(table: TableSource) {
  const seen = { reports: 0 };
  let reported = Promise.resolve();
  const host: Host = {
    ...nodeHost,
    dispatch(job, workers, onReport) {
      let release = () => {};
      reported = new Promise((resolve) => {
        release = resolve;
      });
      return nodeHost.dispatch(job, workers, (report) => {
        seen.reports++;
        onReport(report);
        release();
      });
    },
  };
  const waiting: TableSource = {
    ...table,
    async *scan(request) {
      for await (const morsel of table.scan(request)) {
        yield {
          ...morsel,
          async *read() {
            await reported;
            yield* morsel.read();
          },
        };
      }
    },
  };
  return { seen, tables: { big: waiting, small }, options: { host, threads: 3 } };
}

afterEach(() => vi.restoreAllMocks());

test.each([
  "- filter: id % 1000 = 7",
  "- aggregate: {by: [k], measures: {n: sum(id), d: count(distinct s), first: any_value(id)}}",
  "- top: {by: 's desc, k', count: 500}",
  "- sort: k\n  - limit: {offset: 300000}\n  - filter: id % 500 = 1",
  "- join: {right: small, type: right, condition: k = x}\n  - aggregate: {by: [label], measures: {n: count(id)}}",
])("threads change neither rows nor order: %s", async (steps) => {
  const plan = `  - read: big\n  ${steps}`;
  const { seen, tables, options } = withWorkers(big);
  expect(await rowsOf(plan, tables, options)).toEqual(await rowsOf(plan, { big, small }));
  expect(seen.reports).toBeGreaterThan(0);
});

test("a small query starts no worker", async () => {
  const dispatch = vi.fn();
  expect(
    await rowsOf(
      "  - read: small\n  - aggregate: {measures: {n: count()}}",
      { small },
      { host: { ...nodeHost, dispatch }, threads: 4 },
    ),
  ).toEqual([[900n]]);
  expect(dispatch).not.toHaveBeenCalled();
});

test("a worker's error arrives with its code and place", async () => {
  const { tables, options } = withWorkers(big);
  const run = rowsOf("  - read: big\n  - aggregate: {measures: {n: sum(1 / (id - 599999))}}", tables, options);
  await expect(run).rejects.toMatchObject({ code: "data", path: expect.stringContaining("plan.yaml") });
});

test("a dying worker fails its query, and the next query runs", async () => {
  const plan = "  - read: big\n  - aggregate: {measures: {n: max(id)}}";
  const deaths = [];
  vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (this: Worker) {
    deaths.push(this.terminate());
  });
  const dying = withWorkers(big);
  await expect(rowsOf(plan, dying.tables, dying.options)).rejects.toThrow("a worker thread died");
  vi.restoreAllMocks();
  await Promise.all(deaths);
  const next = withWorkers(big);
  expect(await rowsOf(plan, next.tables, { ...next.options, threads: 2 })).toEqual([[599_999]]);
});

test.each([1, 2])("an abort ends an endless join on %i threads", async (threads) => {
  const plan =
    "  - read: big as a\n  - join: {right: big as b, condition: a.id + b.id < 0}\n  - aggregate: {measures: {n: count()}}";
  await expect(
    rowsOf(plan, { big }, { host: nodeHost, threads, signal: AbortSignal.timeout(300) }),
  ).rejects.toMatchObject({ code: "aborted" });
});
