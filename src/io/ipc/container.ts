// Finds the messages of an IPC file or stream, without reading their bodies.
import type { ArrowSchema } from "../../columns/arrow/layout.ts";
import { decodeText } from "../../columns/bytes.ts";
import { viewOf } from "../../columns/fixed-width.ts";
import { dataError, limitError, unsupported } from "../../errors.ts";
import { damaged } from "../damage.ts";
import type { RandomAccess } from "../file-system.ts";
import { readFlatbuffer } from "./flatbuffer.ts";
import { decodeMessage, FILE_MAGIC, type Message, metadataRange } from "./message.ts";
import { readSchema } from "./schema.ts";

/** Enough for the metadata of most messages, so that each takes one read. */
const FIRST_READ_BYTES = 2048;
const MAX_METADATA_BYTES = 256 * 2 ** 20;
/** The footer's size and the magic. */
const TRAILER_BYTES = 4 + FILE_MAGIC.length;

type Located<M = Message> = M & { readonly start: number; readonly bodyStart: number };

export interface Container {
  readonly schema: ArrowSchema;
  /** Each batch comes after the dictionaries that it needs. */
  messages(): AsyncIterable<Located>;
}

export async function openContainer(file: RandomAccess): Promise<Container> {
  const head = await file.read(0, Math.min(file.size, 8));
  const magic = decodeText(head, 0, head.length);
  if (magic.startsWith("FEA1")) throw unsupported("Feather version 1", { hint: "Write the file again as version 2." });
  if (magic.startsWith(FILE_MAGIC)) return openFile(file);
  if (head.length < 8) throw damaged("the Arrow schema is missing");
  const { start, end } = metadataRange(head);
  if (start < 8 && end > file.size)
    throw dataError("not an Arrow IPC file or stream", { hint: "Give the file the extension of its real format." });
  return openStream(file);
}

async function openStream(file: RandomAccess): Promise<Container> {
  const first = await messageAt(file, 0);
  if (first?.kind !== "schema") throw damaged("the Arrow schema is missing");
  return {
    schema: first.schema,
    async *messages(): AsyncGenerator<Located> {
      // A stream may end without its end mark.
      for (let at = first.bodyStart + first.bodySize; at < file.size; ) {
        const message = await messageAt(file, at);
        if (!message) return;
        yield message;
        at = message.bodyStart + message.bodySize;
      }
    },
  };
}

async function openFile(file: RandomAccess): Promise<Container> {
  const end = file.size - TRAILER_BYTES;
  const trailer = await file.read(Math.max(0, end), file.size);
  if (end < 0 || decodeText(trailer, 4, TRAILER_BYTES) !== FILE_MAGIC) throw damaged("the Arrow footer is missing");
  const size = viewOf(trailer).getUint32(0, true);
  const { schema, blocks } = readFlatbuffer(await readMetadata(file, end - size, end), (footer) => {
    const table = footer.table(1);
    if (!table) throw damaged("the Arrow schema is missing");
    return { schema: readSchema(table), blocks: [...footer.records(2, 3), ...footer.records(3, 3)] };
  });
  return {
    schema,
    async *messages(): AsyncGenerator<Located> {
      for (const [offset] of blocks) {
        const message = await messageAt(file, offset);
        if (!message) throw damaged("the footer lists a batch that is not there");
        yield message;
      }
    },
  };
}

/** Undefined for the mark at the end of a stream. */
async function messageAt(file: RandomAccess, at: number): Promise<Located | undefined> {
  const first = await readMetadata(file, at, Math.min(at + FIRST_READ_BYTES, file.size));
  const { start, end } = metadataRange(first);
  if (start === end) return undefined;
  const message = decodeMessage(
    end <= first.length ? first.subarray(start, end) : await readMetadata(file, at + start, at + end),
  );
  if (at + end + message.bodySize > file.size)
    throw damaged(`a batch claims ${message.bodySize} bytes, which the file does not have`);
  return { ...message, start: at, bodyStart: at + end };
}

function readMetadata(file: RandomAccess, start: number, end: number): Promise<Uint8Array> {
  if (start < 0 || start > end || end > file.size)
    throw damaged(`metadata is said to lie at bytes ${start} to ${end} of ${file.size}`);
  if (end - start > MAX_METADATA_BYTES) throw limitError(`metadata has ${end - start} bytes, and the limit is 256 MiB`);
  return file.read(start, end);
}
