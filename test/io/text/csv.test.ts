import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import type { DatasetOptions } from "../../../src/io/dataset/options.ts";
import { failureOf, readFile } from "../../support/datasets.ts";

const csv = (content: string | Uint8Array, options?: DatasetOptions, declared?: Record<string, string>) =>
  readFile("t.csv", content, options, declared);

const CLEAN = "id,name,price,born\n1,Zoë,1234.5,1990-03-04\n2,€ Bo,-0.25,1985-12-25\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test("Western punctuation and signs are not taken for another code page", async () => {
  const { rows } = await csv(Buffer.from("a\n\x93l\x92\xe9t\xe9\x85\x94 \xb15\xb0C \xbd\xb5m\xb2\n", "latin1"));
  expect(rows).toEqual([["“l’été…” ±5°C ½µm²"]]);
});

describe("a file as people save it gives the rows of the clean one", () => {
  test.each<[string, string | Uint8Array]>([
    ["clean", CLEAN],
    ["byte-order mark", `\ufeff${CLEAN}`],
    ["UTF-16", utf16(`\ufeff${CLEAN}`)],
    ["UTF-16, big-endian", utf16(`\ufeff${CLEAN}`).swap16()],
    ["UTF-16 without a mark", utf16(CLEAN)],
    ["Windows-1252", Buffer.from(CLEAN.replace("€", "\x80"), "latin1")],
    ["one Windows-1252 byte", Buffer.from(CLEAN.replace("€", "\xe2\x82\xac"), "latin1")],
    ["gzip", gzipSync(CLEAN)],
    ["gzip in two members", Buffer.concat([gzipSync(CLEAN.slice(0, 22)), gzipSync(CLEAN.slice(22))])],
    ["gzipped UTF-16", gzipSync(utf16(`\ufeff${CLEAN}`))],
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["no last line end", CLEAN.trimEnd()],
    ["empty rows", `\n${CLEAN.replace("\n2", "\n\n  \n,,,\n2")}\n,,,\n`],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["pipes", CLEAN.replaceAll(",", "|")],
    ["decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["thousands points", CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("1234", "1.234")],
    ["thousands commas", CLEAN.replace("1234.5", '"1,234.5"')],
    ["accountants' minus", CLEAN.replace("-0.25", "(0.25)")],
    ["typographic minus", CLEAN.replace("-0.25", "\u22120.25")],
    ["Excel's sep line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
    ["padded header", CLEAN.replace("id,name,price", " id ,name , price")],
    ["a space after each comma", CLEAN.replaceAll(",", ", ")],
    ["everything quoted", CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ["a delimiter after each row", CLEAN.replaceAll("\n", ",\n")],
    ["a title", `Sales report\n\n${CLEAN}`],
    ["a title in a spreadsheet's row", `Sales report,,,\n,,,\n${CLEAN}`],
    ["export details", `# Exported: 2021-11-21\nSource, shop\n${CLEAN}`],
    ["a title above semicolons", `Sales, 2021\n${CLEAN.replaceAll(",", ";")}`],
    ["day first", CLEAN.replace("1990-03-04", "04/03/1990").replace("1985-12-25", "25/12/1985")],
    ["month first", CLEAN.replace("1990-03-04", "3/4/1990").replace("1985-12-25", "12/25/1985")],
    ["dots", CLEAN.replace("1990-03-04", "04.03.1990").replace("1985-12-25", "25.12.1985")],
    ["year first with slashes", CLEAN.replace(/(\d{4})-(..)-/g, "$1/$2/")],
    ["month names", CLEAN.replace("1990-03-04", "4 Mar 1990").replace("1985-12-25", '"December 25, 1985"')],
  ])("%s", async (_, content) => {
    expect(await csv(content)).toEqual({
      types: { id: "i64?", name: "string?", price: "fp64?", born: "date?" },
      rows: [
        ["1", "Zoë", "1234.5", "1990-03-04"],
        ["2", "€ Bo", "-0.25", "1985-12-25"],
      ],
    });
  });
});

describe("inference", () => {
  test.each<[string[], string, (string | null)[]?]>([
    [["1", "2.5"], "fp64?"],
    [["00123", "7"], "string?"],
    [["+4930123456", "7"], "string?"],
    [["9007199254740993", "-9223372036854775808"], "i64?"],
    [["9223372036854775808", "1"], "decimal?<38,0>"],
    [["9007199254740993", "0.25"], "decimal?<38,2>", ["9007199254740993.00", "0.25"]],
    [["9007199254740993", "1e300"], "string?"],
    [["1".repeat(39), "1"], "string?"],
    [["1e3", "NaN", "-inf"], "fp64?", ["1000", "NaN", "-Infinity"]],
    [["1e999", "1"], "string?"],
    [["Nan", "Inf"], "string?"],
    [["(1)", "(2)"], "string?"],
    [["1", "NA", "n/a"], "i64?", ["1", null, null]],
    [["NA", "DE"], "string?"],
    [["TRUE", "false"], "boolean?", ["true", "false"]],
    [["yes", "no"], "string?"],
    [["2024-02-30", "2024-02-28"], "string?"],
    [["2024-01-31", "2024-01-31 10:00"], "precision_timestamp?<6>", ["2024-01-31T00:00:00", "2024-01-31T10:00:00"]],
    [["2024-01-31T10:00:00.5", "2024-01-31T10:00:00.123456789"], "precision_timestamp?<9>"],
    [["2024-01-31T10:00:00+02:00"], "precision_timestamp_tz?<6>", ["2024-01-31T08:00:00Z"]],
    [["2024-01-31T10:00:00Z", "2024-01-31T10:00:00"], "string?"],
    [
      ["1/31/2024 12:05 AM", "1/2/2024 1:05 PM"],
      "precision_timestamp?<6>",
      ["2024-01-31T00:05:00", "2024-01-02T13:05:00"],
    ],
    [["13/01/2024", "01/13/2024"], "string?"],
    [["01/01/2024"], "date?", ["2024-01-01"]],
    [["10:30:00"], "precision_time?<6>"],
    [["10:30"], "string?"],
    [[" padded ", "x"], "string?"],
  ])("%j is %s", async (cells, type, values = cells) => {
    const { types, rows } = await csv(`v\n${cells.join("\n")}\n`);
    expect([types.v, rows.flat()]).toEqual([type, values]);
  });

  test("an empty cell is null, and a quoted one is empty text", async () => {
    const { types, rows } = await csv('a,b,c,d\n,"",1,\n"",x,"",\n');
    expect(types).toEqual({ a: "string?", b: "string?", c: "i64?", d: "string?" });
    expect(rows).toEqual([
      [null, "", "1", null],
      ["", "x", null, null],
    ]);
  });

  test("under a quoted header, bare delimiters are a row of nulls", async () => {
    expect((await csv('"a","b"\n,\n\n1,2\n')).rows).toEqual([
      [null, null],
      ["1", "2"],
    ]);
  });

  test("one column settles the order of dates for another", async () => {
    expect((await csv("a,b\n03/04/2021,25/04/2021\n")).rows).toEqual([["2021-04-03", "2021-04-25"]]);
  });

  test("the sample grows until the order of dates is settled", async () => {
    const { rows } = await csv(`a\n${"03/04/2021\n".repeat(70_000)}04/25/2021\n`, { sampleSize: 1 });
    expect(rows[0]).toEqual(["2021-03-04"]);
  });

  test("names are made where they are missing or repeated", async () => {
    expect(Object.keys((await csv(",a,a\n0,x,y\n")).types)).toEqual(["column_1", "a", "a_1"]);
  });

  test("years, dates over numbers and a count from 0 are names", async () => {
    for (const header of ["land,2019,2020", "land,2020-01-01,2020-01-02", "0,1,2"]) {
      expect(Object.keys((await csv(`${header}\n7,1,2\n`)).types).sort()).toEqual(header.split(",").sort());
    }
  });

  test("a lone column keeps its semicolons", async () => {
    expect((await csv("tags\na;b\nc;d\n")).rows).toEqual([["a;b"], ["c;d"]]);
  });
});

describe("declared types", () => {
  test("values are parsed to them, not inferred and cast", async () => {
    const declared = { CODE: "string", price: "decimal<20,2>", n: "i32", day: "date" };
    const { rows } = await csv("code,price,n,day\n1.50,123456789012345678.9,007,2024-01-31 00:00:00\n", {}, declared);
    expect(rows).toEqual([["1.50", "123456789012345678.90", "7", "2024-01-31"]]);
  });

  test.each([
    ["decimal<5,2>", "1.234"],
    ["decimal<5,2>", "1234"],
    ["i8", "128"],
    ["i32", "1.5"],
    ["date", "2024-01-31 10:00:00"],
    ["precision_timestamp<3>", "2024-01-31 10:00:00.0001"],
    ["varchar<2>", "abc"],
  ])("%s does not take %s", async (type, cell) => {
    const error = await failureOf(csv(`k,v\nx,${cell}\n`, { columnTypes: { v: type } }));
    expect(error.reason).toBe(`"${cell}" in column "v" does not fit ${type}`);
    expect(error.location).toEqual({ file: "t.csv", line: 2, column: 3, source: `x,${cell}` });
  });

  test("a file without a header takes their names", async () => {
    expect(await csv("1|a|\n", { header: false }, { n: "i32", s: "string" })).toEqual({
      types: { n: "i32?", s: "string?" },
      rows: [["1", "a"]],
    });
  });
});

describe("options", () => {
  test.each<[DatasetOptions, string | Uint8Array, (string | null)[][]]>([
    [{ delimiter: "::" }, 'a::b\nx:y::"z"\n', [["x:y", "z"]]],
    [{ quote: "'" }, "a,b\n'x,''y',\"z\n", [["x,'y", '"z']]],
    [{ quote: "" }, 'a,b\n"x,y"\n', [['"x', 'y"']]],
    [{ escape: "\\" }, 'a,b\n"x\\"\\\\",y\\,z\n', [['x"\\', "y,z"]]],
    [{ skipRows: 2 }, 'one "\r\ntwo\r\na,b\r\nx,y\r\n', [["x", "y"]]],
    [{ nullValues: ["-"] }, 'a,b,c\n-,"-",\n', [[null, "-", ""]]],
    [
      { keepEmptyRows: true },
      "a,b\n,\n\nx,y\n",
      [
        [null, null],
        ["x", "y"],
      ],
    ],
    [{ trim: true }, 'a,b\n x , " y "\n', [["x", " y "]]],
    [{ encoding: "windows-1251" }, Buffer.from("a\n\xcf\xf0\xe8\xe2\xe5\xf2\n", "latin1"), [["Привет"]]],
    [{ decimalMark: "," }, 'a\n"1,5"\n1.000\n', [["1.5"], ["1000"]]],
    [{ dateOrder: "mdy" }, "a\n03/04/2021\n03.05.2021\n", [["2021-03-04"], ["2021-03-05"]]],
    [{ header: true }, "5,x\n6,y\n", [["6", "y"]]],
    [{ header: false, columnNames: ["n"] }, "5\n6\n", [["5"], ["6"]]],
  ])("%j", async (options, content, rows) => {
    expect((await csv(content, options)).rows).toEqual(rows);
  });

  test("a bad one is named", async () => {
    expect(await failureOf(csv(CLEAN, { quote: "<>" }))).toMatchObject({
      code: "usage",
      reason: 'quote cannot be "<>"',
    });
  });
});

describe("what cannot be read is refused, with its place and a remedy", () => {
  const late = (cell: string, first = "1") => `k,v\n${`"two\nlines",${first}\n`.repeat(20_000)}é,${cell}\n`;
  test.each<[string, string | Uint8Array, RegExp, [number, number]?]>([
    ["ambiguous dates", "a,b\n1,03/04/2021\n", /ambiguous.*2021-4-3 or 2021-3-4.*--date-order/s, [2, 3]],
    ["ambiguous numbers", "a;b\nx;1.234\n", /ambiguous.*1.234 or 1234.*--decimal-mark/s, [2, 3]],
    ["ambiguous numbers between tabs", "a\tb\nx\t1,234\n", /--decimal-mark/, [2, 3]],
    ["no header", "7,Ann\n8,Bo\n", /looks like data.*--no-header/s, [1, 1]],
    ["a row of units", "id,weight\n,kg\n1,5\n", /looks like units/, [2, 1]],
    ["a row of totals", "id,weight\n1,5\nTotal,5\n\n", /looks like totals/, [3, 1]],
    ["a short row", "a,b\r\nx,y\r\nz\r\n", /has 1 field, but the first has 2/, [3, 1]],
    ["a long row", "a,b\nx,y\nx,y,z\n", /has 3 fields/, [3, 1]],
    ["unquoted commas in a lone column", "name\nSmith, John\nDoe, Jane\n", /has 2 fields/, [2, 1]],
    ["an open quote", 'a,b\nx,"y\nz,w\n', /never closed/, [2, 3]],
    ["a stray quote", 'a;b\nx;y\nx;"say "hi""\n', /follows a closing quote/, [3, 9]],
    ["a late word", late("x"), /"x" in column "v" does not fit i64.*--sample-size/s, [40_002, 3]],
    ["a late code", late("007"), /does not fit i64/, [40_002, 3]],
    ["a late integer past 2^53", late("9007199254740993", "0.5"), /does not fit fp64/, [40_002, 3]],
    ["a late time zone", late("2024-01-31T10:00:00Z", "2024-01-31 10:00:00"), /does not fit/, [40_002, 3]],
    ["Shift JIS", Buffer.from("a\n\x83\x65\x83\x58\x83\x67\n", "latin1"), /--encoding/, [2, 5]],
    [
      "a code page that is partly UTF-8 by chance",
      Buffer.from("a\n\xb9\xb3\xc2\xb1\xb9\n", "latin1"),
      /--encoding/,
      [2, 3],
    ],
    ["another code page", Buffer.from("a\n\xcf\xf0\xe8\xe2\xe5\xf2\n", "latin1"), /--encoding/, [2, 4]],
    ["an empty file", "", /t.csv is empty/],
    ["a workbook", "PK\x03\x04....", /Excel workbook/],
    ["cut-off gzip", gzipSync(CLEAN).subarray(0, -6), /damaged or cut off/],
    ["a wrong checksum", gzipSync(CLEAN).fill(0, gzipSync(CLEAN).length - 8, gzipSync(CLEAN).length - 4), /damaged/],
  ])("%s", async (_, content, message, place) => {
    const error = await failureOf(csv(content, { sampleSize: 1 }));
    expect(error.code).toBe("data");
    expect(error.message).toMatch(message);
    expect(error.location && [error.location.line, error.location.column]).toEqual(place);
  });

  test("a record past the limit", async () => {
    const error = await failureOf(csv(gzipSync(`a\n"${"x".repeat(66 * 2 ** 20)}`, { level: 1 })));
    expect(error).toMatchObject({ code: "limit", location: { line: 2, column: 1 } });
  });
});
