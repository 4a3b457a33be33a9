import { isAboutContent } from "../columns/in-column.ts";
import { dataError, SubstraitError } from "../errors.ts";
import type { RandomAccess } from "./file-system.ts";

/** For a parser that found bytes it cannot accept. `inFile` adds which file they came from. */
export function damaged(fault: string): SubstraitError {
  return dataError(fault, { hint: "The file is cut off or damaged: copy or write it again." });
}

/** Names the file in an error about its content. Other errors pass through. */
export function inFile(path: string, error: unknown): unknown {
  if (!isAboutContent(error) || error.reason.startsWith(`${path} `)) return error;
  return new SubstraitError(error.code, `${path}: ${error.reason}`, { hint: error.hint, cause: error.cause });
}

export async function naming<T>({ path }: RandomAccess, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw inFile(path, error);
  }
}
