// Spells plans as protobuf's JSON, with nothing of the producer's, and runs them.
import { fromJson, toBinary } from "@bufbuild/protobuf";
import { runDocument } from "../../src/api/run.ts";
import { validatePlan } from "../../src/api/validate-plan.ts";
import { valuesOf, vectorFromValues } from "../../src/columns/values.ts";
import { readBinary, readJson } from "../../src/consumer/read.ts";
import { memoryTable } from "../../src/engine/memory-table.ts";
import type { SubstraitError } from "../../src/errors.ts";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { writeBinary } from "../../src/producer/write.ts";
import { formatType } from "../../src/types/format-type.ts";
import { formatValue } from "../../src/types/format-value.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { parseValue } from "../../src/types/parse-value.ts";

export const NULLABLE = { nullability: "NULLABILITY_NULLABLE" };
export const type = (kind: string, details = {}) => ({ [kind]: { ...NULLABLE, ...details } });
export const [BOOL, I32, I64, FP64, STRING, DATE] = ["bool", "i32", "i64", "fp64", "string", "date"].map((kind) =>
  type(kind),
);
export const decimal = (precision: number, scale: number) => type("decimal", { precision, scale });

export const lit = (kind: string, value: unknown, rest = {}) => ({ literal: { [kind]: value, ...rest } });
export const i32 = (value: number) => lit("i32", value);
export const str = (value: string) => lit("string", value);

export const key = (field: number, root: object = { rootReference: {} }, child?: object) => ({
  directReference: { structField: { field, child } },
  ...root,
});
export const field = (...args: Parameters<typeof key>) => ({ selection: key(...args) });

/** `fn` is `file/name:signature`, or a bare name for one that names no extension. `plan` gives it an anchor. */
export const invocation = (fn: string, args: any[], outputType?: object, rest = {}) => ({
  functionReference: fn,
  arguments: args.map((arg) => (typeof arg === "string" ? { enum: arg } : { value: arg })),
  outputType,
  ...rest,
});
export const call = (...args: Parameters<typeof invocation>) => ({ scalarFunction: invocation(...args) });
// biome-ignore lint/suspicious/noThenProperty: the schema names the field
export const when = (condition: object, result: object) => ({ if: condition, then: result });
export const WHOLE = { phase: "AGGREGATION_PHASE_INITIAL_TO_RESULT" };
export const measure = (fn: string, args: any[], outputType?: object) => ({
  measure: invocation(fn, args, outputType, WHOLE),
});
export const equal = (a: object, b: object) => call("comparison/equal:any_any", [a, b], BOOL);

export const schema = (columns: Record<string, object>) => ({
  names: Object.keys(columns),
  struct: { types: Object.values(columns), nullability: "NULLABILITY_REQUIRED" },
});
export const emit = (...outputMapping: number[]) => ({ emit: { outputMapping } });

/** The table `t` that `run` offers. */
const TABLE = {
  n: ["i32?", ["1", "2", "2", null]],
  s: ["string?", ["a", "b_", "B%", null]],
  m: ["decimal?<5,2>", ["0.10", "0.20", "0.25", null]],
  d: ["date?", ["2020-01-31", "2021-03-01", "2021-03-01", null]],
} as const;
const T_SCHEMA = schema({ n: I32, s: STRING, m: decimal(5, 2), d: DATE });
export const T = { read: { baseSchema: T_SCHEMA, namedTable: { names: ["t"] } } };
export const [N, S, M, D] = [0, 1, 2, 3].map((i) => field(i));

export const numbers = (...values: (number | null)[]) => ({
  read: {
    baseSchema: schema({ x: I32 }),
    virtualTable: {
      expressions: values.map((value) => ({ fields: [value === null ? lit("null", I32) : i32(value)] })),
    },
  },
});

/** Only these expressions, over an input of `width` columns. */
export const select = (expressions: object[], input: object = T, width = 4) => ({
  project: { common: emit(...expressions.map((_, i) => width + i)), input, expressions },
});
export const where = (condition: object, input: object = T) => ({ filter: { input, condition } });

export const by = (producer: string, minorNumber: number) => ({ version: { producer, minorNumber } });
export const [DUCKDB, DATAFUSION, ISTHMUS] = [by("DuckDB", 53), by("datafusion", 85), by("isthmus", 87)];

/** A plan of one root with `width` columns, or with those names. */
export function plan(input: object, width: number | string[], rest: any = {}): any {
  const names = Array.isArray(width) ? width : Array.from({ length: width }, (_, i) => `c${i}`);
  const functions: string[] = [];
  const anchorOf = (fn: string) => functions.indexOf(fn) + 1 || functions.push(fn);
  const written = { version: { minorNumber: 108 }, relations: [{ root: { input, names } }], ...rest };
  const body = JSON.parse(
    JSON.stringify(written, (name, value) =>
      /functionReference$/i.test(name) && typeof value === "string" ? anchorOf(value) : value,
    ),
  );
  const declared = functions.map((fn, i) => ({ anchor: i + 1, parts: /^(?:(\w+)\/)?(.*)$/.exec(fn)! }));
  const urns = declared.flatMap(({ anchor, parts: [, file] }) =>
    file ? { extensionUrnAnchor: anchor, urn: `extension:io.substrait:functions_${file}` } : [],
  );
  const extensions = declared.map(({ anchor, parts: [, , name] }) => ({
    extensionFunction: { extensionUrnReference: anchor, functionAnchor: anchor, name },
  }));
  return {
    ...body,
    extensionUrns: [...urns, ...(body.extensionUrns ?? [])],
    extensions: [...extensions, ...(body.extensions ?? [])],
  };
}

export const binary = (json: any) => toBinary(PlanSchema, fromJson(PlanSchema, json));

export function read(input: any, options = {}) {
  if (input instanceof Uint8Array) return readBinary(input, options);
  return readJson(typeof input === "string" ? input : JSON.stringify(input), options);
}

export const rootOf = (input: any, options = {}): any => read(input, options).graph().trees.at(-1)!.rel;
export const typesOf = (input: any) => rootOf(input).columns.map((column) => formatType(column.type));

/** The rows as text, with a comma between values. */
export async function run(input: any, options = {}): Promise<string[]> {
  const fields = Object.entries(TABLE).map(([name, [text]]) => ({ name, type: parseType(text) }));
  const columns = fields.map(({ name, type }) =>
    vectorFromValues(
      type,
      TABLE[name][1].map((text) => (text === null ? null : parseValue(type, text))),
    ),
  );
  const storage = { open: async () => memoryTable(fields, [{ length: 4, columns }]) };
  const result = await runDocument(read(input, options), { storage });
  const rows: string[] = [];
  for await (const batch of result.batches) {
    const texts = result.fields.map(({ type }, i) =>
      valuesOf(batch.columns[i], type).map((value) => (value === null ? "null" : formatValue(type, value))),
    );
    for (let row = 0; row < batch.length; row++) rows.push(texts.map((column) => column[row]).join());
  }
  return rows;
}

export const sortedRows = async (input: any, options = {}) => (await run(input, options)).sort();

export const rewritten = (input: any) => writeBinary(read(input).graph());

export function refusal(input: any, options = {}): SubstraitError {
  try {
    read(input, options).graph();
  } catch (error) {
    return error as SubstraitError;
  }
  throw new Error("the plan was read");
}

export const problemsOf = (json: any, options = {}) => validatePlan(JSON.stringify(json), options).problems;
