import type { Batch } from "../../columns/vector.ts";
import { findName } from "../../types/names.ts";
import type { Type } from "../../types/type.ts";
import type { ByteRange } from "../format.ts";
import { ANY_READING, COMMA_NUMBER, excludedReadings } from "../text/guess.ts";
import type { DateOrder } from "../text/options.ts";
import type { TextFile } from "../text/text-file.ts";
import { agreed, blockMorsels, type ReadColumn, sample, type TextRequest, type TextTable } from "../text/text-table.ts";
import { memberTokens, readColumn } from "./columns.ts";
import { adoptNames, Shape } from "./shape.ts";
import { type JsonRecords, jsonSplitter } from "./split.ts";
import { Keys } from "./tokens.ts";

/** Sparse records can have far more cells than bytes, so this bounds a batch too. */
const MOST_CELLS = 2 ** 21;

export async function readJson(text: TextFile, request: TextRequest): Promise<TextTable> {
  const { options, known, declared } = request;
  const root = new Shape(ANY_READING & ~COMMA_NUMBER & ~excludedReadings({ dateOrder: options.dateOrder }), true);
  const dateOrder = (): DateOrder | undefined =>
    options.dateOrder ?? agreed(root.guesses(), (guess) => guess.dateOrder);
  const rowCount = await sample(text, text.blocks(jsonSplitter()), request.sampleSize, {
    learn({ tape, records }: JsonRecords): number {
      for (const record of records) root.learn(tape, record);
      return records.length;
    },
    wantsMore: () =>
      (declared ?? known).some(({ name }) => findName(root.keys?.names ?? [], name) < 0) ||
      (dateOrder() === undefined && root.guesses().some((guess) => guess.isAmbiguousUnder({}))),
  });

  // A file without records has whatever columns are expected of it.
  const fields = rowCount === 0 ? [...(declared ?? [])] : root.fields();
  const keys = new Keys(fields.map((field) => field.name));
  const inferred = fields.map(() => true);
  for (const { name, type } of known.toReversed()) {
    const index = findName(keys.names, name);
    if (index < 0) continue;
    fields[index] = { name: keys.names[index], type: adoptNames(type, root.members[index]) };
    inferred[index] = false;
  }

  const order = dateOrder();
  function* toBatches(
    { tape, records }: JsonRecords,
    range: ByteRange,
    wanted: readonly ReadColumn[],
  ): Generator<Batch> {
    const inRange = Int32Array.from(records).filter((record) => {
      const start = tape.offset + tape.starts[record];
      return start >= range.start && start < range.end;
    });
    const indices = wanted.map((column) => column.index);
    const step = Math.ceil(MOST_CELLS / wanted.reduce((count, { type }) => count + leafCount(type), 1));
    for (let first = 0; first < inRange.length; first += step) {
      const rows = inRange.subarray(first, first + step);
      const members = memberTokens(tape, rows, keys, indices, declared === undefined);
      const columns = wanted.map(({ index, type }, i) => {
        const place = { name: keys.names[index], shape: root.members[index], inferred: inferred[index] };
        return readColumn(tape, members[i], { ...place, type, dateOrder: order });
      });
      yield { length: rows.length, columns };
    }
  }
  return {
    fields,
    rowCount,
    morsels: (wanted) =>
      blockMorsels(text, text.blocks(jsonSplitter()), request, (block, range) => toBatches(block, range, wanted)),
  };
}

function leafCount(type: Type): number {
  if (type.kind === "list") return leafCount(type.element);
  return type.kind === "struct" ? type.fields.reduce((count, field) => count + leafCount(field.type), 1) : 1;
}
