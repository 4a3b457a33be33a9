import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gatherOrNull, splitBatch } from "../../../src/columns/gather.ts";
import { arrowFile, arrowStream } from "../../../src/io/ipc/index.ts";
import { parquet } from "../../../src/io/parquet/index.ts";
import { formatType } from "../../../src/types/format-type.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import { arbitraryTable, batchOfRows, named, rowsOfBatch } from "../../support/arbitrary-table.ts";
import { batchesOf, encodeFile, fileOf, rowsOf, scanOf } from "../../support/files.ts";

const fieldsOf = (...types: string[]) => named(types.map((type) => parseType(type)));

describe.each(Object.entries({ parquet, arrowFile, arrowStream }))("%s", (_, format) => {
  test("every table comes back as it was written", async () => {
    const comesBack = fc.asyncProperty(arbitraryTable(), fc.integer({ min: 1, max: 40 }), async (table, batchSize) => {
      const source = await format.open(fileOf(encodeFile(format, table, splitBatch(batchOfRows(table), 11))), {
        batchSize,
      });
      expect(source.fields.map(({ type }) => formatType(type))).toEqual(
        table.fields.map(({ type }) => formatType(type)),
      );
      expect(await rowsOf(source)).toEqual(table.rows);
    });
    await fc.assert(comesBack, { seed: 1, numRuns: 120 });
  });

  test("metadata survives", async () => {
    const metadata = new Map([["ARROW:extension:name", "geo.wkb"]]);
    const inner = { name: "inner", type: parseType("binary"), metadata };
    const fields = [inner, { name: "outer", type: { kind: "struct", fields: [inner], nullable: true } as const }];
    const schema = { fields, metadata: new Map([["origin", "é"]]) };
    expect(await format.open(fileOf(encodeFile(format, schema, [])))).toMatchObject(schema);
  });

  test("the members of a null struct are not looked at", async () => {
    const fields = fieldsOf("struct?<uuid,i32>");
    const id = new Uint8Array(16).fill(7);
    const [column] = batchOfRows({ fields, rows: [[[id, 1]]] }).columns;
    const batch = { length: 2, columns: [gatherOrNull(column, Int32Array.of(-1, 0))] };
    expect(await rowsOf(await format.open(fileOf(encodeFile(format, { fields }, [batch]))))).toEqual([
      [null],
      [[id, 1]],
    ]);
  });

  describe("a long table", () => {
    const fields = fieldsOf("i32", "string?", "list<i32>");
    const rows = Array.from({ length: 140_000 }, (_, i) => [
      i,
      i % 9 === 0 ? null : `${i % 1000} words`,
      i % 4 ? [] : [i, -i - 1],
    ]);
    const bytes = encodeFile(format, { fields }, splitBatch(batchOfRows({ fields, rows }), 50_000));

    test("comes back", async () => {
      expect(JSON.stringify(await rowsOf(await format.open(fileOf(bytes)))) === JSON.stringify(rows)).toBe(true);
    });

    test("is counted from its metadata", async () => {
      const file = fileOf(bytes);
      const source = await format.open(file);
      const batches = await batchesOf(source, { columns: [] });
      expect(batches.reduce((total, batch) => total + batch.length, 0)).toBe(rows.length);
      expect((await source.statistics([])).rowCount).toBe(rows.length);
      expect(file.bytesRead).toBeLessThan(20_000);
    });

    test("is read only where the wanted column lies", async () => {
      const file = fileOf(bytes);
      await batchesOf(await format.open(file), { columns: [0] });
      expect(file.bytesRead).toBeLessThan(4 * rows.length + 20_000);
      expect(bytes.length).toBeGreaterThan(1.5 * file.bytesRead);
    });

    test("is read once by byte ranges that tile it", async () => {
      const cut = Math.floor(bytes.length * 0.6);
      const ranges = [
        { start: 0, end: cut },
        { start: cut, end: bytes.length },
      ];
      const parts = await Promise.all(
        ranges.map(async (range) => rowsOf(await format.open(fileOf(bytes), { range }), { columns: [0] })),
      );
      expect(parts.map((part) => part.length > 0)).toEqual([true, true]);
      expect(parts.flat().join()).toBe(rows.map(([id]) => id).join());
    });

    test("has morsels that another thread can read", async () => {
      let last: any;
      for await (const morsel of scanOf(await format.open(fileOf(bytes)))) last = structuredClone(morsel.portable!());
      const read = [];
      for await (const batch of format.readMorsel!(fileOf(bytes), last)) read.push(rowsOfBatch(batch, fields));
      expect(read.flat().slice(-5)).toEqual(rows.slice(-5));
    });
  });
});

describe("what Parquet stores differently", () => {
  async function stored(type: string, ...values: any[]) {
    const table = { fields: fieldsOf(type), rows: values.map((value) => [value]) };
    const source = await parquet.open(fileOf(encodeFile(parquet, table, [batchOfRows(table)])));
    return [formatType(source.fields[0].type), ...(await rowsOf(source)).map(([value]) => value)];
  }

  test("seconds become milliseconds", async () => {
    expect(await stored("precision_timestamp<0>", -5n)).toEqual(["precision_timestamp<3>", -5000n]);
    expect(await stored("precision_time<0>", 5n)).toEqual(["precision_time<3>", 5000n]);
  });

  test("calendar intervals are whole milliseconds and not negative", async () => {
    expect(await stored("interval_year", 14)).toEqual(["interval_compound<3>", [14, 0, 0n]]);
    expect(await stored("interval_compound<6>", [1, 2, 3000n])).toEqual(["interval_compound<3>", [1, 2, 3n]]);
    await expect(stored("interval_compound<6>", [1, 2, 3n])).rejects.toThrow("whole milliseconds");
    await expect(stored("interval_year", -1)).rejects.toThrow("none negative");
  });

  test("a column that was wrongly declared required becomes nullable", async () => {
    expect(await stored("i32", 1, null)).toEqual(["i32?", 1, null]);
  });
});
