import type { Cells, ResultSummary, Span } from "../protocol.ts";
import { element, setPixels } from "./dom.ts";
import { GridGeometry, ROW_HEIGHT } from "./grid-geometry.ts";
import { type CellsInView, cellId, drawRows } from "./grid-rows.ts";
import { clamp } from "./numbers.ts";

/** Of the active cell, below the grid. Copying takes all of it. */
const SHOWN_CHARACTERS = 10_000;

/** A result of any size. It holds only the cells in view, and asks for others as it is scrolled. */
export class Grid {
  private readonly rows = element("div", { className: "rows", role: "rowgroup" });
  private readonly extent = element("div", { role: "presentation" }, this.rows);
  private readonly scroller = element("div", { role: "grid", ariaLabel: "Rows", tabIndex: 0 }, this.extent);
  private readonly detail = element("div", { className: "cell-detail" });
  readonly parts: readonly HTMLElement[] = [this.scroller, this.detail];
  private readonly geometry: GridGeometry;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private inView: CellsInView | undefined;
  private active = { row: 0, column: 0 };
  /** The first row in view. The scroll position is too coarse to stand for it, and a wheel leaves fractions. */
  private top = 0;
  private knownScrollTop = 0;
  private isFetching = false;

  constructor(
    private readonly result: ResultSummary,
    private readonly fetchCells: (rows: Span, columns: Span) => Promise<Cells>,
  ) {
    const { scroller } = this;
    this.geometry = new GridGeometry(result.columns, result.rowCount, scroller);
    scroller.ariaRowCount = String(result.rowCount + 1);
    scroller.ariaColCount = String(result.columns.length + 1);
    scroller.onscroll = () => this.onScroll();
    scroller.onkeydown = (event) => this.onKey(event);
    scroller.onpointerdown = (event) => this.onPointer(event);
    scroller.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    this.resizes.observe(scroller);
  }

  close(): void {
    this.resizes.disconnect();
  }

  private resize(): void {
    const { geometry, scroller } = this;
    setPixels(this.rows, { height: scroller.clientHeight });
    setPixels(this.extent, {
      height: scroller.clientHeight + geometry.scrollLength,
      width: Math.max(...geometry.edges),
    });
    this.scrollToRow(this.top);
  }

  private scrollToRow(top: number): void {
    this.top = clamp(top, 0, this.geometry.lastTop);
    this.scroller.scrollTop = this.geometry.scrollTopOf(this.top);
    this.knownScrollTop = this.scroller.scrollTop;
    void this.refresh();
  }

  private onScroll(): void {
    const { scrollTop } = this.scroller;
    if (scrollTop !== this.knownScrollTop) this.top = this.geometry.topAt(scrollTop);
    this.knownScrollTop = scrollTop;
    void this.refresh();
  }

  /** Where a pixel stands for several rows, the wheel would skip some. */
  private onWheel(event: WheelEvent): void {
    if (!this.geometry.isCompressed || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    this.scroller.scrollLeft += event.deltaX;
    this.scrollToRow(this.top + event.deltaY / ROW_HEIGHT);
  }

  private onPointer({ target }: PointerEvent): void {
    if (!(target instanceof HTMLElement) || target.role !== "gridcell") return;
    this.active = { row: Number(target.parentElement?.ariaRowIndex) - 2, column: Number(target.ariaColIndex) - 2 };
    this.markActive();
  }

  private onKey(event: KeyboardEvent): void {
    const { pageRows } = this.geometry;
    const [far, isCommand] = [Number.POSITIVE_INFINITY, event.ctrlKey || event.metaKey];
    if (isCommand && event.key === "c") void navigator.clipboard?.writeText(this.activeValue() ?? "");
    const steps: Readonly<Record<string, readonly [down: number, right: number] | undefined>> = {
      ArrowUp: [isCommand ? -far : -1, 0],
      ArrowDown: [isCommand ? far : 1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-pageRows, 0],
      PageDown: [pageRows, 0],
      Home: [isCommand ? -far : 0, -far],
      End: [isCommand ? far : 0, far],
    };
    const step = steps[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const row = clamp(this.active.row + step[0], 0, this.result.rowCount - 1);
    const column = clamp(this.active.column + step[1], 0, this.result.columns.length - 1);
    this.active = { row, column };
    this.scroller.scrollLeft = this.geometry.scrollLeftFor(column, this.scroller.scrollLeft);
    this.scrollToRow(clamp(this.top, row - pageRows + 1, row));
    this.markActive();
  }

  /** One request at a time, and always for the latest view, so that fast scrolling builds no queue. */
  private async refresh(): Promise<void> {
    const rows = this.geometry.rowsFrom(Math.round(this.top));
    const columns = this.geometry.columnsAt(this.scroller.scrollLeft);
    if (this.isFetching || (isSame(rows, this.inView?.rows) && isSame(columns, this.inView?.columns))) return;
    this.isFetching = true;
    this.inView = { rows, columns, cells: await this.fetchCells(rows, columns) };
    this.isFetching = false;
    this.rows.replaceChildren(...drawRows(this.result.columns, this.geometry, this.inView));
    this.markActive();
    return this.refresh();
  }

  /** Undefined if it is out of view. */
  private activeValue(): string | null | undefined {
    const { inView, active } = this;
    return inView?.cells[active.row - inView.rows.start]?.[active.column - inView.columns.start];
  }

  private markActive(): void {
    const { row, column } = this.active;
    const id = cellId(row, column);
    this.rows.querySelector(".active")?.classList.remove("active");
    this.rows.querySelector(`#${id}`)?.classList.add("active");
    this.scroller.setAttribute("aria-activedescendant", id);
    const value = this.activeValue();
    if (value === undefined) return;
    const name = element("b", {}, this.result.columns[column].name);
    this.detail.replaceChildren(name, value?.slice(0, SHOWN_CHARACTERS) ?? element("i", {}, "null"));
  }
}

function isSame(a: Span, b: Span | undefined): boolean {
  return a.start === b?.start && a.end === b.end;
}
