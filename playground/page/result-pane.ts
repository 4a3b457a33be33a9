import type { ResultSummary } from "../protocol.ts";
import { byId, notice } from "./dom.ts";
import { Grid } from "./grid.ts";
import { counted, duration } from "./numbers.ts";
import type { WorkerClient } from "./worker-client.ts";

export class ResultPane {
  private grid: Grid | undefined;

  constructor(private readonly worker: WorkerClient) {}

  showRows(result: ResultSummary): void {
    const { rowCount, columns, milliseconds } = result;
    // A call fails only if the worker was stopped, and then this grid is about to be replaced.
    const grid = new Grid(result, (rows, span) => this.worker.call("cells", rows, span).catch(() => []));
    const status = [counted(rowCount, "row"), counted(columns.length, "column"), duration(milliseconds)];
    this.show(status.join(" · "), grid.parts);
    this.grid = grid;
  }

  showNotice(title: string, text?: string): void {
    this.show(title, [notice(title, text)]);
  }

  /** The old rows stay in sight for now, but the worker no longer has them. */
  showRunning(): void {
    this.grid?.close();
    byId("status").textContent = "Running…";
    byId("result").inert = true;
    byId("result").classList.add("stale");
  }

  private show(status: string, content: readonly HTMLElement[]): void {
    this.grid?.close();
    byId("status").textContent = status;
    byId("result").inert = false;
    byId("result").classList.remove("stale");
    byId("result").replaceChildren(...content);
  }
}
