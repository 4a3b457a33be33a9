import { escapeControls } from "../../src/cli/terminal-text.ts";
import type { Cells, ResultColumn, Span } from "../protocol.ts";
import { element, setPixels, span } from "./dom.ts";
import type { GridGeometry } from "./grid-geometry.ts";

/** More than the widest column has room for. */
const SHOWN_CHARACTERS = 200;

export interface CellsInView {
  readonly rows: Span;
  readonly columns: Span;
  readonly cells: Cells;
}

export function cellId(row: number, column: number): string {
  return `cell-${row}-${column}`;
}

/** The header and the rows in view, numbered as ARIA wants them: from 1, with the header and the row numbers. */
export function drawRows(all: readonly ResultColumn[], geometry: GridGeometry, inView: CellsInView): HTMLElement[] {
  const { edges, numberWidth } = geometry;
  const { start, end } = inView.columns;
  const columns = all.slice(start, end);
  const drawRow = (index: number, first: HTMLElement, cells: readonly HTMLElement[]): HTMLElement => {
    setPixels(first, { width: numberWidth, "margin-right": edges[start] - numberWidth });
    for (const [i, cell] of cells.entries()) {
      cell.ariaColIndex = String(start + i + 2);
      cell.classList.toggle("numeric", columns[i].isNumeric);
      setPixels(cell, { width: edges[start + i + 1] - edges[start + i] });
    }
    return element("div", { role: "row", ariaRowIndex: String(index + 2) }, first, ...cells);
  };

  const headings = columns.map(({ name, type }) =>
    element("div", { role: "columnheader", title: name }, span("name", escapeControls(name)), span("type", type)),
  );
  const body = inView.cells.map((values, i) => {
    const row = inView.rows.start + i;
    const cells = values.map((value, j) => drawCell(value, cellId(row, start + j)));
    return drawRow(row, element("div", { role: "rowheader" }, (row + 1).toLocaleString("en-US")), cells);
  });
  return [drawRow(-1, element("div", { role: "columnheader", ariaLabel: "Row" }), headings), ...body];
}

function drawCell(value: string | null, id: string): HTMLElement {
  const text = value === null ? "null" : escapeControls(value.slice(0, SHOWN_CHARACTERS));
  return element("div", { role: "gridcell", id, className: value === null ? "null" : "" }, text);
}
