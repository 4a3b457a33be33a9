import { ioError, SubstraitError } from "../errors.ts";

const CAUSES: Readonly<Record<string, readonly [reason: string, hint: string]>> = {
  ENOENT: ["there is no such file or folder", "Check the path."],
  ENOTDIR: ["a part of the path is not a folder", "Check the path."],
  EEXIST: ["a part of the path is not a folder", "Check the path."],
  EISDIR: ["it is a folder", "Name a file."],
  EACCES: ["permission denied", "Check who may use it and the folders above it."],
  EPERM: ["permission denied", "Check who may use it and the folders above it."],
  EROFS: ["the disk is read-only", "Write somewhere else."],
  ENOSPC: ["the disk is full", "Free some space, or write somewhere else."],
  ENAMETOOLONG: ["the name is too long", "Use shorter names or partition values."],
  ELOOP: ["its links form a loop", "Mend the symbolic links."],
  EMFILE: ["too many files are open", "Raise the limit with `ulimit -n`."],
  ERR_INVALID_ARG_VALUE: ["it is not a valid path", "Check the path."],
};

/** Puts a failed system call in the user's terms. Other errors pass through. */
export function fileError(error: unknown, action: "read" | "write" | "list" | "remove", path: string): unknown {
  if (!(error instanceof Error) || error instanceof SubstraitError) return error;
  const { code = "", syscall, message } = error as NodeJS.ErrnoException;
  if (!syscall && !(code in CAUSES)) return error;
  const [reason, hint] = CAUSES[code] ?? [message];
  return ioError(`cannot ${action} ${path}: ${reason}`, { hint, cause: error });
}

/** For `catch`: turns "nothing is there" into undefined. */
export function ifMissing(error: unknown): undefined {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") return undefined;
  throw error;
}
