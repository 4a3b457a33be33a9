import type { TableSource } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import { conformer } from "../engine/conform.ts";
import { ioError, type SubstraitError } from "../errors.ts";
import { arrowStream } from "../io/ipc/index.ts";
import { isText } from "../types/classes.ts";
import { applyNames, countNames } from "../types/nested-names.ts";
import { asNullable, type Field, simpleType } from "../types/type.ts";
import { mapLeafTypes } from "./leaf-types.ts";
import type { Relation, Session } from "./session.ts";

export function sqlRelation(query: string): Relation {
  return { relType: { case: "sql", value: { query } } };
}

/** The result as it travels: under plain names, and with no limits that the local engine would not check either. */
export function wireFields(fields: readonly Field[]): Field[] {
  const names = Array.from({ length: countNames(fields) }, (_, i) => `c${i}`);
  return applyNames(fields, names).map(({ name, type }) => ({
    name,
    type: asNullable(mapLeafTypes(type, (leaf) => (isText(leaf) ? simpleType("string", true) : leaf))),
  }));
}

/** The rows of a query, in the layout of these fields. */
export async function* queryBatches(
  session: Session,
  query: string,
  fields: readonly Field[],
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const columns = fields.map((_, i) => i);
  let received = 0;
  for await (const { data, rowCount, startOffset = received } of session.query(sqlRelation(query))) {
    if (Number(startOffset) !== received) throw miscount(`row ${startOffset} where row ${received} was due`);
    const table = await openChunk(data);
    if (table.fields.length < fields.length) throw miscount(`${table.fields.length} columns, not ${fields.length}`);
    const conformers = fields.map((field, i) => conformer(table.fields[i], field, "Spark's result"));
    const due = received + Number(rowCount);
    for await (const morsel of table.scan({ columns, constraints: [], signal })) {
      for await (const { length, columns: vectors } of morsel.read()) {
        received += length;
        yield { length, columns: vectors.map((vector, i) => conformers[i](vector)) };
      }
    }
    if (received !== due) throw miscount(`${received} rows where it counted ${due}`);
  }
}

/** The columns of a table or view. Spark sends them with an empty batch, and starts no job for it. */
export async function fieldsOf(session: Session, table: string): Promise<readonly Field[]> {
  let fields: readonly Field[] | undefined;
  for await (const { data } of session.query(sqlRelation(`SELECT * FROM ${table} LIMIT 0`)))
    fields = (await openChunk(data)).fields;
  if (fields) return fields;
  throw miscount(`no schema for ${table}`);
}

function openChunk(data: Uint8Array): Promise<TableSource> {
  return arrowStream.open({
    path: "Spark's result",
    size: data.length,
    read: async (start, end) => data.subarray(start, end),
  });
}

function miscount(what: string): SubstraitError {
  return ioError(`Spark sent ${what}`, { hint: "The result is not whole. Run the plan again." });
}
