import { expect, test } from "vitest";
import { readPlan, writePlan } from "../../src/index.ts";
import { FlightClient, refusal, statement } from "../server/client.ts";
import { connect, ENDLESS_ROWS, ENDLESS_WORK, eventually, plan, serveCommand, TABLES } from "../server/support.ts";
import { scratchFolder } from "../support/scratch.ts";
import { residentMib } from "./support/process-tree.ts";

const CLIENTS = 32;
const REQUESTS = 2000;
const MOST_MILLISECONDS = 300_000;

/** Each request has its own answer, so that one sent to the wrong client shows. */
function sumBelow(bound: number) {
  const read = { read: { table: "numbers", columns: { n: "i64" } } };
  const steps = [read, { filter: `n < ${bound}` }, { aggregate: { measures: { rows: "count()", total: "sum(n)" } } }];
  return { bytes: writePlan(readPlan(plan(...steps))), rows: [[BigInt(bound), BigInt((bound * (bound - 1)) / 2)]] };
}

const GOOD = Array.from({ length: 997 }, (_, i) => sumBelow(i + 1));

const BAD = [
  [Uint8Array.of(0, 1, 2, 3), /^INVALID_ARGUMENT/],
  [GOOD[0].bytes.subarray(0, 60), /^INVALID_ARGUMENT/],
  [plan({ read: "nothing" }), /^FAILED_PRECONDITION/],
  [plan({ read: "numbers" }, { select: [{ q: "1 / n" }] }), /^FAILED_PRECONDITION/],
] as const;

async function timeGood(client: FlightClient, request: number) {
  const { bytes, rows } = GOOD[request % GOOD.length];
  const start = performance.now();
  const answer = await client.run(bytes);
  const milliseconds = performance.now() - start;
  expect(answer).toEqual(rows);
  return milliseconds;
}

/** Leaves in the middle of a result, or before its first row. */
async function walkOut(url: string, midStream: boolean) {
  const client = new FlightClient(url);
  const info = await client.info(statement(midStream ? ENDLESS_ROWS : ENDLESS_WORK));
  if (midStream) for await (const _ of client.stream(info)) break;
  else expect(await refusal(client.fetch(info, AbortSignal.timeout(50)))).toMatch(/^CANCELLED/);
  client.close();
}

function summary(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  return [50, 95, 99].map((p) => `p${p} ${sorted[Math.floor((sorted.length * p) / 100)].toFixed(1)} ms`).join(", ");
}

test(`${CLIENTS} clients make ${REQUESTS} requests, with bad plans and disconnects among them`, async () => {
  const { url, child, errors } = await serveCommand(["--data", scratchFolder(TABLES)]);
  const deadline = AbortSignal.timeout(MOST_MILLISECONDS);
  const first = connect(url);
  const alone: number[] = [];
  for (let request = 0; request < 300; request++) alone.push(await timeGood(first, request));
  const before = await residentMib(child.pid!);

  const together: number[] = [];
  let next = 0;
  const start = performance.now();
  async function keepAsking(client: FlightClient) {
    for (let request = next++; request < REQUESTS; request = next++) {
      deadline.throwIfAborted();
      const [bad, status] = BAD[Math.floor(request / 10) % BAD.length];
      if (request % 10 === 3) expect(await refusal(client.run(bad))).toMatch(status);
      else if (request % 20 === 7) await walkOut(url, request % 40 === 7);
      else together.push(await timeGood(client, request));
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, () => keepAsking(connect(url))));
  const seconds = (performance.now() - start) / 1000;
  const atEnd = await residentMib(child.pid!);

  expect(together).toHaveLength(REQUESTS * 0.85);
  await eventually(() => errors.filter((line) => JSON.parse(line).status === "OK")).toHaveLength(
    alone.length + together.length,
  );
  await eventually(() => residentMib(child.pid!)).toBeLessThan(before * 1.25);
  await timeGood(first, 0);
  console.log(`1 client: ${summary(alone)}
${CLIENTS} clients: ${summary(together)}, ${Math.round(REQUESTS / seconds)} requests a second
Resident MiB: ${before} before, ${atEnd} at the end, ${await residentMib(child.pid!)} when idle`);
});
