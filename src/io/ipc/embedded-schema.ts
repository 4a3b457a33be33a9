// A schema message as base64, the form in which Arrow's writers keep it in a Parquet footer.
import type { ArrowSchema } from "../../columns/arrow/layout.ts";
import { decodeMessage, encodeMessage, HeaderKind, metadataRange } from "./message.ts";
import { schemaSlots } from "./schema.ts";

export function encodeEmbeddedSchema(schema: ArrowSchema): string {
  const bytes = encodeMessage(HeaderKind.Schema, schemaSlots(schema), 0);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Undefined if it cannot be read: the file's own schema is enough to read the rows. */
export function decodeEmbeddedSchema(base64: string): ArrowSchema | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const { start, end } = metadataRange(bytes);
    const message = decodeMessage(bytes.subarray(start, end));
    return message.kind === "schema" ? message.schema : undefined;
  } catch {
    return undefined;
  }
}
