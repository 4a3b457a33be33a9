import { createReadStream } from "node:fs";
import { concatChunks } from "../io/chunks.ts";
import { fileError } from "../node/file-error.ts";
import { checkPlanSize } from "../plan/limits.ts";

/** All the bytes of a plan's file or pipe, or of standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      checkPlanSize(size);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError(error, "read", inputName(path));
  }
  return concatChunks(chunks);
}

export function inputName(path: string): string {
  return path === "-" ? "<stdin>" : path;
}
