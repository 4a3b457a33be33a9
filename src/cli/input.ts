import { createReadStream } from "node:fs";
import { limitError } from "../errors.ts";
import { concatChunks } from "../io/chunks.ts";
import { fileError } from "../node/file-error.ts";

const MAX_INPUT_BYTES = 2 ** 30;

/** All the bytes of a file or pipe, or of standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_INPUT_BYTES) {
        throw limitError(`${inputName(path)} is larger than 1 GiB`, { hint: "Check that it is the file you meant." });
      }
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
