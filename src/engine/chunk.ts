import { Arena } from "../columns/arena.ts";
import { gather, gatherOrNull } from "../columns/gather.ts";
import { gatherInts, sequence } from "../columns/gather-arrays.ts";
import type { Batch, Vector } from "../columns/vector.ts";

/** Positions in a vector. With `gaps`, -1 stands for a null. */
export interface Selection {
  readonly rows: Int32Array;
  readonly gaps: boolean;
}

/** A column that has not been gathered yet: the rows of `vector` that `selection` names, or all of them. */
export interface Slot {
  readonly vector: Vector;
  readonly selection: Selection | undefined;
}

/**
 * The rows that flow between operators. Filters and joins only narrow selections, so a column is copied when
 * something reads it and not before. What is computed from a chunk may lie in its arena, and lasts only as long as that.
 */
export class Chunk {
  constructor(
    readonly length: number,
    readonly slots: Slot[],
    readonly arena: Arena,
  ) {}

  static of({ length, columns }: Batch, arena: Arena = Arena.HEAP): Chunk {
    return new Chunk(length, columns.map(wholeSlot), arena);
  }

  column(position: number): Vector {
    const { vector, selection } = this.slots[position];
    if (!selection) return vector;
    const gathered = (selection.gaps ? gatherOrNull : gather)(vector, selection.rows, this.arena);
    this.slots[position] = wholeSlot(gathered);
    return gathered;
  }

  /** The rows at these positions, in any order and with repeats. */
  take(rows: Int32Array, gaps = false): Chunk {
    const outer = { rows, gaps };
    const composed = new Map<Selection, Selection>();
    const slots = this.slots.map(({ vector, selection: inner }): Slot => {
      if (!inner) return { vector, selection: outer };
      const selection = composed.get(inner) ?? compose(inner, outer, this.arena);
      composed.set(inner, selection);
      return { vector, selection };
    });
    return new Chunk(rows.length, slots, this.arena);
  }

  /** Like `take` for ascending positions without repeats, and free if that is all of them. */
  keep(rows: Int32Array): Chunk {
    return rows.length === this.length ? this : this.take(rows);
  }

  slice(start: number, end: number): Chunk {
    return end - start === this.length ? this : this.take(sequence(start, end));
  }

  /** The same rows, with other columns. */
  withSlots(slots: Slot[]): Chunk {
    return new Chunk(this.length, slots, this.arena);
  }

  pick(positions: readonly number[]): Chunk {
    return this.withSlots(positions.map((position) => this.slots[position]));
  }

  beside(other: Chunk): Chunk {
    return this.withSlots([...this.slots, ...other.slots]);
  }

  append(columns: readonly Vector[]): Chunk {
    return this.withSlots([...this.slots, ...columns.map(wholeSlot)]);
  }

  toBatch(): Batch {
    return { length: this.length, columns: this.slots.map((_, position) => this.column(position)) };
  }
}

export function wholeSlot(vector: Vector): Slot {
  return { vector, selection: undefined };
}

function compose(inner: Selection, outer: Selection, arena: Arena): Selection {
  const rows = gatherInts(inner.rows, outer.rows, arena);
  if (outer.gaps) for (let i = 0; i < rows.length; i++) rows[i] |= outer.rows[i] >> 31;
  return { rows, gaps: inner.gaps || outer.gaps };
}
