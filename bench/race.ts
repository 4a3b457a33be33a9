import { type ChildProcess, fork } from "node:child_process";
import type { Query, Setup, TextRows } from "./contestants/contestant.ts";
import type { Measurement, Request } from "./contestants/process.ts";

const WARM_UPS = 1;
const TIMED_RUNS = 3;

export interface Entry extends Setup {
  /** Whether each run starts without the engine's caches about the tables. */
  readonly cold?: boolean;
}

/** For each entry, each query's best time and highest memory. The first entry's rows are the answer for all. */
export async function race(entries: readonly Entry[], queries: readonly Query[]): Promise<Measurement[][]> {
  const children: ChildProcess[] = [];
  try {
    for (const entry of entries) {
      const child = fork(new URL("contestants/process.ts", import.meta.url), [JSON.stringify(entry)], {
        serialization: "advanced",
      });
      children.push(child);
      await reply(child);
    }
    const results: Measurement[][] = entries.map(() => []);
    for (const query of queries) {
      const runs: Measurement[][] = entries.map(() => []);
      // The engines take turns, so that a busy moment on the machine falls on all of them.
      for (let run = 0; run < WARM_UPS + TIMED_RUNS; run++) {
        for (const [i, child] of children.entries()) {
          child.send({ query, cold: entries[i].cold ?? false, withRows: run === 0 } satisfies Request);
          runs[i].push(await reply(child));
        }
      }
      for (const [i, all] of runs.entries()) {
        if (!sameRows(all[0].rows ?? [], runs[0][0].rows ?? []))
          throw new Error(`${entries[i].engine} got ${query.name} wrong`);
        const timed = all.slice(WARM_UPS);
        results[i].push({
          milliseconds: Math.min(...timed.map((run) => run.milliseconds)),
          peakBytes: Math.max(...timed.map((run) => run.peakBytes)),
        });
      }
    }
    return results;
  } finally {
    for (const child of children) child.kill();
  }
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
function sameRows(actual: TextRows, expected: TextRows): boolean {
  const unmatched = [...expected];
  return (
    actual.length === expected.length &&
    actual.every((row) => {
      const at = unmatched.findIndex((candidate) => row.every((cell, i) => sameCell(cell, candidate[i])));
      return at >= 0 && unmatched.splice(at, 1);
    })
  );
}

/** Where DuckDB computes a double, a decimal may be off by less than a unit of its last digit. */
function sameCell(actual: string | null, expected: string | null): boolean {
  if (actual === expected || actual === null || expected === null) return actual === expected;
  const digits = (text: string): number => text.split(".")[1]?.length ?? 0;
  const rounding = digits(expected) > digits(actual) ? 10 ** -digits(actual) : 0;
  return Math.abs(Number(actual) - Number(expected)) <= Math.max(rounding, 1e-12 * Math.abs(Number(expected)));
}
