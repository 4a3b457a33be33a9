import { standardCatalog } from "../catalog/catalog.ts";
import { parsedDeclaration } from "../catalog/parse-declaration.ts";
import { usageError } from "../errors.ts";
import { MAX_DEPTH, MAX_NODES, tooDeep, tooManyNodes } from "../plan/limits.ts";
import { type Plan, planOf } from "../plan/plan.ts";
import type { JoinType } from "../plan/rel.ts";
import { FORMAT_VERSION } from "../text/format/common.ts";
import { readDocument } from "../text/reader/document.ts";
import type { Data, Fields } from "../text/yaml/data.ts";
import { type Constant, cellOf } from "./constant.ts";
import { Expression, SortKey } from "./expression.ts";
import { nodeOf } from "./node-of.ts";

/** Types by column name, in Substrait's notation: `{ id: "i64", name: "string?" }`. */
export type Columns = Readonly<Record<string, string>>;

/** A string is a column's name, or any expression in the grammar of YAML plans. */
type Expressible = Expression | string;
type Named = Readonly<Record<string, Expressible>>;
type Item = Expressible | Named;

interface BuildOptions {
  /** Functions and types of the caller's own. Only their declarations matter here. */
  readonly extensions?: readonly { readonly declaration: string | object }[];
}

interface Grouping {
  readonly by?: readonly Item[];
  /** Grouping sets, as names of keys. */
  readonly sets?: readonly (readonly string[])[];
  readonly measures?: Named;
}

/** Turns the arguments of one step into its data, and notes the relations among them. */
class Collector {
  readonly inputs: Relation[] = [];
  readonly subqueries: Relation[] = [];

  data(value: unknown): Data | undefined {
    if (value instanceof Relation) {
      this.inputs.push(value);
      return value.steps;
    }
    if (value instanceof Expression || value instanceof SortKey) {
      this.subqueries.push(...value.subqueries);
      return String(value);
    }
    if (value === null || typeof value !== "object") return value === null ? "null" : (value as Data | undefined);
    if (Array.isArray(value)) return value.map((item) => this.data(item) ?? "");
    return new Map(Object.entries(value).map(([key, inner]) => [key, this.data(inner) as Data]));
  }
}

/** A step weighs this much against the limit on a plan's parts. */
const STEP_SIZE = 40;
let lastName = 0;

/** An immutable chain of steps. Each method is the step of that name in a YAML plan, and gives a new relation. */
export class Relation {
  /** @internal */
  readonly name: string = `subquery_${++lastName}`;
  /** @internal */
  readonly steps: readonly Fields[];
  /** @internal */
  readonly subqueries: ReadonlySet<Relation>;
  private readonly size: number;
  private readonly depth: number;

  /** @internal */
  constructor(step: Fields, inputs: readonly Relation[] = [], subqueries: readonly Relation[] = []) {
    const parts = [...inputs, ...subqueries];
    this.steps = [...(inputs[0]?.steps ?? []), step];
    this.subqueries = new Set([...subqueries, ...parts.flatMap((part) => [...part.subqueries])]);
    this.size = parts.reduce((size, part) => size + part.size, STEP_SIZE);
    this.depth = 1 + parts.reduce((depth, part) => Math.max(depth, part.depth), 0);
    if (this.size > MAX_NODES) throw tooManyNodes();
    if (this.depth > MAX_DEPTH) throw tooDeep();
  }

  /** Keeps the rows for which all the conditions are true. */
  filter(...conditions: readonly Expressible[]): Relation {
    return this.step({ filter: conditions });
  }

  select(...columns: readonly Item[]): Relation {
    return this.step({ select: columns });
  }

  /** Adds columns, or replaces those of the same name. */
  extend(columns: Named): Relation {
    return this.step({ extend: columns });
  }

  drop(...columns: readonly Expressible[]): Relation {
    return this.step({ drop: columns });
  }

  /** From each new name to the column that takes it. */
  rename(columns: Named): Relation {
    return this.step({ rename: columns });
  }

  /** Gives the name that qualifies all the columns. */
  as(alias: string): Relation {
    return this.step({ as: alias });
  }

  join(
    right: Relation,
    condition: Expressible,
    options: { type?: JoinType; lateral?: boolean; mark?: string } = {},
  ): Relation {
    return this.step({ join: { ...options, right, condition } });
  }

  cross(right: Relation): Relation {
    return this.step({ cross: right });
  }

  aggregate(grouping: Grouping): Relation {
    return this.step({ aggregate: grouping });
  }

  sort(...keys: readonly (Expressible | SortKey)[]): Relation {
    return this.step({ sort: keys });
  }

  limit(count: number | bigint, offset?: number | bigint): Relation {
    return this.step({ limit: { count, offset } });
  }

  unionAll(...others: readonly Relation[]): Relation {
    return this.step({ union_all: others });
  }

  union(...others: readonly Relation[]): Relation {
    return this.step({ union: others });
  }

  intersect(...others: readonly Relation[]): Relation {
    return this.step({ intersect: others });
  }

  except(...others: readonly Relation[]): Relation {
    return this.step({ except: others });
  }

  /** Any step of a YAML plan, as plain data. Expressions and relations may stand wherever theirs are written. */
  step(step: Readonly<Record<string, unknown>>): Relation {
    const collector = new Collector();
    const data = Object.fromEntries(Object.entries(step).map(([key, value]) => [key, collector.data(value)]));
    return new Relation(data, [this, ...collector.inputs], collector.subqueries);
  }

  /** Looks up all names and gives the plan. If a table's columns are left to its data, that waits for the data. */
  build({ extensions = [] }: BuildOptions = {}): Plan {
    const catalog = extensions.reduce((known, extension) => known.with(parsedDeclaration(extension)), standardCatalog);
    const relations = new Map([...this.subqueries].map(({ name, steps }) => [name, steps]));
    return planOf(readDocument(nodeOf({ format: FORMAT_VERSION, relations, plan: this.steps }, "build"), { catalog }));
  }
}

/** A table, by its name or the parts of it. Without `columns`, it takes them from the data that it is run on. */
export function table(name: string | readonly string[], columns?: Columns): Relation {
  return new Relation({ read: { table: name, columns: columns && new Map(Object.entries(columns)) } });
}

/** Rows that are part of the plan. A value may also be given as its text, such as `"2024-01-31"`. */
export function values<C extends Columns>(columns: C, rows: readonly Readonly<Record<keyof C, Constant>>[]): Relation {
  const names = Object.keys(columns);
  const cells = rows.map((row, i) =>
    names.map((name) => {
      if (row[name] !== undefined) return cellOf(row[name]);
      throw usageError(`row ${i} has no value for ${JSON.stringify(name)}`, { hint: "Write null." });
    }),
  );
  return new Relation({ values: { columns: new Map(Object.entries(columns)), rows: cells } });
}
