import { tmpdir } from "node:os";
import { sep } from "node:path";
import { SubstraitError } from "../../errors.ts";
import type { Failure } from "./protocol.ts";

/** An error as plain data, without what a client should not learn of this machine or cannot act on. */
export function failureOf(error: unknown, data: string): Failure {
  if (!(error instanceof SubstraitError) || error.code === "internal")
    return { code: "internal", reason: (error instanceof Error && error.stack) || String(error) };
  const { code, reason, path, location, hint } = error;
  // Only these are about files that the server chose. Other errors may quote a value, which must stay as it is.
  const scrubbed = code === "io" ? withoutFolder(withoutFolder(reason, data, "."), tmpdir(), "(temporary)") : reason;
  return { code, reason: scrubbed, path, location, hint: hint && withoutFlags(hint) };
}

/** In place of an error whose words have the folder's path. */
export function unreadableFolder(cause: unknown): SubstraitError {
  return new SubstraitError("io", "the server cannot read its data folder", { cause });
}

function withoutFolder(text: string, folder: string, name: string): string {
  return folder === sep ? text : text.replaceAll(folder, name).replaceAll(folder.replaceAll(sep, "/"), name);
}

/** A client has no command line. */
function withoutFlags(hint: string): string {
  const sentences = hint.split(/(?<=[.?]) /);
  return sentences.filter((sentence) => !/ --[a-z]/.test(sentence)).join(" ");
}
