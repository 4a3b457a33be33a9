import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { type QueryLogEntry, type ServeOptions, serve } from "../../src/server/index.ts";
import { start } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { FlightClient } from "./client.ts";

export const TABLES = {
  "birds.csv": "name,grams\nwren,9\nrobin,18\nraven,1200\n",
  "numbers.csv": `n\n${Array.from({ length: 1000 }, (_, n) => n).join("\n")}\n`,
};

/** A YAML plan of these steps. */
export function plan(...steps: unknown[]) {
  return JSON.stringify({ format: 1, plan: steps });
}

/** Steps that give all tuples of the numbers below 1,000, in columns a, b and so on. */
export function tuples(width: number) {
  const [first, ...rest] = [..."abcdef".slice(0, width)].map((name) => [
    { read: "numbers" },
    { select: [{ [name]: "n" }] },
  ]);
  return [...first, ...rest.map((right) => ({ cross: right }))];
}

export const BIRDS = plan({ read: "birds" });
export const BIRD_ROWS = [
  ["wren", 9n],
  ["robin", 18n],
  ["raven", 1200n],
];
export const HEAVIER_THAN = plan({ read: "birds" }, { filter: "grams > $1::i32" }, { select: ["name"] });
export const COPY_BIRDS = plan({ read: "birds" }, { write: { table: "copy", operation: "ctas" } });
/** Gives rows for as long as anybody reads them. */
export const ENDLESS_ROWS = plan(...tuples(4));
/** Works for hours before its one row. */
export const ENDLESS_WORK = plan(...tuples(4), { aggregate: { measures: { total: "sum(a * b + c * d)" } } });

export function connect(url: string, options?: ConstructorParameters<typeof FlightClient>[1]) {
  const client = new FlightClient(url, options);
  onTestFinished(() => client.close());
  return client;
}

/** A server on loopback that lasts as long as the test. */
export async function testServer({ data = scratchFolder(TABLES), ...options }: Partial<ServeOptions> = {}) {
  const log: QueryLogEntry[] = [];
  const limits = { shutdownTimeout: 0.1, ...options.limits };
  const server = await serve({ ...options, data, limits, port: 0, log: (entry) => log.push(entry) });
  onTestFinished(() => server.close());
  return { server, data, log, client: connect(server.url) };
}

/** The same from the built command. */
export async function serveCommand(args: readonly string[], env?: Record<string, string>) {
  const child = start(["serve", "--port", "0", ...args], { env });
  const exited = once(child, "close").then(([status]) => status as number | null);
  onTestFinished(() => void child.kill("SIGKILL"));
  const errors: string[] = [];
  createInterface(child.stderr).on("line", (line) => errors.push(line));
  const failed = exited.then(() => [errors.join("\n")]);
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), failed]);
  expect(line).toMatch(/^listening on grpc(\+tls)?:\/\/127\.0\.0\.1:\d+$/);
  return { child, exited, errors, url: line.split(" ").at(-1) as string };
}

export async function expectAnswers(client: FlightClient) {
  expect(await client.run(BIRDS)).toEqual(BIRD_ROWS);
}

/** Polls until an assertion holds. */
export function eventually<T>(value: () => T) {
  return expect.poll(value, { timeout: 60_000 });
}
