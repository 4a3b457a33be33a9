import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeText } from "../../../src/columns/bytes.ts";
import { SubstraitError } from "../../../src/errors.ts";
import { concatChunks } from "../../../src/io/chunks.ts";
import { recordTexts } from "../../../src/io/csv/cells.ts";
import { NO_BYTE, splitRecords } from "../../../src/io/csv/split.ts";
import type { FormatName } from "../../../src/io/formats.ts";
import { jsonSplitter } from "../../../src/io/json/split.ts";
import { transcoderFor } from "../../../src/io/text/encoding.ts";
import { readPlainValue } from "../../../src/io/text/read-value.ts";
import { decimalScanner, floatScanner, scanDate, timestampScanner } from "../../../src/io/text/scanners.ts";
import { createEncoder } from "../../../src/io/write/encode.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import {
  arbitraryRows,
  arbitraryTable,
  batchOfRows,
  named,
  type Rows,
  STORED_SCALARS,
} from "../../support/arbitrary-table.ts";
import { openIn, readFile } from "../../support/datasets.ts";
import { rowsOf } from "../../support/files.ts";

const SEEDED = { seed: 7, numRuns: 150 };

async function expectRoundTrip(table: Rows, format: FormatName) {
  const encoder = await createEncoder(table, { format });
  const bytes = concatChunks([...encoder.encode(batchOfRows(table)), ...encoder.finish()]);
  expect(await rowsOf(await openIn({ t: bytes }, "t", { format }, table.fields))).toEqual(table.rows);
}

test.each(["csv", "tsv"] as const)("every scalar comes back from %s", async (format) => {
  // The first column is never null: a row of text columns that are all null has no spelling of its own.
  const tables = fc
    .array(fc.constantFrom(...STORED_SCALARS), { maxLength: 4 })
    .chain((types) => arbitraryRows(named([parseType("string"), ...types])));
  await fc.assert(
    fc.asyncProperty(tables, (table) => expectRoundTrip(table, format)),
    SEEDED,
  );
});

test.each(["json", "jsonl"] as const)("every type comes back from %s", async (format) => {
  await fc.assert(
    fc.asyncProperty(arbitraryTable(), (table) => expectRoundTrip(table, format)),
    SEEDED,
  );
});

test("CSV cells are the same wherever a block ends", () => {
  const cell = fc.stringOf(fc.constantFrom(...'a:"\r\n é'), { maxLength: 4 });
  const records = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { maxLength: 4 });
  const property = fc.property(records, fc.constantFrom("\n", "\r\n", "\r"), (rows, lineEnd) => {
    const spell = (text: string) => (/[:"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const bytes = encodeText(rows.map((row) => row.map(spell).join("::") + lineEnd).join(""));
    const syntax = { delimiter: encodeText("::"), quote: 0x22, escape: NO_BYTE, trim: false };
    for (let cut = 0; cut <= bytes.length; cut++) {
      const first = splitRecords(bytes.slice(0, cut), 0, false, syntax);
      const second = splitRecords(bytes.slice(first.consumed), first.consumed, true, syntax);
      const texts = [first, second].flatMap((block) =>
        block.firstCells.slice(1).map((_, i) => recordTexts(block, i, syntax)),
      );
      expect([texts, first.fault, second.fault]).toEqual([rows, undefined, undefined]);
    }
  });
  fc.assert(property, SEEDED);
});

test("JSON records are the same wherever a block ends", () => {
  const property = fc.property(fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 3 }), (values) => {
    const bytes = encodeText(JSON.stringify(values.map((v) => ({ v }))));
    for (let cut = 0; cut <= bytes.length; cut++) {
      const split = jsonSplitter();
      const first = split(bytes.slice(0, cut), 0, false);
      const second = split(bytes.slice(first.consumed), first.consumed, true);
      expect([first.records.length + second.records.length, first.fault ?? second.fault]).toEqual([
        values.length,
        undefined,
      ]);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("text is the same wherever a chunk ends", () => {
  const bytes = Buffer.concat([Buffer.from("aé€😀 "), Buffer.from("\xe9b\xe2", "latin1")]);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const transcode = transcoderFor(bytes);
    const parts = [transcode(bytes.subarray(0, cut), false), transcode(bytes.subarray(cut), true)];
    expect(Buffer.concat(parts.map((part) => part.bytes)).toString()).toBe("aé€😀 ébâ");
  }
});

/** A valid text with a few characters replaced, added or dropped. */
function mutations(text: string, alphabet: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(2), fc.constantFrom("", ...alphabet));
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => edits.reduce((now, [at, drop, add]) => now.slice(0, at) + add + now.slice(at + drop), text));
}

test.each([
  ["fp64", "-1234.5678", floatScanner(0x2e)],
  ["decimal<9,3>", "-1234.56", decimalScanner(0x2e, 9, 3)],
  ["date", "2024-02-29", scanDate],
  ["precision_timestamp<6>", "1969-12-31 23:59:59.25", timestampScanner(6, false)],
  ["precision_timestamp_tz<3>", "2024-01-31T10:00:00.5Z", timestampScanner(3, true)],
])("the fast road for %s agrees with the slow one", (notation, text, scan) => {
  let taken = 0;
  const property = fc.property(mutations(text, "0123456789-.: "), (mutated) => {
    const fast = scan(encodeText(`9${mutated}9`), 1, mutated.length + 1);
    if (Number.isNaN(fast)) return;
    taken++;
    expect(fast).toBe(Number(readPlainValue(mutated, parseType(notation))));
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
  expect(taken).toBeGreaterThan(30);
});

/** The result, or undefined for a refusal. Any other failure fails the test. */
function readOrRefuse(name: string, text: string) {
  return readFile(name, text).catch((error) => {
    if (!(error instanceof SubstraitError) || error.code !== "data") throw error;
  });
}

test("damaged JSON is refused exactly when JSON.parse refuses it", async () => {
  const text = '[{"a":-1.5e+3,"b":[true,null,{"c":"x\\ny"}]},{"a":0,"b":[]}]';
  const isRecords = (mutated: string) => {
    try {
      return [JSON.parse(mutated)].flat().every((record) => record?.constructor === Object);
    } catch {
      return false;
    }
  };
  const property = fc.asyncProperty(mutations(text, '{}[]",:.-e01 '), async (mutated) => {
    expect((await readOrRefuse("t.json", mutated)) !== undefined).toBe(isRecords(mutated));
  });
  await fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test("damaged CSV gives whole rows or a refusal", async () => {
  const text = 'id,name,day\n1,"a ""b""",2024-01-31\r\n2.5,"c\nd",31/01/2024\n';
  const outcomes = new Set<boolean>();
  const property = fc.asyncProperty(mutations(text, ',;"\r\n\t 0/-\0é'), async (mutated) => {
    const result = await readOrRefuse("t.csv", mutated);
    outcomes.add(result === undefined);
    for (const row of result?.rows ?? []) expect(row).toHaveLength(Object.keys(result?.types ?? {}).length);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 600 });
  expect(outcomes.size).toBe(2);
});
