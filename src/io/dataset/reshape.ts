import { constantVector, vectorFromValues } from "../../columns/values.ts";
import {
  type Batch,
  dictionaryVector,
  type ListVector,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../../columns/vector.ts";
import { conformer } from "../../engine/conform.ts";
import { itemTypeOf } from "../../types/classes.ts";
import { asNullable, type Field, type Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import { matchFields } from "./unify.ts";

/** Where a dataset's column comes from, for one file. It is plain data, so that another thread can follow it. */
export type ColumnOrigin = { readonly type: Type } & (
  | { readonly kind: "constant"; readonly value: Value }
  /** A column of the file's batches, which has the type of `from` there. */
  | { readonly kind: "column"; readonly position: number; readonly from: Field }
);

type Converter = (vector: Vector) => Vector;

/** A file's batches as those of its dataset. */
export async function* reshape(
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  origins: readonly ColumnOrigin[],
  path: string,
): AsyncGenerator<Batch> {
  const makers = origins.map((origin): ((batch: Batch) => Vector) => {
    if (origin.kind === "constant") return repeater(origin.type, origin.value);
    const convert = converter(origin.from, origin.type, path);
    return (batch) => convert(batch.columns[origin.position]);
  });
  for await (const batch of batches) yield { length: batch.length, columns: makers.map((make) => make(batch)) };
}

function repeater(type: Type, value: Value): (batch: Batch) => Vector {
  const single = vectorFromValues(type, [value]);
  if (single.kind !== "bytes" || value === null) return ({ length }) => constantVector(type, value, length);
  return ({ length }) => dictionaryVector(new Int32Array(length), single);
}

/** Like the engine's lossless cast, and a struct's field that this file lacks is null. */
function converter(from: Field, to: Type, path: string): Converter {
  const { name, type } = from;
  if (type === to) return (vector) => vector;
  if (type.kind === "struct" && to.kind === "struct") {
    const makers = matchFields(to.fields, type.fields).map((index, i): ((struct: StructVector) => Vector) => {
      const wanted = to.fields[i].type;
      if (index < 0) return ({ length }) => constantVector(wanted, null, length);
      const convert = converter(
        { name: `${name}.${type.fields[index].name}`, type: type.fields[index].type },
        wanted,
        path,
      );
      return (struct) => convert(struct.fields[index]);
    });
    return (vector) =>
      structVector(
        vector.length,
        makers.map((make) => make(vector as StructVector)),
        vector.valid,
      );
  }
  if (type.kind === to.kind && (to.kind === "list" || to.kind === "map")) {
    const convert = converter({ name, type: itemTypeOf(type) }, itemTypeOf(to), path);
    return (vector) => {
      const { items, starts, ends, valid } = vector as ListVector;
      return listVector(convert(items), starts, ends, valid);
    };
  }
  return conformer(from, { name, type: asNullable(to) }, path);
}
