import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeChunks } from "../../src/io/chunks.ts";
import { localFileSystem } from "../../src/node/local-file-system.ts";
import { scratchFolder } from "../support/scratch.ts";

async function opened(content: string | Uint8Array) {
  const path = join(scratchFolder({ f: content }), "f");
  return localFileSystem.open((await localFileSystem.stat(path))!);
}

test("a long range is read whole, and none past the end", async () => {
  const content = randomBytes(9_000_000);
  const file = await opened(content);
  expect(content.subarray(5, -5).equals(await file.read(5, content.length - 5))).toBe(true);
  await expect(file.read(0, 2 ** 40)).rejects.toThrow(/cut off/);
});

test("a file that is replaced between reads is refused, even at the same size", async () => {
  const file = await opened("old");
  await writeChunks(await localFileSystem.create(file.path), [Buffer.from("new")]);
  await expect(file.read(0, 3)).rejects.toThrow(/changed while it was being read/);
});
