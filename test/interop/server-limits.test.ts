import { setTimeout as sleep } from "node:timers/promises";
import { tableFromArrays } from "apache-arrow";
import { describe, expect, test } from "vitest";
import * as sql from "../../src/gen/proto/arrow/flight/protocol/sql/flight_sql_pb.ts";
import { pack } from "../../src/server/commands.ts";
import { all, type FlightClient, preparedQuery, refusal, statement } from "../server/client.ts";
import {
  BIRDS,
  connect,
  ENDLESS_ROWS,
  ENDLESS_WORK,
  eventually,
  expectAnswers,
  HEAVIER_THAN,
  plan,
  serveCommand,
  TABLES,
  testServer,
  tuples,
} from "../server/support.ts";
import { scratchFolder } from "../support/scratch.ts";
import { processTree, residentMib } from "./support/process-tree.ts";

const MIB = 2 ** 20;
const CATALOGS = pack(sql.CommandGetCatalogsSchema, {});

const padded = (bytes: number) => `${BIRDS}\n#`.padEnd(bytes, "x");

/** Reading it takes seconds, in which its runner notices nothing. */
const SLOW_TO_READ = plan({ values: { columns: { n: "i32" }, rows: Array.from({ length: 300_000 }, (_, n) => [n]) } });

/** Starts a query, and waits until its rows flow. */
async function started(client: FlightClient, query = ENDLESS_ROWS) {
  const stream = client.stream(await client.info(statement(query)));
  await stream.next();
  return stream;
}

async function commandServer(...args: string[]) {
  const server = await serveCommand(["--data", scratchFolder(TABLES), ...args]);
  const pid = server.child.pid!;
  const runners = async () => (await processTree(pid)).map((entry) => entry.pid).filter((other) => other !== pid);
  return { ...server, pid, runners, client: connect(server.url) };
}

describe("the limit on", () => {
  test("the size of plans, parameters and filters", async () => {
    const { client } = await testServer({ limits: { maxPlanSize: 1000 } });
    expect(await client.run(padded(1000))).toHaveLength(3);
    for (const call of [() => client.run(padded(1001)), () => client.prepare(padded(1001))])
      expect(await refusal(call())).toMatch(/^RESOURCE_EXHAUSTED: the plan is larger than the limit of 1000 bytes/);
    expect(await refusal(client.run(padded(2 * MIB)))).toMatch(/^RESOURCE_EXHAUSTED: Received message larger/);
    const { preparedStatementHandle: handle } = await client.prepare(HEAVIER_THAN);
    const many = tableFromArrays({ grams: new Int32Array(1000) });
    expect(await refusal(client.runPrepared(handle, many))).toMatch(/^RESOURCE_EXHAUSTED: the parameters are larger/);
    const filter = pack(sql.CommandGetTablesSchema, { tableNameFilterPattern: "%a".repeat(10_000) });
    expect(await refusal(client.info(filter))).toMatch(/^RESOURCE_EXHAUSTED: CommandGetTables is larger/);
    await expectAnswers(client);
  });

  test("running and queued queries", async () => {
    const { client, log } = await testServer({ limits: { maxRunning: 1, maxQueued: 1 } });
    const running = await started(client);
    const leaving = new AbortController();
    const queued = refusal(client.run(BIRDS, leaving.signal));
    expect(await refusal(client.run(BIRDS))).toMatch(/^RESOURCE_EXHAUSTED: .* limit of 1 running and 1 queued/);
    expect((await client.table(CATALOGS)).numRows).toBe(1);

    leaving.abort();
    expect(await queued).toMatch(/^CANCELLED/);
    await eventually(() => log.map(({ status }) => status)).toEqual(["RESOURCE_EXHAUSTED", "CANCELLED"]);
    const next = expectAnswers(client);
    await client.health();
    await running.return(undefined);
    await next;
  });

  test("time, for a query that works and for a request that never ends", async () => {
    const { client } = await testServer({ limits: { queryTimeout: 5, maxRunning: 1 } });
    // On a busy machine, the runner's start alone can take that long.
    await eventually(() => client.run(BIRDS)).toHaveLength(3);
    const { preparedStatementHandle: handle } = await client.prepare(HEAVIER_THAN);
    const calls = [client.run(ENDLESS_WORK), client.put(preparedQuery(handle), [], { keepOpen: true })];
    for (const message of await Promise.all(calls.map(refusal)))
      expect(message).toMatch(/^DEADLINE_EXCEEDED: the query took longer than the limit of 5 s/);
    await expectAnswers(client);
  });

  test("the time that a result is left unread", async () => {
    const { client, log } = await testServer({ limits: { stallTimeout: 0.5, maxRunning: 1 } });
    const stream = await started(client);
    await expectAnswers(client);
    expect(log[0]).toMatchObject({ status: "RESOURCE_EXHAUSTED" });
    expect(await refusal(all(stream))).toMatch(/^RESOURCE_EXHAUSTED: the result was left unread for 0.5 s/);
  });

  test("memory, past which a sort spills and anything else is ended", async () => {
    const { client } = await testServer({ limits: { memoryLimit: 4 * MIB } });
    const sorted = await client.table(statement(plan(...tuples(2), { sort: ["b desc", "a"] })));
    expect([sorted.numRows, sorted.get(0)!.toArray(), sorted.get(999_999)!.toArray()]).toEqual([
      1e6,
      [0n, 999n],
      [999n, 0n],
    ]);

    const window = plan(...tuples(3), { select: [{ total: "sum(a + b + c) over ()" }] });
    expect(await refusal(client.run(window))).toMatch(/^RESOURCE_EXHAUSTED: .* more than the memory limit/);
    const hugeValues = plan({ read: "numbers" }, { select: [{ text: "repeat(cast(n as string), 400000)" }] });
    expect(await refusal(client.run(hugeValues))).toMatch(/^RESOURCE_EXHAUSTED: the query needs more than 392 MiB/);
    await expectAnswers(client);
  });

  test("the number of handles", async () => {
    const { client } = await testServer({ limits: { maxHandles: 2 } });
    const { preparedStatementHandle: handle } = await client.prepare(BIRDS);
    await client.info(CATALOGS);
    for (const call of [() => client.prepare(BIRDS), () => client.run(BIRDS), () => client.info(CATALOGS)])
      expect(await refusal(call())).toMatch(/^RESOURCE_EXHAUSTED: .* limit of 2 tickets and prepared plans/);
    await client.release(handle);
    await expectAnswers(client);
    await expectAnswers(client);
  });

  test("the bytes that handles hold", async () => {
    const { client } = await testServer();
    const large = tableFromArrays({ grams: new Int8Array(15.9 * MIB) });
    const handles: Uint8Array[] = [];
    for (let i = 0; i < 17; i++) handles.push((await client.prepare(HEAVIER_THAN)).preparedStatementHandle);
    for (const handle of handles.slice(1)) await client.put(preparedQuery(handle), large);
    expect(await refusal(client.put(preparedQuery(handles[0]), large))).toMatch(/^RESOURCE_EXHAUSTED: .* 256 MiB/);
    await client.release(handles[1]);
    await client.put(preparedQuery(handles[0]), large);
    await expectAnswers(client);
  });

  test("the life of tickets and prepared plans", async () => {
    const { client } = await testServer({ limits: { ticketTimeout: 1, preparedTimeout: 1, maxHandles: 2 } });
    const { preparedStatementHandle: handle } = await client.prepare(BIRDS);
    const info = await client.info(CATALOGS);
    await sleep(1200);
    expect(await refusal(client.fetch(info))).toMatch(/^NOT_FOUND: the ticket .* expired/);
    expect(await refusal(client.info(preparedQuery(handle)))).toMatch(/^NOT_FOUND: the prepared plan .* expired/);
    await expectAnswers(client);
  });
});

describe("one client", () => {
  test("that reads slowly holds its query back", async () => {
    const { client, pid, errors } = await commandServer();
    const stream = await started(client);
    await sleep(3000);
    expect(await residentMib(pid)).toBeLessThan(400);
    await stream.return(undefined);
    await eventually(() => errors).toHaveLength(1);
    const { status, bytes } = JSON.parse(errors[0]);
    expect(status).toBe("CANCELLED");
    expect(bytes).toBeLessThan(20 * MIB);
  });

  test("with a heavy query holds up nobody, and stops it by leaving", async () => {
    const { client, server, log } = await testServer({ limits: { maxRunning: 3 } });
    const leaving = new AbortController();
    const other = connect(server.url);
    const heavy = [
      other.fetch(await other.info(statement(ENDLESS_WORK)), leaving.signal),
      other.run(SLOW_TO_READ, leaving.signal),
    ].map(refusal);
    await sleep(300);
    await expectAnswers(client);
    leaving.abort();
    for (const message of await Promise.all(heavy)) expect(message).toMatch(/^CANCELLED/);
    await eventually(() => log.map(({ status }) => status)).toEqual(["OK", "CANCELLED", "CANCELLED"]);
    expect(await Promise.all([started(client), started(client), started(client)])).toHaveLength(3);
  });

  test("that leaves while its plan is being read has its runner ended", async () => {
    const { client, runners } = await commandServer("--max-running", "1");
    await expectAnswers(client);
    const [runner] = await runners();
    expect(await refusal(client.run(SLOW_TO_READ, AbortSignal.timeout(500)))).toMatch(/^CANCELLED/);
    await expectAnswers(client);
    expect(await runners()).not.toContain(runner);
  });

  test("whose runner dies gets an error, and the next gets rows", async () => {
    const { client, runners, errors } = await commandServer("--max-running", "1");
    const stream = await started(client);
    process.kill((await runners())[0], "SIGKILL");
    expect(await refusal(all(stream))).toMatch(/^INTERNAL: the server met a fault of its own/);
    await eventually(() => errors[0]).toContain("the query's process ended with SIGKILL");
    await expectAnswers(client);
  });
});

describe("on SIGTERM", () => {
  test("a running query finishes, and no new one starts", async () => {
    const { client, child, exited, url, runners } = await commandServer();
    const stream = await started(client, plan(...tuples(3), { limit: 2_000_000 }));
    const health = client.watchHealth();
    await health.next();
    // As a service manager does, to the whole group.
    for (const runner of await runners()) process.kill(runner, "SIGTERM");
    child.kill("SIGTERM");
    expect((await health.next()).value.status).toBe(2);
    expect(await refusal(connect(url).run(BIRDS))).toMatch(/^UNAVAILABLE/);
    const bytes = (await all(stream)).reduce((total, { dataBody }) => total + dataBody.length, 0);
    expect([bytes, await exited]).toEqual([2_000_000 * 3 * 8, 0]);
  });

  test("a query that outlasts the stated time is ended", async () => {
    const { client, child, exited } = await commandServer("--shutdown-timeout", "0.5");
    await started(client);
    const outcome = refusal(client.fetch(await client.info(statement(ENDLESS_WORK))));
    await client.health();
    child.kill("SIGTERM");
    expect(await outcome).toMatch(/^UNAVAILABLE: the server is shutting down/);
    expect(await exited).toBe(0);
  });
});

test("no runner outlives a server that is killed", async () => {
  const { client, child, runners } = await commandServer();
  await expectAnswers(client);
  const [runner] = await runners();
  const outcome = refusal(client.run(SLOW_TO_READ));
  await sleep(500);
  child.kill("SIGKILL");
  await outcome;
  await eventually(() => processTree(runner)).toEqual([]);
});
