import { decodeText } from "../../../columns/bytes.ts";
import { viewOf } from "../../../columns/fixed-width.ts";
import { dataError, limitError, type SubstraitError, unsupported } from "../../../errors.ts";
import { ByteCursor } from "../../byte-cursor.ts";
import { damaged } from "../../damage.ts";
import type { RandomAccess } from "../../file-system.ts";
import { type FileMetadata, fileMetadata, MAGIC } from "../metadata.ts";

const ENCRYPTED_MAGIC = "PARE";
/** The footer's size and the magic. */
const TRAILER_BYTES = 8;
/** Most footers fit in this, and then one read is enough. */
const FIRST_READ_BYTES = 16 * 1024;
const MAX_FOOTER_BYTES = 256 * 2 ** 20;

export function encrypted(what: string): SubstraitError {
  return unsupported(`an encrypted Parquet ${what}`, { hint: "Decrypt it with a tool that has the keys." });
}

export async function readFooter(file: RandomAccess): Promise<FileMetadata> {
  const tail = await file.read(Math.max(0, file.size - FIRST_READ_BYTES), file.size);
  const magic =
    tail.length >= MAGIC.length + TRAILER_BYTES && decodeText(tail, tail.length - MAGIC.length, tail.length);
  if (magic === ENCRYPTED_MAGIC) throw encrypted("file");
  if (magic !== MAGIC) throw await noFooter(file);
  const size = viewOf(tail).getUint32(tail.length - TRAILER_BYTES, true);
  const end = file.size - TRAILER_BYTES;
  if (size > end - MAGIC.length) throw damaged(`the footer claims ${size} bytes, but the file has ${file.size}`);
  if (size > MAX_FOOTER_BYTES)
    throw limitError(`the footer has ${size} bytes, and the limit is 256 MiB`, {
      hint: "Write fewer row groups to a file.",
    });
  const inTail = size + TRAILER_BYTES <= tail.length;
  const bytes = inTail ? tail.subarray(-TRAILER_BYTES - size, -TRAILER_BYTES) : await file.read(end - size, end);
  return fileMetadata.read(new ByteCursor(bytes, "the footer"), fileMetadata.wire);
}

async function noFooter(file: RandomAccess): Promise<SubstraitError> {
  const head = await file.read(0, Math.min(file.size, MAGIC.length));
  if (file.size === 0 || decodeText(head, 0, head.length) === MAGIC) return damaged("the Parquet footer is missing");
  return dataError("not a Parquet file", { hint: "Give the file the extension of its real format." });
}
