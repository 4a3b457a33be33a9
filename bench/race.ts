import { type ChildProcess, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Query, Setup, TextRows } from "./contestants/contestant.ts";
import type { Measurement, Request } from "./contestants/process.ts";

/** After the round that checks the answers. */
const TIMED_ROUNDS = 5;

export interface Entry extends Setup {
  /** Whether each run starts without the engine's caches about the tables. */
  readonly cold?: boolean;
}

/** For each entry, each query's best time and highest memory. The first entry's rows are the answer for all. */
export async function race(entries: readonly Entry[], queries: readonly Query[]): Promise<Measurement[][]> {
  const program = await buildProcess();
  const children: ChildProcess[] = [];
  try {
    for (const entry of entries) {
      const child = fork(program, [JSON.stringify(entry)], { execArgv: [], serialization: "advanced" });
      children.push(child);
      await reply(child);
    }
    // The engines take turns, so that a busy moment on the machine falls on all of them.
    const runOnEach = async (query: Query, withRows: boolean): Promise<Measurement[]> => {
      const measurements: Measurement[] = [];
      for (const [i, child] of children.entries()) {
        child.send({ query, cold: entries[i].cold ?? false, withRows } satisfies Request);
        measurements.push(await reply(child));
      }
      return measurements;
    };
    for (const query of queries) {
      const answers = (await runOnEach(query, true)).map(({ rows = [] }) => rows);
      const wrong = answers.findIndex((rows) => !sameRows(rows, answers[0], query));
      if (wrong >= 0) throw new Error(`${entries[wrong].engine} got ${query.name} wrong`);
    }
    const runs = queries.map((): Measurement[][] => []);
    for (let round = 0; round < TIMED_ROUNDS; round++)
      for (const [q, query] of queries.entries()) runs[q].push(await runOnEach(query, false));
    return entries.map((_, i) =>
      runs.map((rounds) => ({
        milliseconds: Math.min(...rounds.map((round) => round[i].milliseconds)),
        peakBytes: Math.max(...rounds.map((round) => round[i].peakBytes)),
      })),
    );
  } finally {
    for (const child of children) child.kill();
  }
}

/** The engines run on plain Node, as a TypeScript loader would slow ours: see "What is slow" in the docs. */
async function buildProcess(): Promise<string> {
  const outdir = fileURLToPath(new URL("../.cache/bench", import.meta.url));
  const entryPoints = [fileURLToPath(new URL("contestants/process.ts", import.meta.url))];
  await build({ entryPoints, outdir, bundle: true, splitting: true, format: "esm", packages: "external" });
  return `${outdir}/process.js`;
}

function reply(child: ChildProcess): Promise<Measurement> {
  return new Promise((resolve, reject) => {
    const died = (code: number | null): void => reject(new Error(`an engine's process ended with code ${code}`));
    child.once("exit", died).once("message", (message: Measurement) => {
      child.off("exit", died);
      resolve(message);
    });
  });
}

/** In any order, since ties may fall either way. */
function sameRows(actual: TextRows, expected: TextRows, { approximate = [] }: Query): boolean {
  const unmatched = [...expected];
  return (
    actual.length === expected.length &&
    actual.every((row) => {
      const at = unmatched.findIndex((candidate) =>
        row.every((cell, i) => sameCell(cell, candidate[i], approximate.includes(i))),
      );
      return at >= 0 && unmatched.splice(at, 1);
    })
  );
}

/** Where DuckDB computes a double, a decimal may be off by less than a unit of its last digit. */
function sameCell(actual: string | null, expected: string | null, approximate: boolean): boolean {
  if (actual === expected || actual === null || expected === null) return actual === expected;
  const digits = (text: string): number => text.split(".")[1]?.length ?? 0;
  const rounding = digits(expected) > digits(actual) ? 10 ** -digits(actual) : 0;
  const size = Math.abs(Number(expected));
  const allowed = approximate ? Math.max(1e-4, 1e-5 * size) : 1e-12 * size;
  return Math.abs(Number(actual) - Number(expected)) <= Math.max(rounding, allowed);
}
