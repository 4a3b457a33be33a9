// Each engine has a process of its own, so that none pays for another's garbage or sees its memory.
import { peakBytes, resetPeakMemory } from "../peak-memory.ts";
import type { Engine, Query, Setup, TextRows } from "./contestant.ts";

export interface Request {
  readonly query: Query;
  /** Whether to drop the engine's caches first. */
  readonly cold: boolean;
  readonly withRows: boolean;
}

export interface Measurement {
  readonly milliseconds: number;
  /** The process's highest resident size during the query, loaded tables included. NaN but on Linux. */
  readonly peakBytes: number;
  readonly rows?: TextRows;
}

const ENGINES: Record<Setup["engine"], () => Promise<{ start(setup: Setup): Promise<Engine> }>> = {
  substrait: () => import("./substrait.ts"),
  duckdb: () => import("./duckdb.ts"),
  "duckdb-wasm": () => import("./duckdb-wasm.ts"),
};

const setup: Setup = JSON.parse(process.argv[2]);
const engine = await (await ENGINES[setup.engine]()).start(setup);

process.on("message", async ({ query, cold, withRows }: Request) => {
  if (cold) engine.forget?.();
  resetPeakMemory();
  const start = performance.now();
  const rows = await engine.run(query);
  const milliseconds = performance.now() - start;
  process.send?.({ milliseconds, peakBytes: peakBytes(), rows: withRows ? rows() : undefined } satisfies Measurement);
});
process.on("disconnect", () => process.exit());
process.send?.("ready");
