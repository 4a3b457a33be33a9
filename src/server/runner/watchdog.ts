import { writeSync } from "node:fs";
import { OUT_OF_MEMORY } from "./protocol.ts";

const INTERVAL_MILLISECONDS = 25;

/**
 * Ends the process when it grows too large or loses its server. It has a thread of its own because a query can keep
 * the main one from ever looking, and V8's heap limit does not count typed arrays.
 */
export function watch({ ceiling, parent }: { readonly ceiling: number; readonly parent: number }): void {
  setInterval(() => {
    if (process.ppid === parent) {
      if (process.memoryUsage.rss() <= ceiling) return;
      writeSync(2, `${OUT_OF_MEMORY}\n`);
    }
    process.kill(process.pid, "SIGKILL");
  }, INTERVAL_MILLISECONDS);
}
