import { foreignType } from "../columns/arrow/from-arrow-type.ts";
import type { TableSource } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import { conformer } from "../engine/conform.ts";
import { limitError } from "../errors.ts";
import { concatChunks } from "../io/chunks.ts";
import { encodeBatches } from "../io/write/encode.ts";
import { spark } from "../sql/dialects/spark.ts";
import { TICK_DIGITS } from "../sql/types.ts";
import { innerTypes } from "../types/nested-names.ts";
import { decimalType, type Field, simpleType, type TickType, type Type } from "../types/type.ts";
import { mapLeafTypes } from "./leaf-types.ts";
import type { Relation } from "./session.ts";

/** A table travels in one message, and then lives in the driver's memory. */
const MAX_UPLOAD_BYTES: number = 32 * 2 ** 20;

const WIDER: Readonly<Partial<Record<Type["kind"], Type>>> = {
  u8: simpleType("i16"),
  u16: simpleType("i32"),
  u32: simpleType("i64"),
  u64: decimalType(20, 0),
  fixedbinary: simpleType("binary"),
};

export interface Upload {
  readonly relation: Relation;
  /** A column that Spark has no type for is left behind, and reading it is an error. */
  readonly fields: readonly Field[];
}

export async function upload(table: TableSource, name: string, signal: AbortSignal): Promise<Upload> {
  const positions = table.fields.flatMap(({ type }, i) => (canUpload(type) ? [i] : []));
  const sent = positions.map((i) => ({
    name: table.fields[i].name,
    type: mapLeafTypes(table.fields[i].type, sparkType),
  }));
  const conformers = positions.map((position, i) => conformer(table.fields[position], sent[i], name));
  async function* batches(): AsyncGenerator<Batch> {
    for await (const morsel of table.scan({ columns: positions, constraints: [], signal })) {
      for await (const { length, columns } of morsel.read())
        yield { length, columns: columns.map((vector, i) => conformers[i](vector)) };
    }
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of encodeBatches({ fields: sent }, batches(), { format: "arrows" })) {
    size += chunk.length;
    if (size > MAX_UPLOAD_BYTES) {
      const hint = "Write it where the cluster can read it, and pass its path.";
      throw limitError(`${name} is larger than the ${MAX_UPLOAD_BYTES / 2 ** 20} MiB that are uploaded to Spark`, {
        hint,
      });
    }
    chunks.push(chunk);
  }
  const fields = table.fields.map(({ name, type }) => ({
    name,
    type: canUpload(type) ? mapLeafTypes(type, inMicroseconds) : foreignType(type.kind, true),
  }));
  return { relation: { relType: { case: "localRelation", value: { data: concatChunks(chunks) } } }, fields };
}

function canUpload(type: Type): boolean {
  const inner = innerTypes(type);
  if (inner.length > 0) return inner.every(canUpload);
  return type.kind === "decimal" || (type.kind in spark.typeNames && type.kind !== "interval_year");
}

function countsTicks(type: Type): type is TickType {
  return "precision" in type && type.kind !== "decimal";
}

function inMicroseconds(type: Type): Type {
  return countsTicks(type) ? { ...type, precision: Math.min(type.precision, TICK_DIGITS) } : type;
}

function sparkType(type: Type): Type {
  if (countsTicks(type)) return { ...type, precision: TICK_DIGITS };
  return { ...(WIDER[type.kind] ?? type), nullable: type.nullable };
}
