import { SubstraitError } from "../../errors.ts";
import { readFields } from "../../text/reader/data.ts";
import { fieldsData } from "../../text/writer/data.ts";
import type { Data, Fields } from "../../text/yaml/data.ts";
import type { Node } from "../../text/yaml/node.ts";
import { compareValues } from "../../types/compare-values.ts";
import { formatType, sameType } from "../../types/format-type.ts";
import { parseType } from "../../types/parse-type.ts";
import type { Field, Type } from "../../types/type.ts";
import { describeError } from "../report.ts";
import { diffRows, rowData } from "./diff-rows.ts";
import { type Result, type Row, readRow } from "./run-test.ts";
import type { PlanTest } from "./test-file.ts";

/** Why a test failed, and what it would have to expect in order to pass. */
export interface Verdict {
  readonly problem: string;
  readonly update?: Fields;
}

/**
 * Undefined if the test passed. No update turns a test of rows into a test of an error, or the other way round:
 * that is more likely a fault than a change of mind.
 */
export function judge({ node: test }: PlanTest, outcome: Result | SubstraitError): Verdict | undefined {
  const expected = test.get("error");
  if (outcome instanceof SubstraitError) return judgeError(expected, outcome);
  if (expected) return { problem: `expected the error ${JSON.stringify(expected.text)}, but the plan ran` };
  const isOrdered = test.get("ordered")?.boolean ?? outcome.isSorted;
  const arrange = (rows: readonly Row[]): readonly Row[] => (isOrdered ? rows : rows.toSorted(compareValues));
  const rows = arrange(outcome.rows);
  const fields = outcome.fields.map(withNulls);
  const problem = columnsProblem(test.get("columns"), outcome.fields) ?? rowsProblem(test, fields, rows, arrange);
  if (problem === undefined) return undefined;
  const columns = columnsData(test.get("columns"), outcome.fields);
  return { problem, update: { columns, rows: rows.map((row) => rowData(row, fields)) } };
}

function judgeError(expected: Node | undefined, error: SubstraitError): Verdict | undefined {
  if (!expected) return { problem: describeError(error) };
  if (expected.text !== "" && error.reason.includes(expected.text)) return undefined;
  const problem = `expected the error ${JSON.stringify(expected.text)}, but got: ${describeError(error)}`;
  return { problem, update: error.code === "io" ? undefined : { error: error.reason } };
}

/** Nullability is not compared, as it often comes from the format of the data. */
function columnsProblem(columns: Node | undefined, actual: readonly Field[]): string | undefined {
  const expected = columns && readFields(columns, parseType);
  const fits = ({ name, type }: Field, i: number): boolean =>
    name === actual[i].name && (type.kind === "unknown" || sameType(type, actual[i].type));
  if (!expected || (expected.length === actual.length && expected.every(fits))) return undefined;
  const listed = (fields: readonly Field[]): string =>
    fields.map(({ name, type }) => (type.kind === "unknown" ? name : `${name}: ${formatType(type)}`)).join(", ");
  return `the columns differ (- expected, + actual)\n- ${listed(expected)}\n+ ${listed(actual)}`;
}

function rowsProblem(
  test: Node,
  fields: readonly Field[],
  actual: readonly Row[],
  arrange: (rows: readonly Row[]) => readonly Row[],
): string | undefined {
  const rows = test.get("rows");
  if (!rows) return 'the test expects neither "rows" nor an "error": record its rows with --update';
  try {
    const expected = arrange(rows.items.map((row) => readRow(row, fields)));
    return diffRows(fields, expected, actual, test.get("tolerance")?.number);
  } catch (error) {
    if (error instanceof SubstraitError && error.location) return describeError(error);
    throw error;
  }
}

/** A test that lists only names goes on doing so. */
function columnsData(columns: Node | undefined, fields: readonly Field[]): Data {
  const isNames = columns?.kind === "list" && columns.items.every(({ kind }) => kind === "scalar");
  return isNames ? fields.map(({ name }) => name) : fieldsData(fields, formatType);
}

/** Any part of a result may be expected to be null: if it is not, the rows differ. */
function withNulls({ name, type }: Field): Field {
  const open = (inner: Type): Type => withNulls({ name, type: inner }).type;
  if (type.kind === "struct") return { name, type: { ...type, nullable: true, fields: type.fields.map(withNulls) } };
  if (type.kind === "list") return { name, type: { ...type, nullable: true, element: open(type.element) } };
  if (type.kind === "map") return { name, type: { ...type, nullable: true, value: open(type.value) } };
  return { name, type: { ...type, nullable: true } };
}
