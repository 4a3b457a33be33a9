import { encodeText } from "../../columns/bytes.ts";
import type { Batch } from "../../columns/vector.ts";
import { isText } from "../../types/classes.ts";
import { findName } from "../../types/names.ts";
import { asNullable, type Field, simpleType, type Type } from "../../types/type.ts";
import type { ByteRange } from "../format.ts";
import { ANY_READING, COMMA_NUMBER, excludedReadings, Guess } from "../text/guess.ts";
import type { DecimalMark, TextOptions } from "../text/options.ts";
import { parseCells } from "../text/parse-cells.ts";
import type { Spelling } from "../text/read-value.ts";
import { NULL_WORDS } from "../text/spellings.ts";
import type { TextFile } from "../text/text-file.ts";
import { agreed, blockMorsels, type ReadColumn, sample, type TextRequest, type TextTable } from "../text/text-table.ts";
import { columnCells, rowsOf } from "./cells.ts";
import { findLayout } from "./layout.ts";
import { type Records, splitRecords } from "./split.ts";

export async function readCsv(text: TextFile, request: TextRequest, usualDelimiter: string): Promise<TextTable> {
  const { options } = request;
  const { syntax, delimiter, names, dataStart } = await findLayout(text, request, usualDelimiter);
  const shape = { width: names.length, keepEmptyRows: options.keepEmptyRows ?? false };
  const nulls = (options.nullValues ?? [""]).map(encodeText);
  const blocks = (): AsyncIterable<Records> =>
    text.blocks((bytes, offset, last) => splitRecords(bytes, offset, last, syntax), dataStart);

  const known = knownTypes(names, request);
  const columns = new ColumnGuesses(known, options, delimiter);
  const rowCount = await sample(text, blocks(), request.sampleSize, {
    learn(records: Records): number {
      const rows = rowsOf(records, shape);
      for (const [index, guess] of columns.guesses.entries()) {
        if (!guess.isOpen) continue;
        const { bytes, starts, ends, valid } = columnCells(records, rows, index, syntax, nulls);
        for (let row = 0; row < rows.length && guess.isOpen; row++) {
          if (valid?.[row] !== 0) guess.add(bytes, starts[row], ends[row]);
        }
      }
      return rows.length;
    },
    wantsMore: () => columns.isUndecided(),
  });

  const spellings = columns.spellings();
  const fields: Field[] = names.map((name, i) => ({
    name,
    type: known[i] ?? columns.guesses[i].type(spellings[i].decimalMark),
  }));
  const toBatch = (records: Records, range: ByteRange, wanted: readonly ReadColumn[]): Batch => {
    const rows = rowsOf(records, shape, range);
    const vectors = wanted.map(({ index, type }) => {
      const column = { name: names[index], type, spelling: spellings[index] };
      return parseCells(columnCells(records, rows, index, syntax, nulls), column, records.offset);
    });
    return { length: rows.length, columns: vectors };
  };
  return {
    fields,
    rowCount,
    morsels: (wanted) => blockMorsels(text, blocks(), request, (records, range) => [toBatch(records, range, wanted)]),
  };
}

/** Columns that a plan's schema leaves out are never read, so they pass for text. */
function knownTypes(names: readonly string[], { known, declared }: TextRequest): (Type | undefined)[] {
  const types = names.map((): Type | undefined => declared && simpleType("string", true));
  for (const { name, type } of known.toReversed()) {
    const index = findName(names, name);
    if (index >= 0) types[index] = asNullable(type);
  }
  return types;
}

/** A guess for each column. Where one leaves a spelling open, the others may settle it. */
class ColumnGuesses {
  readonly guesses: readonly Guess[];
  readonly #known: readonly (Type | undefined)[];
  readonly #options: TextOptions;
  readonly #delimiter: string;
  readonly #nullWords: ReadonlySet<string>;

  constructor(known: readonly (Type | undefined)[], options: TextOptions, delimiter: string) {
    this.#known = known;
    this.#options = options;
    this.#delimiter = delimiter;
    this.#nullWords = options.nullValues ? new Set(["", ...options.nullValues]) : NULL_WORDS;
    // Between commas, "1,2" is more often a list than a number.
    const unlikely = delimiter === "," && !options.decimalMark ? COMMA_NUMBER : 0;
    this.guesses = known.map(() => new Guess(ANY_READING & ~excludedReadings(options) & ~unlikely, this.#nullWords));
  }

  isUndecided(): boolean {
    return this.spellings().some((spelling, i) => {
      const type = this.#known[i];
      return !(type && isText(type)) && this.guesses[i].isAmbiguousUnder(spelling);
    });
  }

  spellings(): Spelling[] {
    const decimalMark = this.#options.decimalMark ?? agreed(this.guesses, (guess) => guess.decimalMark);
    const dateOrder = this.#options.dateOrder ?? agreed(this.guesses, (guess) => guess.dateOrder);
    return this.guesses.map((guess, i) => ({
      decimalMark: guess.decimalMark ?? decimalMark ?? this.#usualMark(guess),
      dateOrder: guess.dateOrder ?? dateOrder,
      nullWords: this.#nullWords,
      inferred: this.#known[i] === undefined,
    }));
  }

  /** A point, unless semicolons or values such as 1,234 hint that it may be a comma. */
  #usualMark(guess: Guess): DecimalMark | undefined {
    const hasBareCommas = guess.isAmbiguousUnder({}) && guess.type(".").kind === "i64";
    return this.#delimiter === ";" || hasBareCommas ? undefined : ".";
  }
}
