import { Arena } from "../../columns/arena.ts";
import { withRoom } from "../../columns/growable.ts";
import { appendAscending, continuesAscent } from "./ascending.ts";
import { type Bounds, boundsOf, cellsOf, contains, type Grid, gridFor, mergeBounds, NO_BOUNDS } from "./grid.ts";
import { hashSlots, hasRoom, mix } from "./hash.ts";

/**
 * Numbers tuples of 32-bit codes densely, in order of first appearance. While the codes are close together they index
 * `slots` directly, through `grid`; otherwise `slots` is an open-addressed hash table.
 */
export interface TupleTable {
  count: number;
  /** The tuples by id, a column at a time. */
  readonly codes: Int32Array[];
  /** False while there is one column and its codes have only ascended. The rest is then not kept up. */
  indexed: boolean;
  bounds: readonly Bounds[];
  grid: Grid | undefined;
  slots: Int32Array;
}

/** A grid may have this many cells for each tuple, or `SMALL_GRID` in all. */
const CELLS_PER_TUPLE = 16;
const SMALL_GRID = 2 ** 17;

export function newTupleTable(width: number): TupleTable {
  const codes = Array.from({ length: width }, () => new Int32Array(0));
  return {
    count: 0,
    codes,
    indexed: width > 1,
    bounds: codes.map(() => NO_BOUNDS),
    grid: undefined,
    slots: hashSlots(0),
  };
}

/** The id of each tuple; new tuples get the next ids. */
export function insertTuples(table: TupleTable, columns: readonly Int32Array[], arena: Arena = Arena.HEAP): Int32Array {
  const { codes, count, indexed } = table;
  const [first] = columns;
  if (!indexed && first.length > 0 && continuesAscent(codes[0], count, first)) {
    codes[0] = withRoom(codes[0], count + first.length);
    const ids = appendAscending(codes[0], count, first, arena);
    table.count = ids[ids.length - 1] + 1;
    return ids;
  }
  reserveTuples(table, columns);
  return insertReserved(table, columns, arena);
}

/** Like `insertTuples`, for tuples that there is room for. */
export function insertReserved(table: TupleTable, columns: readonly Int32Array[], arena?: Arena): Int32Array {
  const { grid, slots } = table;
  const ids = grid ? cellsOf(grid, columns, arena) : hashesOf(columns, arena);
  if (grid) insertCells(table, slots, ids, columns);
  else insertHashes(table, slots, ids, columns);
  return ids;
}

/** The id of each tuple, or -1. */
export function findTuples(table: TupleTable, columns: readonly Int32Array[], arena?: Arena): Int32Array {
  if (!table.indexed) reserveTuples(table, [new Int32Array(0)]);
  const { grid, slots, codes } = table;
  const ids = grid ? cellsOf(grid, columns, arena) : hashesOf(columns, arena);
  if (grid) findCells(slots, ids);
  else for (let row = 0; row < ids.length; row++) ids[row] = slots[probe(slots, ids[row], codes, columns, row) + 1] - 1;
  return ids;
}

/** Makes room for these tuples. Doing so once for all of them spares the table from growing in steps. */
export function reserveTuples(table: TupleTable, columns: readonly Int32Array[]): void {
  const { count, indexed } = table;
  const most = count + columns[0].length;
  const known = table.codes.map((codes) => codes.subarray(0, count));
  const bounds = (indexed ? table.bounds : known.map(boundsOf)).map((old, i) => mergeBounds(old, boundsOf(columns[i])));
  table.bounds = bounds;
  for (const [i, codes] of table.codes.entries()) table.codes[i] = withRoom(codes, most);
  if (indexed && (table.grid ? contains(table.grid, bounds) : hasRoom(table.slots, most))) return;

  const grid = gridFor(bounds, table.grid, Math.max(SMALL_GRID, CELLS_PER_TUPLE * most));
  if (indexed && !grid && !table.grid) {
    table.slots = hashSlots(most, table.slots);
    return;
  }
  Object.assign(table, {
    count: 0,
    indexed: true,
    grid,
    slots: grid ? new Int32Array(grid.cellCount) : hashSlots(most),
  });
  if (grid) insertCells(table, table.slots, cellsOf(grid, known), known);
  else insertHashes(table, table.slots, hashesOf(known), known);
}

export function tupleTableByteLength({ codes, slots }: TupleTable): number {
  return slots.byteLength + codes.length * codes[0].byteLength;
}

function findCells(slots: Int32Array, cells: Int32Array): void {
  for (let row = 0; row < cells.length; row++) cells[row] = cells[row] < 0 ? -1 : slots[cells[row]] - 1;
}

function insertCells(table: TupleTable, slots: Int32Array, cells: Int32Array, columns: readonly Int32Array[]): void {
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (slots[cell] === 0) slots[cell] = append(table, columns, row);
    cells[row] = slots[cell] - 1;
  }
}

function insertHashes(table: TupleTable, slots: Int32Array, hashes: Int32Array, columns: readonly Int32Array[]): void {
  for (let row = 0; row < hashes.length; row++) {
    const at = probe(slots, hashes[row], table.codes, columns, row);
    if (slots[at + 1] === 0) {
      slots[at] = hashes[row];
      slots[at + 1] = append(table, columns, row);
    }
    hashes[row] = slots[at + 1] - 1;
  }
}

function append(table: TupleTable, columns: readonly Int32Array[], row: number): number {
  for (let i = 0; i < columns.length; i++) table.codes[i][table.count] = columns[i][row];
  return ++table.count;
}

function hashesOf(columns: readonly Int32Array[], arena: Arena = Arena.HEAP): Int32Array {
  const hashes = arena.ints(columns[0].length);
  for (const codes of columns)
    for (let row = 0; row < hashes.length; row++) hashes[row] = mix(hashes[row] ^ codes[row]);
  return hashes;
}

/** The slot that holds the tuple, or the empty one where it belongs. */
function probe(
  slots: Int32Array,
  hash: number,
  codes: Int32Array[],
  columns: readonly Int32Array[],
  row: number,
): number {
  const mask = slots.length - 2;
  for (let at = (hash << 1) & mask; ; at = (at + 2) & mask) {
    const id = slots[at + 1] - 1;
    if (id < 0) return at;
    if (slots[at] !== hash) continue;
    // As `mix` loses nothing, equal hashes and equal later codes imply an equal first code.
    let i = 1;
    while (i < columns.length && codes[i][id] === columns[i][row]) i++;
    if (i === columns.length) return at;
  }
}
