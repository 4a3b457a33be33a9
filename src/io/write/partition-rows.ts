import { compactBatch, concat, concatBatches } from "../../columns/concat.ts";
import { gather } from "../../columns/gather.ts";
import { valueReader } from "../../columns/values.ts";
import type { Batch, Vector } from "../../columns/vector.ts";
import { type SubstraitError, usageError } from "../../errors.ts";
import { valueClassOf } from "../../types/classes.ts";
import { formatValue } from "../../types/format-value.ts";
import { findName, suggestName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { NULL_PARTITION } from "../dataset/partitions.ts";
import type { Batches } from "./encode.ts";

/** How many cells are sorted into partitions at a time. The more, the fewer files are closed and begun again. */
const CELLS_AT_A_TIME = 10_000_000;

export interface Partitioning {
  /** The positions of the columns that name the folders. */
  readonly keys: readonly number[];
  /** The positions of those that go into the files. */
  readonly stored: readonly number[];
}

export function partitioningOf(fields: readonly Field[], partitionBy: readonly string[]): Partitioning {
  const names = fields.map((field) => field.name);
  const refuse = (name: string, why: string, hint: string): SubstraitError =>
    usageError(`cannot partition by ${JSON.stringify(name)}: ${why}`, { hint });
  const keys = partitionBy.map((name) => {
    const index = name === "" ? -1 : findName(names, name);
    if (index < 0) throw refuse(name, "there is no such column", suggestName(name, names));
    const isScalar = !["struct", "list", "opaque"].includes(valueClassOf(fields[index].type));
    if (!isScalar) throw refuse(name, "its values are nested", "Choose a column of text, numbers or dates.");
    return index;
  });
  const stored = [...fields.keys()].filter((index) => !keys.includes(index));
  if (keys.length > 0 && stored.length === 0) {
    throw refuse(partitionBy.join(), "no column would be left for the files", "Partition by fewer columns.");
  }
  return { keys: [...new Set(keys)], stored };
}

/** The stored columns of the rows, in runs that each belong in one folder, such as `year=2024/month=1`. */
export async function* partitionRows(
  fields: readonly Field[],
  batches: Batches,
  partitioning: Partitioning,
): AsyncGenerator<[folder: string, rows: Batch]> {
  let pending: Batch[] = [];
  let cells = 0;
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    if (partitioning.keys.length === 0) {
      yield ["", batch];
      continue;
    }
    pending.push(compactBatch(batch));
    cells += batch.length * fields.length;
    if (cells < CELLS_AT_A_TIME) continue;
    const whole = concatBatches(pending, fields);
    [pending, cells] = [[], 0];
    yield* split(fields, whole, partitioning);
  }
  if (pending.length > 0) yield* split(fields, concatBatches(pending.splice(0), fields), partitioning);
}

function* split(fields: readonly Field[], batch: Batch, { keys, stored }: Partitioning): Generator<[string, Batch]> {
  for (const [folder, rows] of rowsByFolder(fields, batch, keys)) {
    const positions = Int32Array.from(rows);
    // A copy, so that an encoder which holds these rows back does not keep all the others alive.
    yield [
      folder,
      { length: rows.length, columns: stored.map((index) => concat([gather(batch.columns[index], positions)])) },
    ];
  }
}

function rowsByFolder(fields: readonly Field[], batch: Batch, keys: readonly number[]): Map<string, number[]> {
  const [first, ...deeper] = keys.map((index) => folderNamer(fields[index], batch.columns[index]));
  const groups = new Map<string, number[]>();
  for (let row = 0; row < batch.length; row++) {
    let folder = first(row);
    for (const name of deeper) folder += `/${name(row)}`;
    const rows = groups.get(folder);
    if (rows) rows.push(row);
    else groups.set(folder, [row]);
  }
  return groups;
}

function folderNamer({ name, type }: Field, vector: Vector): (row: number) => string {
  const read = valueReader(vector, type);
  const prefix = `${escapeName(name).replace(/^[._]/, percentEncoded)}=`;
  const names = new Map<Value, string>([[null, prefix + NULL_PARTITION]]);
  return (row) => {
    const value = read(row);
    // A map takes -0 for 0.
    const key = Object.is(value, -0) ? "-0" : value;
    if (!names.has(key)) names.set(key, prefix + escapeName(formatValue(type, value)));
    return names.get(key) as string;
  };
}

/** Leaves nothing that a path, a URL or a pattern gives a meaning to, nor anything that would be read as null. */
function escapeName(text: string): string {
  const escaped = encodeURIComponent(text).replace(/[*!'()]|\.$/g, percentEncoded);
  return escaped === NULL_PARTITION ? escaped.replace("_", percentEncoded) : escaped;
}

function percentEncoded(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
