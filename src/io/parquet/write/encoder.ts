import type { ArrowField } from "../../../columns/arrow/layout.ts";
import { arrowFields } from "../../../columns/arrow/to-arrow-type.ts";
import { encodeText, holdsBytes, plainBytes, totalLength } from "../../../columns/bytes.ts";
import { concat, concatBatches } from "../../../columns/concat.ts";
import { sliceBatch } from "../../../columns/gather.ts";
import { inColumn } from "../../../columns/in-column.ts";
import { hasNull } from "../../../columns/validity.ts";
import type { Batch, Vector } from "../../../columns/vector.ts";
import { unsupported } from "../../../errors.ts";
import { asNullable, type Field } from "../../../types/type.ts";
import { ByteSink } from "../../byte-sink.ts";
import type { BatchEncoder, TableSchema } from "../../format.ts";
import { encodeEmbeddedSchema } from "../../ipc/embedded-schema.ts";
import { ARROW_SCHEMA_KEY, fileMetadata, MAGIC, type RowGroup, type SchemaElement } from "../metadata.ts";
import { columnsOf, leavesOf, type Node } from "../tree.ts";
import { encodeChunk } from "./chunk.ts";
import { schemaElements } from "./schema.ts";
import { shred } from "./shred.ts";

const GROUP_ROWS = 131_072;
const GROUP_BYTES = 32 * 2 ** 20;

interface Layout {
  readonly stored: readonly ArrowField[];
  readonly elements: SchemaElement[];
  readonly nodes: readonly Node[];
}

export function parquetEncoder(schema: TableSchema): BatchEncoder {
  return new ParquetEncoder(schema);
}

class ParquetEncoder implements BatchEncoder {
  private readonly schema: TableSchema;
  private readonly rowGroups: RowGroup[] = [];
  private layout: Layout;
  private position = 0;
  private waiting = { batches: [] as Batch[], rows: 0, bytes: 0 };

  constructor(schema: TableSchema) {
    if (schema.fields.length === 0) throw unsupported("a Parquet file without columns", { hint: "Select a column." });
    this.schema = schema;
    this.layout = layoutOf(schema.fields);
  }

  encode(batch: Batch): Uint8Array[] {
    const chunks = this.opening();
    for (let start = 0; start < batch.length; ) {
      const part = sliceBatch(batch, start, Math.min(batch.length, start + GROUP_ROWS - this.waiting.rows));
      // A copy, so that a few rows do not keep the pages that they came from alive.
      const columns = part.columns.map((column) => concat([column]));
      this.waiting.batches.push({ length: part.length, columns });
      this.waiting.rows += part.length;
      this.waiting.bytes += columns.reduce((size, column) => size + plainSize(column), 0);
      if (this.waiting.rows === GROUP_ROWS || this.waiting.bytes >= GROUP_BYTES) chunks.push(...this.flush());
      start += part.length;
    }
    return chunks;
  }

  finish(): Uint8Array[] {
    return [...this.opening(), ...(this.waiting.rows > 0 ? this.flush() : []), this.footer()];
  }

  private opening(): Uint8Array[] {
    if (this.position > 0) return [];
    this.position = MAGIC.length;
    return [encodeText(MAGIC)];
  }

  private flush(): Uint8Array[] {
    const { fields } = this.schema;
    const { length, columns } = concatBatches(this.waiting.batches, fields);
    this.waiting = { batches: [], rows: 0, bytes: 0 };
    // Plans often declare a column required that is not. Until a row is written, the file can still allow for that.
    if (this.rowGroups.length === 0)
      this.layout = layoutOf(
        fields.map((field, i) => (hasNull(columns[i]) ? { ...field, type: asNullable(field.type) } : field)),
      );
    const chunks = fields.flatMap(({ name, type }, i) =>
      inColumn(name, () =>
        shred(columns[i], type, this.layout.nodes[i]).map((leaf) => {
          const chunk = encodeChunk(leaf, this.position);
          this.position += chunk.bytes.length;
          return chunk;
        }),
      ),
    );
    this.rowGroups.push({
      chunks: chunks.map(({ metadata }) => ({ fileOffset: 0, metadata })),
      uncompressedSize: chunks.reduce((size, { metadata }) => size + (metadata.uncompressedSize ?? 0), 0),
      rowCount: length,
    });
    return chunks.map(({ bytes }) => bytes);
  }

  private footer(): Uint8Array {
    const { stored, elements, nodes } = this.layout;
    const { metadata } = this.schema;
    const keyValues = new Map(metadata).set(ARROW_SCHEMA_KEY, encodeEmbeddedSchema({ fields: stored, metadata }));
    const sink = new ByteSink();
    fileMetadata.write(sink, {
      version: 1,
      schema: elements,
      rowCount: this.rowGroups.reduce((total, group) => total + group.rowCount, 0),
      rowGroups: this.rowGroups,
      keyValues: [...keyValues].map(([key, value]) => ({ key, value })),
      createdBy: "substrait-ts",
      columnOrders: nodes.flatMap(leavesOf).map(() => ({ byType: {} })),
    });
    sink.integer(sink.length, 4);
    sink.append(encodeText(MAGIC));
    return sink.finish();
  }
}

/** The nodes come from the reader's own view of the schema, so both sides count levels alike. */
function layoutOf(fields: readonly Field[]): Layout {
  const stored = arrowFields(fields);
  const columns = fields.flatMap(({ name, type }, i) => inColumn(name, () => schemaElements(type, stored[i])));
  const elements = [{ name: "schema", childCount: fields.length }, ...columns];
  return { stored, elements, nodes: columnsOf(elements).map(({ node }) => node) };
}

/** About how many bytes a compact vector takes once its codes are looked up. */
function plainSize(vector: Vector): number {
  const fixed = (vector.kind === "wide" ? 16 : 8) * vector.length;
  if (holdsBytes(vector)) return fixed + totalLength(plainBytes(vector));
  if (vector.kind === "struct") return vector.fields.reduce((size, field) => size + plainSize(field), 0);
  return vector.kind === "list" ? fixed + plainSize(vector.items) : fixed;
}
