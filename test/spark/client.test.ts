import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { status } from "@grpc/grpc-js";
import { tableFromArrays } from "apache-arrow";
import { describe, expect, test, vi } from "vitest";
import { dataset } from "../../src/api/dataset.ts";
import { readPlan } from "../../src/api/read-plan.ts";
import { parseConnectionString } from "../../src/spark/connection-string.ts";
import { executeOnSpark } from "../../src/spark/index.ts";
import { COMPLETE, fakeSpark, PLAN, rows, sending } from "./fake-server.ts";

const plan = readPlan(PLAN);
const numbers = async (engine: string) => [...(await executeOnSpark(plan, { engine }).toTable()).getChild("n")!];

describe("connection strings", () => {
  test.each([
    ["sc://spark.test", { address: "spark.test:15002", usesTls: false }],
    ["sc://[::1]:7/;use_ssl=TRUE;user_id=a%3Bb", { address: "[::1]:7", usesTls: true, userId: "a;b" }],
    ["sc://spark.test:443/;token=a=", { usesTls: true, headers: new Map([["authorization", "Bearer a="]]) }],
    ["sc://localhost/;token=a", { usesTls: false }],
    ["sc://127.0.0.1.test/;token=a", { usesTls: true }],
  ])("%s", (text, endpoint) => expect(parseConnectionString(text)).toMatchObject(endpoint));

  test.each([
    "http://spark.test/;token=secret",
    "sc://spark.test:99999/;token=secret",
    "sc://spark.test/path;token=secret",
    "sc://spark.test/;token=secret;use_ssl=false",
    "sc://spark.test/;token=secret;use_ssl=yes",
    "sc://spark.test/;token=secret%0A",
    "sc://spark.test/;token=secret%",
    "sc://spark.test/;secret",
    "sc://spark.test/;session_id=secret",
  ])("%s is refused without being shown", (text) => {
    expect(() => parseConnectionString(text)).toThrow(
      expect.objectContaining({ code: "usage", message: expect.not.stringContaining("secret") }),
    );
  });
});

test("a query has a session of its own, with its settings and the token on every call", async () => {
  const spark = await fakeSpark(sending(rows(0, 2), rows(2, 3), COMPLETE));
  expect(await numbers(`${spark.engine}/;token=abc;x-cluster=7`)).toEqual([0, 1, 2]);
  expect(spark.names()).toEqual(["config", "executePlan", "releaseSession"]);
  const [config, execute] = spark.calls.map(({ request }) => request);
  const settings = Object.fromEntries(config.operation.set.pairs.map(({ key, value }) => [key, value]));
  expect(settings).toMatchObject({ "spark.sql.ansi.enabled": "true", "spark.sql.session.timeZone": "UTC" });
  expect(execute).toMatchObject({ sessionId: config.sessionId, clientObservedServerSideSessionId: "theirs" });
  for (const { headers } of spark.calls)
    expect(headers).toMatchObject({ authorization: "Bearer abc", "x-cluster": "7" });
});

describe("a result is whole or an error", () => {
  test("a stream that ends early is picked up where it stopped", async () => {
    const spark = await fakeSpark(sending(rows(0, 2)), { reattachExecute: sending(rows(2, 4), COMPLETE) });
    expect(await numbers(spark.engine)).toEqual([0, 1, 2, 3]);
    expect(spark.calls[2].request.lastResponseId).toBe("rows 2");
  });

  test.each([
    ["never ends", [rows(0, 2)], /lost the connection/],
    ["skips a batch", [rows(0, 2), rows(3, 4), COMPLETE], /row 3 where row 2 was due/],
    ["repeats a batch", [rows(0, 2), rows(0, 2), COMPLETE], /row 0 where row 2 was due/],
  ])("one that %s", async (_, responses, message) => {
    const spark = await fakeSpark(sending(...responses));
    await expect(numbers(spark.engine)).rejects.toMatchObject({ code: "io", message: expect.stringMatching(message) });
  });

  test("a server that goes away", async () => {
    const spark = await fakeSpark((stream) => stream.write(rows(0, 2)));
    const batches = executeOnSpark(plan, { engine: spark.engine })[Symbol.asyncIterator]();
    await batches.next();
    spark.server.forceShutdown();
    await expect(batches.next()).rejects.toThrow(/lost the connection to Spark at 127.0.0.1/);
    await expect(numbers(spark.engine)).rejects.toThrow(/cannot reach Spark at 127.0.0.1/);
  });

  test("a job that fails", async () => {
    const details = "[DIVIDE_BY_ZERO] Division by zero. SQLSTATE: 22012\n== SQL ==";
    const spark = await fakeSpark((stream) => stream.emit("error", { code: status.INTERNAL, details }));
    await expect(numbers(spark.engine)).rejects.toMatchObject({
      code: "data",
      reason: "Spark failed: [DIVIDE_BY_ZERO] Division by zero.",
    });
  });
});

test("a reader that stops holds the server back, and one that leaves interrupts the job", async () => {
  const [size, count] = [50_000, 1000];
  let sent = 0;
  const spark = await fakeSpark(async (stream) => {
    for (; sent < count; sent++) if (!stream.write(rows(sent * size, (sent + 1) * size))) await once(stream, "drain");
  });
  for await (const _ of executeOnSpark(plan, { engine: spark.engine })) {
    for (let before = -1; before < sent; await sleep(300)) before = sent;
    break;
  }
  expect(sent).toBeLessThan(count / 10);
  expect(spark.names().slice(-2)).toEqual(["interrupt", "releaseSession"]);
});

test("an abort interrupts the job even while nobody reads", async () => {
  const spark = await fakeSpark((stream) => stream.write(rows(0, 1)));
  const controller = new AbortController();
  const batches = executeOnSpark(plan, { engine: spark.engine, signal: controller.signal })[Symbol.asyncIterator]();
  await batches.next();
  controller.abort();
  await vi.waitFor(() => expect(spark.names().slice(-2)).toEqual(["interrupt", "releaseSession"]), 20_000);
  await expect(batches.next()).rejects.toMatchObject({ code: "aborted" });
});

describe("nothing is sent", () => {
  const reading = (source: unknown, step = "select: [n]") =>
    readPlan(`format: 1\ntables: {t: {n: i32}}\nplan:\n  - read: ${JSON.stringify(source)}\n  - ${step}`);
  const file = (path: string) => reading({ files: [{ glob: path }], columns: { n: "i32" } });

  test.each<[string, any, object, string]>([
    ["for what Spark cannot honour", reading("t", "select: [{m: factorial(n)}]"), {}, "unsupported"],
    [
      "for a table past the limit",
      reading("t"),
      { tables: { t: tableFromArrays({ n: new Int32Array(9e6) }) } },
      "limit",
    ],
    ["for a dataset", reading("t"), { tables: { t: dataset("t.parquet") } }, "usage"],
    ["for a file that is not allowed", file("/lake/b/*.parquet"), { allow: ["/lake/a"] }, "denied"],
    ["for a pattern that leaves what is allowed", file("/lake/a/{..}/b/*.parquet"), { allow: ["/lake/a"] }, "denied"],
  ])("%s", async (_, refused, options, code) => {
    const spark = await fakeSpark(sending());
    await expect(executeOnSpark(refused, { engine: spark.engine, ...options }).toTable()).rejects.toMatchObject({
      code,
    });
    expect(spark.calls).toEqual([]);
  });
});
