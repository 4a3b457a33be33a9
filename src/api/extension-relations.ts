import type { RecordBatch } from "apache-arrow";
import { batchFromArrow } from "../columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../columns/arrow/from-arrow-type.ts";
import { conformer } from "../engine/conform.ts";
import type { RelationRunner } from "../engine/execution.ts";
import { dataError } from "../errors.ts";
import type { RelationDeclaration } from "../plan/read-options.ts";
import type { Batches } from "./batch-stream.ts";
import { arrowBatches } from "./result.ts";

/** A relation of the caller's own. Pass it to both `readPlan` and `execute`. */
export interface ExtensionRelation extends RelationDeclaration {
  /** Yields batches with the columns that `fields` declared, in that order. */
  run(detail: Uint8Array, inputs: readonly AsyncIterable<RecordBatch>[], context: { signal: AbortSignal }): Batches;
}

export function relationRunner(typeUrl: string, relation: ExtensionRelation): RelationRunner {
  const name = `the extension relation ${JSON.stringify(typeUrl)}`;
  return async function* (detail, inputs, output, signal) {
    for await (const batch of relation.run(detail, inputs.map(arrowBatches), { signal })) {
      const fields = fieldsFromArrow(batch.schema);
      if (fields.length !== output.length) {
        throw dataError(`${name} declared ${output.length} columns, but gave ${fields.length}`, {
          hint: "Make `fields` and `run` agree.",
        });
      }
      const { length, columns } = batchFromArrow(batch, fields);
      yield { length, columns: columns.map((column, i) => conformer(fields[i], output[i], name)(column)) };
    }
  };
}
