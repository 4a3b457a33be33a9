import { columnFromArrow } from "../../columns/arrow/from-arrow.ts";
import { fieldsFromArrow } from "../../columns/arrow/from-arrow-type.ts";
import type { ArrowType } from "../../columns/arrow/layout.ts";
import type { Morsel, PortableMorsel, ScanRequest, TableSource } from "../../columns/table-source.ts";
import type { Batch } from "../../columns/vector.ts";
import type { TableStatistics } from "../../plan/statistics.ts";
import type { Field } from "../../types/type.ts";
import { damaged, inFile, naming } from "../damage.ts";
import type { RandomAccess } from "../file-system.ts";
import type { OpenOptions } from "../format.ts";
import { type Body, readBody } from "./body.ts";
import { type Container, openContainer } from "./container.ts";
import { type Dictionaries, declaredDictionaries, dictionaryLoader, withMessage } from "./dictionaries.ts";

const DEFAULT_BATCH_SIZE = 65_536;
/** The row count of a longer file is estimated from this many batches. */
const SAMPLED_BATCHES = 16;

/** All that is needed to read some columns of a batch that has no dictionary. */
export interface BatchPlan extends PortableMorsel {
  readonly kind: "arrow";
  readonly body: Body;
  readonly types: readonly ArrowType[];
  readonly columns: readonly number[];
  /** One for each of `columns`. */
  readonly fields: readonly Field[];
  readonly batchSize: number;
}

export function openIpc(file: RandomAccess, options: OpenOptions = {}): Promise<TableSource> {
  return naming(file, async () => sourceOf(file, await openContainer(file), options));
}

function sourceOf(file: RandomAccess, container: Container, options: OpenOptions): TableSource {
  const { range = { start: 0, end: file.size }, batchSize = DEFAULT_BATCH_SIZE } = options;
  const { schema } = container;
  const allFields = fieldsFromArrow(schema);
  const types = schema.fields.map((field) => field.type);
  const declared = declaredDictionaries(types);

  /** A batch belongs to the range in which its message starts. */
  async function* batches(signal?: AbortSignal): AsyncGenerator<[Body, Dictionaries]> {
    let dictionaries = declared;
    try {
      for await (const message of container.messages()) {
        signal?.throwIfAborted();
        if (message.kind === "schema") throw damaged("the schema comes twice");
        if (message.kind === "dictionary") dictionaries = withMessage(dictionaries, message);
        else if (message.start >= range.start && message.start < range.end) yield [message, dictionaries];
      }
    } catch (error) {
      throw inFile(file.path, error);
    }
  }

  async function statistics(columns: readonly number[]): Promise<TableStatistics> {
    let rowCount = 0;
    let seen = 0;
    for await (const [{ layout, bodyStart, bodySize }] of batches()) {
      rowCount += layout.length;
      if (++seen < SAMPLED_BATCHES) continue;
      rowCount = Math.round(
        (rowCount * (Math.min(range.end, file.size) - range.start)) / (bodyStart + bodySize - range.start),
      );
      break;
    }
    return { rowCount, columns: columns.map(() => ({})) };
  }

  async function* scan({ columns, signal }: ScanRequest): AsyncGenerator<Morsel> {
    const fields = columns.map((i) => allFields[i]);
    for await (const [body, dictionaries] of batches(signal)) {
      const plan: BatchPlan = { kind: "arrow", body, types, columns, fields, batchSize };
      const portable = declared.size === 0 ? (): BatchPlan => plan : undefined;
      if (body.layout.length > 0)
        yield { rowCount: body.layout.length, read: () => readBatch(file, plan, dictionaries), portable };
    }
  }

  return { fields: allFields, metadata: schema.metadata, statistics, scan };
}

export async function* readBatch(
  file: RandomAccess,
  plan: BatchPlan,
  dictionaries: Dictionaries = new Map(),
): AsyncGenerator<Batch> {
  const { body, types, columns, fields, batchSize } = plan;
  try {
    const arrays = await readBody(file, body, types, columns, dictionaryLoader(file, dictionaries));
    for (let start = 0; start < body.layout.length; start += batchSize) {
      const end = Math.min(start + batchSize, body.layout.length);
      yield { length: end - start, columns: arrays.map((data, i) => columnFromArrow(data, fields[i], start, end)) };
    }
  } catch (error) {
    throw inFile(file.path, error);
  }
}
