import { diffArrays } from "diff";
import { unsupported } from "../../errors.ts";
import { CELL } from "../../text/format/common.ts";
import { cellData } from "../../text/writer/data.ts";
import type { Data } from "../../text/yaml/data.ts";
import { emitData } from "../../text/yaml/emit.ts";
import { isFloat, itemTypeOf, valueClassOf } from "../../types/classes.ts";
import { compareValues } from "../../types/compare-values.ts";
import { formatType } from "../../types/format-type.ts";
import type { Field, Type } from "../../types/type.ts";
import type { Value } from "../../types/value.ts";
import type { Row } from "./run-test.ts";

/** The order in which floats are added varies from run to run, and with it their last digits. */
const TOLERANCES = { fp32: 1e-6, fp64: 1e-12 };
const CONTEXT = 2;
const MOST_SHOWN = 20;
const MOST_EDITS = 1000;

export function rowData(row: Row, fields: readonly Field[]): Data {
  return row.map((value, i) => {
    const cell = cellData(fields[i].type, value);
    if (cell === undefined) throw unsupported(`testing values of type ${formatType(fields[i].type)}`);
    return cell;
  });
}

/** Undefined if the rows are the same. Otherwise the changes, in the notation of a test's rows. */
export function diffRows(
  fields: readonly Field[],
  expected: readonly Row[],
  actual: readonly Row[],
  tolerance?: number,
): string | undefined {
  const comparator = (a: Row, b: Row): boolean => fields.every(({ type }, i) => agree(type, a[i], b[i], tolerance));
  const common = expected.findIndex((row, i) => i >= actual.length || !comparator(row, actual[i]));
  if (common < 0 && expected.length === actual.length) return undefined;
  const start = common < 0 ? expected.length : common;
  const changes = diffArrays([...expected], [...actual], { comparator, maxEditLength: MOST_EDITS }) ?? [
    { value: expected.slice(0, start), added: false, removed: false },
    { value: expected.slice(start), added: false, removed: true },
    { value: actual.slice(start), added: true, removed: false },
  ];
  const line = (mark: string, data: Data): string => `${mark} ${emitData(data, CELL).trimEnd()}`;
  const lines = changes.flatMap(({ value: rows, added, removed }) => {
    const mark = added ? "+" : removed ? "-" : " ";
    return abridged(rows, mark === " " ? CONTEXT : MOST_SHOWN / 2, (row) => line(mark, rowData(row, fields)), mark);
  });
  return [
    `the rows differ (- ${expected.length} expected, + ${actual.length} actual)`,
    line(
      " ",
      fields.map(({ name }) => name),
    ),
    ...abridged(lines, 2 * MOST_SHOWN, String, " "),
  ].join("\n");
}

/** The first and the last few. */
function abridged<T>(items: readonly T[], few: number, show: (item: T) => string, mark: string): string[] {
  if (items.length <= 2 * few + 1) return items.map(show);
  const gap = `${mark} ... ${items.length - 2 * few} more`;
  return [...items.slice(0, few).map(show), gap, ...items.slice(-few).map(show)];
}

function agree(type: Type, a: Value, b: Value, tolerance: number | undefined): boolean {
  if (compareValues(a, b) === 0) return true;
  if (isFloat(type) && Number.isFinite(a) && Number.isFinite(b)) {
    const [x, y] = [a as number, b as number];
    const allowed = tolerance ?? (type.kind === "fp32" ? TOLERANCES.fp32 : TOLERANCES.fp64);
    return Math.abs(x - y) <= allowed * Math.max(Math.abs(x), Math.abs(y));
  }
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  if (type.kind === "struct") return type.fields.every((field, i) => agree(field.type, a[i], b[i], tolerance));
  return valueClassOf(type) === "list" && a.every((item, i) => agree(itemTypeOf(type), item, b[i], tolerance));
}
