// A schema message as base64, the form in which Arrow's writers keep it in a Parquet footer.
import type { ArrowSchema } from "../../columns/arrow/layout.ts";
import { fromBase64, toBase64 } from "../../types/base64.ts";
import { decodeMessage, encodeMessage, HeaderKind, metadataRange } from "./message.ts";
import { schemaSlots } from "./schema.ts";

export function encodeEmbeddedSchema(schema: ArrowSchema): string {
  return toBase64(encodeMessage(HeaderKind.Schema, schemaSlots(schema), 0));
}

/** Undefined if it cannot be read: the file's own schema is enough to read the rows. */
export function decodeEmbeddedSchema(base64: string): ArrowSchema | undefined {
  try {
    const bytes = fromBase64(base64);
    const { start, end } = metadataRange(bytes);
    const message = decodeMessage(bytes.subarray(start, end));
    return message.kind === "schema" ? message.schema : undefined;
  } catch {
    return undefined;
  }
}
