import * as arrow from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { batchFromArrow, vectorFromArrow } from "../../src/columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../../src/columns/arrow/from-arrow-type.ts";
import { batchToArrow, schemaToArrow } from "../../src/columns/arrow/to-arrow.ts";
import { valuesOf } from "../../src/columns/values.ts";
import { formatType } from "../../src/types/format-type.ts";
import {
  arbitraryTable,
  batchOfRows,
  named,
  type Rows,
  rowsOfBatch,
  STORED_SCALARS,
} from "../support/arbitrary-table.ts";

const toArrow = (table: Rows) => batchToArrow(batchOfRows(table), table.fields, schemaToArrow(table.fields));
const column = (type: any, ...values: any[]) =>
  toArrow({ fields: named([{ nullable: true, ...type }]), rows: values.map((value) => [value]) });

function read(data: arrow.Data) {
  const [{ type }] = fieldsFromArrow({ fields: [{ name: "x", type: data.type, nullable: true }] });
  return [formatType(type), ...valuesOf(vectorFromArrow(data, type), type)];
}
const built = (values: unknown[], type?: any) => arrow.vectorFromArray(values, type).data[0];

test("every table comes back from Arrow, also in slices and through the library's IPC", () => {
  const tables = arbitraryTable([...STORED_SCALARS, { kind: "interval_compound", precision: 9, nullable: true }]);
  fc.assert(
    fc.property(tables, fc.nat(12), (table, start) => {
      const batch = toArrow(table);
      const fields = fieldsFromArrow(batch.schema);
      expect(fields.map(({ type }) => formatType(type))).toEqual(table.fields.map(({ type }) => formatType(type)));
      if (start < batch.numRows)
        expect(rowsOfBatch(batchFromArrow(batch.slice(start), fields), fields)).toEqual(table.rows.slice(start));
      const { batches } = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table(batch)));
      expect(batches.flatMap((part) => rowsOfBatch(batchFromArrow(part, fields), fields))).toEqual(table.rows);
    }),
    { seed: 1, numRuns: 150 },
  );
});

describe("reading", () => {
  const long = "longer than twelve bytes";

  test.each([
    [new arrow.Float16(), [1.5, null, -65504, 2 ** -24, Infinity], "fp32?"],
    [new arrow.LargeUtf8(), ["a", null, "é"], "string?"],
    [new arrow.Utf8View(), ["short", null, long], "string?"],
    [new arrow.Dictionary(new arrow.Utf8(), new arrow.Uint8()), ["a", null, "b", "a"], "string?"],
    [new arrow.Dictionary(new arrow.Float64(), new arrow.Int16()), [1.5, null, 1.5], "fp64?"],
    [new arrow.FixedSizeList(2, new arrow.Field("x", new arrow.Int8())), [[1, 2], null, [3, 4]], "list?<i8>"],
    [new arrow.Null(), [null, null], "i32?"],
  ])("%s", (type, values, name) => {
    expect(read(built(values, type))).toEqual([name, ...values]);
    expect(read(built(values, type).slice(1, values.length - 1))).toEqual([name, ...values.slice(1)]);
  });

  test("dates in milliseconds must be whole days", () => {
    const dates = (...data: bigint[]) =>
      arrow.makeData({ type: new arrow.DateMillisecond(), data: new BigInt64Array(data) });
    expect(read(dates(-86_400_000n))).toEqual(["date?", -1]);
    expect(() => read(dates(5n))).toThrow("not a whole day");
  });

  test("intervals of days and milliseconds", () => {
    const data = arrow.makeData({ type: new arrow.IntervalDayTime(), data: new Int32Array([-2, 5]) });
    expect(read(data)).toEqual(["interval_day?<3>", -172_799_995n]);
  });

  test("256-bit decimals, up to 38 digits", () => {
    const decimals = (precision: number) =>
      arrow.makeData({ type: new arrow.Decimal(1, precision, 256), data: new Uint32Array(8).fill(2 ** 32 - 1) });
    expect(read(decimals(38))).toEqual(["decimal?<38,1>", -1n]);
    const table = new arrow.RecordBatch({ wide: decimals(39), fine: built([7]) });
    const fields = fieldsFromArrow(table.schema);
    expect(rowsOfBatch(batchFromArrow(table, fields, [1]), [fields[1]])).toEqual([[7]]);
    expect(() => batchFromArrow(table, fields)).toThrow('unsupported: data of type u!decimal_39_1?, in column "wide"');
  });

  test("batches that share a dictionary share its entries", () => {
    const data = built(["a", "b", "a"]);
    const [first, second] = [data.slice(0, 1), data.slice(1, 2)].map(
      (part) => vectorFromArrow(part, { kind: "string", nullable: false }) as any,
    );
    expect(first.entries.length).toBe(2);
    expect(second.entries).toBe(first.entries);
  });
});

describe("writing", () => {
  test("repeated names are numbered", () => {
    const fields = STORED_SCALARS.slice(0, 2).map((type) => ({ name: "a", type }));
    expect(schemaToArrow(fields).fields.map(String)).toEqual(["a: Bool", "a_1: Int8"]);
  });

  test("ticks move to Arrow's units only exactly", () => {
    const first = (batch: arrow.RecordBatch) => read(batch.data.children[0]);
    expect(first(column({ kind: "precision_time", precision: 1 }, 7n))).toEqual(["precision_time?<3>", 700n]);
    expect(first(column({ kind: "interval_day", precision: 12 }, -7000n))).toEqual(["interval_day?<9>", -7n]);
    expect(first(column({ kind: "interval_year" }, -14))).toEqual(["interval_compound?<9>", [-14, 0, 0n]]);
    expect(() => column({ kind: "precision_timestamp", precision: 12 }, 7n)).toThrow("cannot be stored exactly");
    expect(() => column({ kind: "interval_day", precision: 9 }, 2n ** 63n)).toThrow('in column "c0"');
  });

  test("a map with a null key is refused", () => {
    const [key] = STORED_SCALARS;
    expect(() => column({ kind: "map", key, value: key }, [[null, true]])).toThrow("null key");
  });
});
