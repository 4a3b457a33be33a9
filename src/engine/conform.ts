// Data is cast to the plan's types only where that changes no value.
import { plainBytes } from "../columns/bytes.ts";
import { bothValid, hasNull, withValidity } from "../columns/validity.ts";
import { constantVector, valueReader } from "../columns/values.ts";
import {
  type BytesVector,
  type DictionaryVector,
  type ListVector,
  listVector,
  type StructVector,
  structVector,
  type Vector,
} from "../columns/vector.ts";
import { dataError, SubstraitError } from "../errors.ts";
import { canCast, losslessCastKernel } from "../functions/cast/cast.ts";
import { newColumn } from "../plan/column.ts";
import type { Cast } from "../plan/expr.ts";
import { columnRef } from "../plan/make-expr.ts";
import { INTEGER_RANGES, isInteger, isText, itemTypeOf } from "../types/classes.ts";
import { formatType, sameType } from "../types/format-type.ts";
import { formatValue } from "../types/format-value.ts";
import { findName } from "../types/names.ts";
import type { Field, StructType, Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";
import { Chunk } from "./chunk.ts";
import { compileExpr } from "./expr/compile.ts";
import { DEFAULT_SETTINGS } from "./expr/scope.ts";

export type Conformer = (vector: Vector) => Vector;
type Refusal = (problem: string) => SubstraitError;

/** Gives a column of `table` the type of `to`, or throws. */
export function conformer(from: Field, to: Field, table: string): Conformer {
  const refuse: Refusal = (problem) =>
    dataError(
      `column ${JSON.stringify(from.name)} of ${table} is ${formatType(from.type)} where ${formatType(to.type)} is expected, and ${problem}`,
      { hint: "Declare the column with the data's type, or mend the data." },
    );
  const convert = converter(from.type, to.type, refuse);
  return (vector) => {
    if (!to.type.nullable && hasNull(vector)) throw refuse("it holds a null");
    return convert(vector);
  };
}

/** The same value in another type, if that has it. */
export function convertValue(value: Value | undefined, from: Type, to: Type): Value | undefined {
  if (value === undefined || sameType(from, to) || (isText(from) && isText(to))) return value;
  try {
    return value === null ? null : losslessCastKernel(from, to).apply(value);
  } catch (error) {
    if (error instanceof SubstraitError) return undefined;
    throw error;
  }
}

function converter(from: Type, to: Type, refuse: Refusal): Conformer {
  if (from.kind === "struct" && to.kind === "struct") return structConverter(from, to, refuse);
  if (from.kind === to.kind && (to.kind === "list" || to.kind === "map")) {
    const convertItems = converter(itemTypeOf(from), itemTypeOf(to), refuse);
    return (vector) => {
      const { items, starts, ends, valid } = vector as ListVector;
      return listVector(convertItems(items), starts, ends, valid);
    };
  }
  if (sameType(from, to) || holdsAll(from, to)) return (vector) => vector;
  if (isText(from) && "length" in to && isText(to)) return lengthChecker(to.length, from, refuse);
  const cast = checkedCast(from, to, refuse);
  const takesAnyInt32 = isInteger(from) && (to.kind === "i32" || to.kind === "i64");
  return (vector) =>
    takesAnyInt32 && vector.kind === "number" && vector.values instanceof Int32Array ? vector : cast(vector);
}

/** Whether every value of `from` is one of `to`, in the same layout. */
function holdsAll(from: Type, to: Type): boolean {
  if (isInteger(from) && isInteger(to)) {
    const [[fromMin, fromMax], [toMin, toMax]] = [INTEGER_RANGES[from.kind], INTEGER_RANGES[to.kind]];
    return toMin <= fromMin && fromMax <= toMax;
  }
  if (from.kind === "decimal" && to.kind === "decimal")
    return from.scale === to.scale && from.precision <= to.precision;
  return (isText(from) && to.kind === "string") || (from.kind === "fp32" && to.kind === "fp64");
}

function structConverter(from: StructType, to: StructType, refuse: Refusal): Conformer {
  const names = from.fields.map((field) => field.name);
  const byPosition =
    names.length === to.fields.length && to.fields.every(({ name }, i) => !name || !names[i] || name === names[i]);
  const parts = to.fields.map(({ name, type }, i) => {
    const position = byPosition ? i : findName(names, name);
    if (position < 0) throw refuse(`it has no field ${JSON.stringify(name)}`);
    return { position, convert: converter(from.fields[position].type, type, refuse) };
  });
  return (vector) => {
    const { length, fields, valid } = vector as StructVector;
    return structVector(
      length,
      // What lies under a null means nothing, and so need not convert.
      parts.map(({ position, convert }) =>
        convert(withValidity(fields[position], bothValid(fields[position].valid, valid))),
      ),
      valid,
    );
  };
}

function lengthChecker(most: number, type: Type, refuse: Refusal): Conformer {
  const shortEntries = new WeakMap<BytesVector, boolean>();
  const fewBytes = ({ starts, ends }: BytesVector): boolean => {
    for (let row = 0; row < starts.length; row++) if (ends[row] - starts[row] > most) return false;
    return true;
  };
  return (given) => {
    const vector = given as BytesVector | DictionaryVector;
    if (vector.kind === "dictionary" && !shortEntries.has(vector.entries))
      shortEntries.set(vector.entries, fewBytes(vector.entries));
    if (vector.kind === "dictionary" ? shortEntries.get(vector.entries) : fewBytes(vector)) return vector;
    const read = valueReader(plainBytes(vector), type);
    for (let row = 0; row < vector.length; row++) {
      if ([...((read(row) as string | null) ?? "")].length > most)
        throw refuse(`${shown(type, read(row))} is too long`);
    }
    return vector;
  };
}

function checkedCast(from: Type, to: Type, refuse: Refusal): Conformer {
  if (!canCast(from, to)) {
    return (vector) => {
      if (vector.valid?.includes(1) ?? vector.length > 0) throw refuse("there is no cast between them");
      return constantVector(to, null, vector.length);
    };
  }
  const column = newColumn("", from);
  const expr: Cast = { kind: "cast", input: columnRef(column), type: to, onFailure: "throw" };
  const settings = { ...DEFAULT_SETTINGS, castKernel: losslessCastKernel };
  const cast = compileExpr(expr, { columns: [column], settings });
  return (vector) => {
    try {
      return cast(Chunk.of({ length: vector.length, columns: [vector] }));
    } catch (error) {
      throw error instanceof SubstraitError ? refuse(error.reason) : error;
    }
  };
}

function shown(type: Type, value: Value): string {
  return `the value ${JSON.stringify(formatValue(type, value).slice(0, 80))}`;
}
