import type { Table } from "../protocol.ts";
import { columnList } from "./column-list.ts";
import { button, byId, element, span } from "./dom.ts";
import { counted, fileSize } from "./numbers.ts";
import { findingOf, type WorkerClient } from "./worker-client.ts";

interface Entry {
  table: Table;
  readonly isExample: boolean;
  readonly item: HTMLElement;
}

/** The tables that plans can read. No two have the same name. */
export class TableList {
  private readonly list = byId("tables");
  private entries: readonly Entry[] = [];
  private missingItems: readonly HTMLElement[] = [];

  constructor(
    private readonly worker: WorkerClient,
    private readonly onChange: () => void,
  ) {}

  get tables(): Table[] {
    return this.entries.map(({ table }) => table);
  }

  /** Each replaces any table of its name or path. */
  add(tables: readonly Table[]): void {
    for (const table of tables) {
      this.remove((entry) => clash(entry.table, table));
      this.append(table, false);
    }
  }

  /** The user's own tables stay, and come before an example's. */
  useExamples(tables: readonly Table[]): void {
    this.remove((entry) => entry.isExample);
    for (const table of tables) if (!this.tables.some((own) => clash(own, table))) this.append(table, true);
  }

  showMissing(names: readonly string[]): void {
    for (const item of this.missingItems) item.remove();
    this.missingItems = names.map((name) =>
      element("li", { className: "missing" }, span("name", name), span("note", "needs a file")),
    );
    this.list.prepend(...this.missingItems);
  }

  private remove(isGone: (entry: Entry) => boolean): void {
    for (const { item } of this.entries.filter(isGone)) item.remove();
    this.entries = this.entries.filter((entry) => !isGone(entry));
  }

  private append(table: Table, isExample: boolean): void {
    const entry: Entry = { table, isExample, item: element("li") };
    const bytes = [...table.files.values()].reduce((total, { size }) => total + size, 0);
    const origin = table.files.has(table.path) ? table.path : counted(table.files.size, "file");
    const remove = button("quiet", () => this.discard(entry), "×");
    remove.ariaLabel = `Remove ${table.path}`;
    const note = span("note", `${isExample ? "example" : origin} · ${fileSize(bytes)}`);
    entry.item.append(this.columnsToggle(entry), this.nameInput(entry), note, remove);
    this.entries = [...this.entries, entry];
    this.list.append(entry.item);
  }

  private discard(entry: Entry): void {
    this.remove((other) => other === entry);
    byId("add-data").focus();
    this.onChange();
  }

  private nameInput(entry: Entry): HTMLElement {
    const { name, path } = entry.table;
    const input = element("input", { className: "name", value: name, ariaLabel: `Table name of ${path}` });
    input.spellcheck = false;
    input.onchange = () => {
      const isTaken = this.entries.some((other) => other !== entry && other.table.name === input.value);
      input.setCustomValidity(isTaken ? "Another table has this name." : input.value ? "" : "A table needs a name.");
      if (!input.reportValidity()) return;
      entry.table = { ...entry.table, name: input.value };
      this.onChange();
    };
    return input;
  }

  private columnsToggle({ table, item }: Entry): HTMLElement {
    const columns = element("div", { className: "schema" }, "Reading…");
    const toggle = button("quiet toggle", async () => {
      toggle.ariaExpanded = String(!columns.isConnected);
      if (columns.isConnected) return columns.remove();
      item.append(columns);
      const described = this.worker.call("describe", table);
      columns.replaceChildren(await described.then(columnList, (error) => findingOf(error).message));
    });
    return Object.assign(toggle, { ariaLabel: `Columns of ${table.path}`, ariaExpanded: "false" });
  }
}

function clash(a: Table, b: Table): boolean {
  return a.name === b.name || a.path === b.path;
}
