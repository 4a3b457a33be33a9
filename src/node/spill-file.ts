import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Batch } from "../columns/vector.ts";
import type { SpillFile } from "../engine/host.ts";
import { ioError } from "../errors.ts";

/** The file has no name from the start, so the system frees it however the process ends. */
export function createSpillFile(): SpillFile {
  let descriptor: number | undefined = guarded(openNameless);
  const ends = [0];
  const transfer = (move: typeof readSync | typeof writeSync, bytes: Buffer, position: number): void => {
    for (let done = 0; done < bytes.length; ) {
      done += guarded(() =>
        (move as typeof readSync)(descriptor ?? -1, bytes, done, bytes.length - done, position + done),
      );
    }
  };
  return {
    append(batch) {
      const [bytes, start] = [serialize(batch), ends[ends.length - 1]];
      transfer(writeSync, bytes, start);
      ends.push(start + bytes.length);
    },
    *read() {
      for (let i = 1; i < ends.length; i++) {
        const bytes = Buffer.allocUnsafeSlow(ends[i] - ends[i - 1]);
        transfer(readSync, bytes, ends[i - 1]);
        yield deserialize(bytes) as Batch;
      }
    },
    close() {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
}

function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), "substrait-spill-"));
  try {
    return openSync(join(folder, "rows"), "wx+", 0o600);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw ioError(`could not spill to ${tmpdir()}: ${(cause as Error).message}`, {
      hint: "Free some space there, point TMPDIR elsewhere, or raise the memory limit.",
      cause,
    });
  }
}
