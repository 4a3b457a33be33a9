// The entry point of a runner, and of the thread that watches over it.
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { memoryCeiling, type RunnerSettings } from "./protocol.ts";
import { watch } from "./watchdog.ts";

if (isMainThread) {
  // A terminal or a service manager signals the whole group, but it is for the server to say when queries end.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
  process.on("disconnect", () => process.exit());
  const settings: RunnerSettings = JSON.parse(process.argv[2]);
  const bounds = { ceiling: memoryCeiling(settings), parent: process.ppid };
  new Worker(new URL(import.meta.url), { workerData: bounds, execArgv: [] }).unref();
  (await import("./take-orders.ts")).takeOrders(settings);
} else {
  watch(workerData);
}
