import type { ResultColumn, Span } from "../protocol.ts";
import { clamp } from "./numbers.ts";

// In pixels, as styles/grid.css has them.
export const ROW_HEIGHT = 26;
const HEADER_HEIGHT = 42;
const CHARACTER_WIDTH = 7.6;
const CELL_PADDING = 26;
const WIDEST_COLUMN = 420;

/** Browsers cut elements off at some 17 to 33 million pixels, fewer when zoomed. Past this, a pixel is several rows' worth. */
const LONGEST_SCROLL = 4_000_000;

/** Where the rows and columns of a result lie in a scrolling view. */
export class GridGeometry {
  readonly numberWidth: number;
  /** The left edge of each column, and the right edge of the last. */
  readonly edges: readonly number[];

  constructor(
    columns: readonly ResultColumn[],
    private readonly rowCount: number,
    private readonly view: Pick<HTMLElement, "clientWidth" | "clientHeight">,
  ) {
    this.numberWidth = widthFor(rowCount.toLocaleString("en-US").length);
    const edges = [this.numberWidth];
    for (const [i, { name, type, characters }] of columns.entries()) {
      edges.push(edges[i] + widthFor(Math.max(name.length, type.length, characters, 6)));
    }
    this.edges = edges;
  }

  /** How many rows are in full view. */
  get pageRows(): number {
    return Math.max(1, Math.floor((this.view.clientHeight - HEADER_HEIGHT) / ROW_HEIGHT));
  }

  /** The row that is first in view at the very end. */
  get lastTop(): number {
    return Math.max(0, this.rowCount - this.pageRows);
  }

  get scrollLength(): number {
    return Math.min(LONGEST_SCROLL, this.lastTop * ROW_HEIGHT);
  }

  get isCompressed(): boolean {
    return this.scrollLength === LONGEST_SCROLL;
  }

  topAt(scrollTop: number): number {
    if (scrollTop >= this.scrollLength - 1) return this.lastTop;
    return Math.max(0, Math.round((scrollTop / this.scrollLength) * this.lastTop));
  }

  scrollTopOf(top: number): number {
    return (top / Math.max(1, this.lastTop)) * this.scrollLength;
  }

  rowsFrom(top: number): Span {
    return { start: top, end: Math.min(this.rowCount, top + this.pageRows + 1) };
  }

  /** With a view's width to spare on each side, so that scrolling sideways shows no gap. */
  columnsAt(scrollLeft: number): Span {
    const { edges, view } = this;
    const start = edges.findLastIndex((edge) => edge <= scrollLeft - view.clientWidth);
    const end = edges.findIndex((edge) => edge >= scrollLeft + 2 * view.clientWidth);
    return { start: Math.max(0, start), end: end < 0 ? edges.length - 1 : end };
  }

  /** The nearest scroll position that has a column in view. */
  scrollLeftFor(column: number, scrollLeft: number): number {
    const [left, right] = [this.edges[column], this.edges[column + 1] ?? 0];
    return Math.min(left - this.numberWidth, Math.max(scrollLeft, right - this.view.clientWidth));
  }
}

function widthFor(characters: number): number {
  return clamp(Math.ceil(characters * CHARACTER_WIDTH) + CELL_PADDING, 0, WIDEST_COLUMN);
}
