import { encodeText } from "../columns/bytes.ts";
import { type Chunks, writeChunks } from "../io/chunks.ts";
import { fileError } from "../node/file-error.ts";
import { localFileSystem } from "../node/local-file-system.ts";
import { interruption } from "./interrupt.ts";
import { escapeLines } from "./terminal-text.ts";

/** Writes text for people to standard output. Control characters other than line feeds and tabs are escaped. */
export function print(text: string): void {
  process.stdout.write(escapeLines(text));
}

/** Replaces a file in one step or not at all. Without a path, or with `-`, writes to standard output. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array | Chunks): Promise<void> {
  const whole = typeof content === "string" ? encodeText(content) : content;
  const chunks = whole instanceof Uint8Array ? [whole] : whole;
  if (path === undefined || path === "-") return writeToStdout(chunks);
  const signal = interruption();
  return writeChunks(await localFileSystem.create(path, signal), chunks, signal);
}

async function writeToStdout(chunks: Chunks): Promise<void> {
  const terminal = process.stdout.isTTY ? new TextDecoder() : undefined;
  for await (const chunk of chunks) {
    await send(terminal ? escapeLines(terminal.decode(chunk, { stream: true })) : chunk);
  }
}

/** Settles once the reader has taken the chunk, so that a slow reader sets the pace, or else on an interruption. */
function send(chunk: string | Uint8Array): Promise<void> {
  const signal = interruption();
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(signal.reason);
    signal.throwIfAborted();
    signal.addEventListener("abort", giveUp);
    process.stdout.write(chunk, (error?: NodeJS.ErrnoException | null) => {
      signal.removeEventListener("abort", giveUp);
      if (error) reject(error.code === "EPIPE" ? error : fileError(error, "write", "<stdout>"));
      else resolve();
    });
  });
}
