// Arrow IPC as Flight carries it: each message apart, and without its framing.

import { viewOf } from "../columns/fixed-width.ts";
import { sliceBatch } from "../columns/gather.ts";
import type { Batch } from "../columns/vector.ts";
import type { TableSchema } from "../io/format.ts";
import { ipcEncoder } from "../io/ipc/encoder.ts";
import { END_OF_STREAM, metadataRange, padded } from "../io/ipc/message.ts";

export interface IpcMessage {
  readonly dataHeader: Uint8Array;
  readonly dataBody: Uint8Array;
}

export interface ResultMessage extends IpcMessage {
  readonly rows: number;
}

/** gRPC clients refuse more than 4 MiB by default. */
const MOST_BYTES = 2 * 2 ** 20;
const AIMED_BYTES = 2 ** 20;

/** Few, because nothing is known yet of how wide the rows are. */
const FIRST_ROWS = 256;

export function encodeSchema(schema: TableSchema): Uint8Array {
  return ipcEncoder(schema, "stream").finish()[0];
}

export function unframe(message: Uint8Array): IpcMessage {
  const { start, end } = metadataRange(message);
  return { dataHeader: message.subarray(start, end), dataBody: message.subarray(end) };
}

export function frame({ dataHeader, dataBody }: IpcMessage): Uint8Array {
  const bodyStart = END_OF_STREAM.length + padded(dataHeader.length);
  const message = new Uint8Array(bodyStart + dataBody.length);
  // The end mark is the prefix of a message without metadata.
  message.set(END_OF_STREAM);
  viewOf(message).setUint32(4, padded(dataHeader.length), true);
  message.set(dataHeader, END_OF_STREAM.length);
  message.set(dataBody, bodyStart);
  return message;
}

/**
 * The schema and then the rows, in messages that clients accept unless a single row is too large. The schema waits for
 * the first rows: clients take it as a sign that the query works, and that its writes are done.
 */
export async function* resultMessages(
  schema: TableSchema,
  batches: AsyncIterable<Batch> | Iterable<Batch>,
): AsyncGenerator<ResultMessage> {
  const opening = [{ ...unframe(encodeSchema(schema)), rows: 0 }];
  const encoder = ipcEncoder(schema, "stream");
  let step = FIRST_ROWS;
  for await (const batch of batches) {
    for (let start = 0; start < batch.length; ) {
      const rows = Math.min(step, batch.length - start);
      const [message] = encoder.encode(sliceBatch(batch, start, start + rows)).slice(-1);
      step = Math.ceil((rows * AIMED_BYTES) / message.length);
      if (message.length > MOST_BYTES && rows > 1) {
        step = Math.min(step, rows - 1);
        continue;
      }
      yield* opening.splice(0);
      yield { ...unframe(message), rows };
      start += rows;
    }
  }
  yield* opening;
}
