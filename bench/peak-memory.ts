// Linux only. Node's own maxRSS will not do: it cannot be reset, and starts at the size of the parent process.
import { readFileSync, writeFileSync } from "node:fs";

const ON_LINUX = process.platform === "linux";

export function resetPeakMemory(): void {
  if (ON_LINUX) writeFileSync("/proc/self/clear_refs", "5");
}

/** The highest resident size in a process's `status`, by default this one's. */
export function peakBytes(status: string = ON_LINUX ? readFileSync("/proc/self/status", "utf8") : ""): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}

/** Node flags that make a process print its status to standard error as it ends. */
export const PRINT_STATUS: readonly string[] = ON_LINUX
  ? [
      "--import",
      "data:text/javascript,import fs from 'fs';process.on('exit',()=>console.error(fs.readFileSync('/proc/self/status','utf8')))",
    ]
  : [];
