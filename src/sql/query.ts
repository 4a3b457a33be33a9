import type { ColumnId } from "../plan/column.ts";
import { isPassThrough } from "../plan/make-rel.ts";
import type { Read, Rel } from "../plan/rel.ts";
import { visitExpr } from "../plan/traverse-expr.ts";
import { exprsOf, visitAllRels } from "../plan/traverse-rel.ts";
import type { Field } from "../types/type.ts";
import type { Dialect } from "./dialect.ts";
import { BREAK, checkLength, parenthesized } from "./fragment.ts";
import type { Select } from "./select.ts";

/** Where a read's rows are, for a caller that knows better than the plan. */
export interface SqlTable {
  /** What to write after FROM. */
  readonly from: string;
  /** The table's own columns, which are matched with the plan's by name and converted. By default the plan's. */
  readonly fields?: readonly Field[];
}

export type TableLookup = (read: Read) => SqlTable | undefined;

/** Each call gives the same rows under a new alias. */
export type Shared = () => Select;

const MAX_NAME_LENGTH = 60;

/** What all the parts of one statement share: its names and its WITH clause. */
export class Query {
  readonly dialect: Dialect;
  readonly tables: TableLookup | undefined;
  readonly references: Map<Rel, Shared> = new Map();
  /** The columns that something looks at. A read leaves out the others. */
  readonly usedColumns: Set<ColumnId> = new Set();
  readonly #steps: string[] = [];
  /** In lower case. An alias that is also a column's name could be taken for a struct, and a step could hide a table. */
  readonly #columnNames = new Set<string>();
  readonly #tableNames = new Set<string>();
  readonly #aliases = new Set<string>();

  constructor(root: Rel, outputNames: readonly string[], dialect: Dialect, tables?: TableLookup) {
    this.dialect = dialect;
    this.tables = tables;
    for (const name of outputNames) this.#columnNames.add(name.toLowerCase());
    this.#use(root);
    visitAllRels(root, (rel) => this.#survey(rel));
  }

  /** A new name for a table or a lambda's parameter, quoted. */
  alias(wish: string, isStep = false): string {
    const name = unusedName(wish, [this.#aliases, this.#columnNames, ...(isStep ? [this.#tableNames] : [])]);
    this.#aliases.add(name.toLowerCase());
    return this.dialect.identifier(name);
  }

  /** Names for the columns of one SELECT. */
  columnNames(wishes: readonly string[]): string[] {
    const taken = new Set<string>();
    return wishes.map((wish) => {
      const name = unusedName(wish, [taken, this.#aliases]);
      for (const names of [taken, this.#columnNames]) names.add(name.toLowerCase());
      return name;
    });
  }

  /** Adds a query to the WITH clause, and gives its name. */
  step(wish: string, query: string): string {
    const name = this.alias(wish, true);
    this.#steps.push(`${name} AS ${parenthesized(query)}`);
    return name;
  }

  finish(select: string): string {
    const steps = this.#steps.length > 0 ? `WITH ${this.#steps.join(`,${BREAK}`)}${BREAK}` : "";
    return checkLength(`${steps}${select}${BREAK}`).replaceAll(BREAK, "\n");
  }

  #use(rel: Rel): void {
    for (const { id } of rel.columns) this.usedColumns.add(id);
  }

  #survey(rel: Rel): void {
    if (rel.kind === "read") {
      for (const { name } of rel.columns) this.#columnNames.add(name.toLowerCase());
      if (rel.source.kind === "table") for (const name of rel.source.names) this.#tableNames.add(name.toLowerCase());
    }
    if (rel.kind === "reference") this.#use(rel.target);
    if (rel.kind === "set") for (const input of rel.inputs) this.#use(input);
    const computed = rel.kind === "project" && rel.outputs.filter((output) => !isPassThrough(output));
    for (const expr of computed ? computed.map((output) => output.expr) : exprsOf(rel)) {
      visitExpr(expr, (node) => {
        if (node.kind === "column") this.usedColumns.add(node.id);
        if (node.kind === "subquery" && node.test.kind !== "exists") this.#use(node.rel);
      });
    }
  }
}

/** The names that we make up are plain ASCII, which every engine folds to one case in the same way. */
function unusedName(wish: string, taken: readonly ReadonlySet<string>[]): string {
  const stem = (wish.slice(0, MAX_NAME_LENGTH).match(/\w+/g) ?? ["value"]).join("_");
  for (let count = 1; ; count++) {
    const name = count === 1 ? stem : `${stem}_${count}`;
    if (!taken.some((names) => names.has(name.toLowerCase()))) return name;
  }
}
