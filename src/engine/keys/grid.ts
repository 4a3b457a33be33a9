// Direct indexing: a tuple of codes from small ranges is a cell of a grid.
import { Arena } from "../../columns/arena.ts";

export const NULL_CODE = -(2 ** 31);

/** The least and greatest code, the null's aside. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export const NO_BOUNDS: Bounds = { min: 2 ** 31 - 1, max: NULL_CODE };

/** Each axis has a cell for the null and then one for each code within its bounds. */
export interface Grid {
  readonly axes: readonly Bounds[];
  readonly cellCount: number;
}

const MOST_CELLS = 2 ** 28;

export function boundsOf(codes: Int32Array): Bounds {
  let min = NO_BOUNDS.min | 0;
  let max = NO_BOUNDS.max | 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code < min && code !== NULL_CODE) min = code;
    if (code > max) max = code;
  }
  return { min, max };
}

export function mergeBounds(a: Bounds, b: Bounds): Bounds {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

export function contains({ axes }: Grid, bounds: readonly Bounds[]): boolean {
  return bounds.every(({ min, max }, i) => min >= axes[i].min && max <= axes[i].max);
}

/** A grid of at most `limit` cells over `bounds`, if there is one. An axis that outgrew `previous` gets room to grow on. */
export function gridFor(bounds: readonly Bounds[], previous: Grid | undefined, limit: number): Grid | undefined {
  const axes = bounds.map(({ min, max }, i): Bounds => {
    const old = previous?.axes[i];
    if (!old || min > max) return { min, max };
    return {
      min: min < old.min ? Math.max(NULL_CODE + 1, min - (max - min)) : old.min,
      max: max > old.max ? Math.min(NO_BOUNDS.min, max + (max - min)) : old.max,
    };
  });
  const cellCount = axes.reduce((count, axis) => count * (spanOf(axis) + 1), 1);
  return cellCount <= Math.min(limit, MOST_CELLS) ? { axes, cellCount } : undefined;
}

/** The cell of each tuple, or -1 for one outside the grid. */
export function cellsOf({ axes }: Grid, columns: readonly Int32Array[], arena: Arena = Arena.HEAP): Int32Array {
  const cells = arena.ints(columns[0].length);
  for (const [i, axis] of axes.entries()) addAxis(cells, columns[i], axis.min | 0, spanOf(axis) | 0);
  return cells;
}

function addAxis(cells: Int32Array, codes: Int32Array, min: number, span: number): void {
  for (let row = 0; row < cells.length; row++) {
    const outer = cells[row];
    const offset = (codes[row] - min) | 0;
    if (offset >>> 0 < span) cells[row] = (Math.imul(outer, span + 1) + offset + 1) | (outer >> 31);
    else cells[row] = codes[row] === NULL_CODE ? Math.imul(outer, span + 1) | (outer >> 31) : -1;
  }
}

function spanOf({ min, max }: Bounds): number {
  return Math.max(0, max - min + 1);
}
