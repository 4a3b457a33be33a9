import { run } from "./process.ts";

/** A process and its children, with the MiB that each has resident. */
export async function processTree(root: number) {
  const lines = (await run("ps", ["-A", "-o", "pid=,ppid=,rss="])).trim().split("\n");
  return lines
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([pid, parent, kib]) => (pid === root || parent === root) && kib > 0)
    .map(([pid, , kib]) => ({ pid, mib: kib / 1024 }));
}

export async function residentMib(root: number) {
  return Math.round((await processTree(root)).reduce((total, { mib }) => total + mib, 0));
}
