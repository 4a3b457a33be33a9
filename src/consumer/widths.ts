import { type Column, type ColumnId, freshColumn, newColumn } from "../plan/column.ts";
import { MAX_COLUMNS } from "../plan/limits.ts";
import type { Reading } from "./reading.ts";
import { UNKNOWN } from "./types.ts";

/** The columns whose very number is in doubt, and what to conclude when a plan counts columns differently from us. */
export class Widths {
  private readonly guessed = new Map<ColumnId, { readonly path: string; readonly width: number }>();
  private readonly lost = new Set<ColumnId>();
  private readonly setIndexes = new Set<ColumnId>();
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Columns for a relation of unknown schema: `likely` many, until the rest of the plan shows otherwise. */
  guess(path: string, likely: number): Column[] {
    const width = this.reading.guesses.widths.get(path) ?? Math.min(Math.max(likely, 1), MAX_COLUMNS);
    const columns = Array.from({ length: width }, () => newColumn("", UNKNOWN));
    for (const { id } of columns) this.guessed.set(id, { path, width });
    return columns;
  }

  /** Stands for all the columns of a relation that could not be read, so that its fault causes no others. */
  lose(): Column {
    const column = newColumn("", UNKNOWN);
    this.lost.add(column.id);
    return column;
  }

  /** The same doubts hold for a column under another id. */
  copy(column: Column): Column {
    const copy = freshColumn(column);
    const guess = this.guessed.get(column.id);
    if (guess) this.guessed.set(copy.id, guess);
    if (this.lost.has(column.id)) this.lost.add(copy.id);
    return copy;
  }

  areLost(columns: readonly Column[]): boolean {
    return this.lost.size > 0 && columns.some(({ id }) => this.lost.has(id));
  }

  addSetIndex({ id }: Column): void {
    this.setIndexes.add(id);
  }

  isSetIndex({ id }: Column): boolean {
    return this.setIndexes.has(id);
  }

  /** The plan acts as if there were `surplus` more of these columns (or fewer): revises any guess that would explain it. */
  suspect(columns: readonly Column[], surplus: number): void {
    const { reading } = this;
    const guess = columns.map(({ id }) => this.guessed.get(id)).findLast(Boolean);
    if (guess) {
      const width = guess.width + surplus;
      const { widths } = reading.revised;
      const pending = widths.get(guess.path) ?? guess.width;
      const isNews = width > pending || (pending === guess.width && width < pending);
      if (isNews && width >= 1 && width <= MAX_COLUMNS)
        reading.revise({ widths: new Map(widths).set(guess.path, width) });
    } else if (surplus === -1 && columns.some((column) => this.isSetIndex(column))) {
      reading.revise({ setIndexOmitted: true });
    }
  }
}
