import { type Catalog, standardCatalog } from "../../catalog/catalog.ts";
import { invalidPlan } from "../../errors.ts";
import type { Literal } from "../../plan/expr.ts";
import type { ReadOptions } from "../../plan/read-options.ts";
import type { Source } from "../../plan/source.ts";
import { findName } from "../../types/names.ts";
import type { Field } from "../../types/type.ts";
import { bindLiteral } from "../bind/bind-literal.ts";
import { bindType, type Environment } from "../bind/context.ts";
import { Scope } from "../bind/scope.ts";
import { checkFile } from "../format/check-file.ts";
import { PLAN_FILE } from "../format/plan.ts";
import { RELATION_NAME, STEP } from "../format/step.ts";
import { parseExpr } from "../syntax/parse.ts";
import type { Entry, Node } from "../yaml/node.ts";
import { formOf } from "../yaml/shape.ts";
import { readFields } from "./data.ts";
import { readSource } from "./source.ts";

export interface Table {
  readonly source: Source;
  /** Absent if the plan does not declare them. */
  readonly fields: readonly Field[] | undefined;
}

export interface NamedRelation {
  readonly steps: Node;
  readonly isShared: boolean;
}

/** Splits `nation as n1`. The rest is taken as it stands, since tables are often named after files. */
export function splitAlias(text: string): { name: string; alias?: string } {
  const match = /^(.*\S)\s+as\s+(\S+)$/is.exec(text);
  return match ? { name: match[1], alias: match[2] } : { name: text };
}

/** All that a plan's file says without its data: what its names stand for, and which tables it reads. */
export class Outline {
  readonly root: Node;
  readonly options: ReadOptions;
  readonly environment: Environment;
  readonly relations = new Map<string, NamedRelation>();
  /** By the node that names or describes each. Uses of one name share one. */
  readonly tables = new Map<Node, Table>();
  readonly declaredTables = new Map<string, readonly Field[]>();

  constructor(root: Node, options: ReadOptions) {
    const steps: Node[] = [];
    const uses: Node[] = [];
    checkFile(root, PLAN_FILE, (node, shape) => {
      if (shape === RELATION_NAME) uses.push(node);
      if (shape === formOf(STEP, "map")) steps.push(node);
    });
    this.root = root;
    this.options = options;
    this.environment = readEnvironment(root, options.catalog ?? standardCatalog);
    for (const { key, value } of entriesOf(root, "tables")) this.declaredTables.set(key.text, this.fieldsOf(value));
    for (const entry of [...entriesOf(root, "shared"), ...entriesOf(root, "plans")]) this.define(entry, true);
    for (const entry of entriesOf(root, "relations")) this.define(entry, false);
    for (const entry of steps.flatMap((step) => entriesOf(step, "with"))) this.define(entry, false);
    this.findNamedTables(uses);
    for (const body of steps.map((step) => step.get("read") ?? step.get("update"))) {
      if (body?.kind === "map") this.tables.set(body, this.describedTable(body));
    }
  }

  fieldsOf(columns: Node): Field[] {
    return readFields(columns, (text) => bindType(text, this.environment));
  }

  private define({ key, value }: Entry, isShared: boolean): void {
    const earlier = this.relations.get(key.text);
    if ((earlier && earlier.steps !== value) || this.declaredTables.has(key.text)) {
      throw key.error(
        `another ${earlier ? "relation" : "table"} is named ${JSON.stringify(key.text)}`,
        'Choose another name: those under "with" hold for the whole file too.',
      );
    }
    this.relations.set(key.text, { steps: value, isShared });
  }

  private findNamedTables(uses: readonly Node[]): void {
    const byName = new Map<string, Table>();
    for (const use of uses) {
      const { name } = splitAlias(use.text);
      if (this.relations.has(name)) continue;
      const table = byName.get(name) ?? this.withDeclaration({ kind: "table", names: name.split(".") });
      byName.set(name, table);
      this.tables.set(use, table);
    }
  }

  private describedTable(body: Node): Table {
    const [source, columns] = [readSource(body), body.get("columns")];
    return columns ? { source, fields: this.fieldsOf(columns) } : this.withDeclaration(source);
  }

  private withDeclaration(source: Source): Table {
    if (source.kind !== "table") return { source, fields: undefined };
    const names = [...this.declaredTables.keys()];
    return { source, fields: this.declaredTables.get(names[findName(names, source.names.join("."))]) };
  }
}

export function entriesOf(node: Node, key: string): readonly Entry[] {
  return node.get(key)?.entries ?? [];
}

export function anchorOf(key: Node): number {
  if (/^\d+$/.test(key.text) && key.number < 2 ** 32) return key.number;
  throw key.error("expected the number of a parameter");
}

function readEnvironment(root: Node, catalog: Catalog): Environment {
  const parameters = new Map<number, Literal>();
  const environment: Environment = {
    catalog,
    extensions: new Map(entriesOf(root, "extensions").map(({ key, value }) => [key.text, value.text])),
    parameters,
    subquery: () => {
      throw invalidPlan("expected a literal");
    },
  };
  for (const { key, value: node } of entriesOf(root, "parameters")) {
    const context = { environment, scope: new Scope([]), node };
    parameters.set(
      anchorOf(key),
      node.blame(() => bindLiteral(node.parse(parseExpr), context)),
    );
  }
  return environment;
}
