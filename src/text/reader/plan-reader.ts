import { dataError, invalidPlan } from "../../errors.ts";
import { freshColumn } from "../../plan/column.ts";
import type { Graph, SchemaLookup, Tree } from "../../plan/graph.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Read } from "../../plan/rel.ts";
import type { Source } from "../../plan/source.ts";
import { findName, suggestName } from "../../types/names.ts";
import { applyNames, countNames } from "../../types/nested-names.ts";
import type { Field } from "../../types/type.ts";
import { Budget } from "../bind/budget.ts";
import type { Environment } from "../bind/context.ts";
import { bindingsOf, qualify, type Scope } from "../bind/scope.ts";
import { isStepName, type StepName } from "../format/step.ts";
import type { Entry, Node } from "../yaml/node.ts";
import { readAdvanced, readAnnotations, readNames } from "./annotations.ts";
import { entriesOf, type NamedRelation, type Outline, splitAlias, type Table } from "./outline.ts";
import { type Flow, Step } from "./step.ts";
import { STEP_READERS } from "./steps.ts";

/** Turns an outline into a graph, once the columns of its tables are known. */
export class PlanReader {
  readonly outline: Outline;
  readonly budget = new Budget();
  readonly environment: Environment;
  private readonly schemaOf: SchemaLookup | undefined;
  private readonly trees = new Map<Node, Flow>();
  private readonly open = new Set<Node>();

  constructor(outline: Outline, schemaOf?: SchemaLookup) {
    this.outline = outline;
    this.schemaOf = schemaOf;
    const subquery: Environment["subquery"] = (name, outer) => this.named(name, outer).rel;
    this.environment = { ...outline.environment, budget: this.budget, subquery };
  }

  graph(): Graph {
    const { root } = this.outline;
    const plan = root.get("plan");
    const roots = plan ? [plan] : entriesOf(root, "plans").map(({ value }) => value);
    const shared = entriesOf(root, "shared").map(({ value }): Tree => ({ rel: this.tree(value).rel }));
    if (roots.length + shared.length === 0) root.need("plan");
    const { parameters } = this.environment;
    return {
      trees: [...shared, ...roots.map((steps) => this.result(steps))],
      bindings: parameters.size > 0 ? parameters : undefined,
      variableEvaluation: root.get("variable_evaluation")?.choice<"per_plan" | "per_record">(),
      extension: readAdvanced(root),
      expectedTypeUrls: root.get("expected_type_urls")?.items.map((url) => url.text),
    };
  }

  /** A name, perhaps with an alias, or steps written in place. */
  relation(node: Node, outer: Scope | undefined): Flow {
    if (node.kind !== "scalar") return this.pipeline(node, outer);
    const { name, alias } = splitAlias(node.text);
    const flow = node.blame(() => (this.outline.tables.has(node) ? this.table(node) : this.named(name, outer)));
    return alias === undefined ? flow : { rel: flow.rel, bindings: qualify(alias, flow.bindings) };
  }

  table(node: Node): Flow & { readonly rel: Read } {
    const table = this.outline.tables.get(node) as Table;
    const { source } = table;
    const schema = this.fieldsOf(table).map(freshColumn);
    const rel = makeRel({ kind: "read", source, schema, columns: schema, path: node.path() });
    return { rel, bindings: qualify(qualifierOf(source), bindingsOf(schema)) };
  }

  private fieldsOf({ source, fields }: Table): readonly Field[] {
    if (fields?.every(isTyped)) return fields;
    const actual = this.schemaOf?.(source);
    if (fields) return actual ? fields.map((field) => (isTyped(field) ? field : typedBy(actual, field))) : fields;
    if (actual) return actual;
    const name = source.kind === "table" ? source.names.join(".") : undefined;
    const nearest = suggestName(name ?? "", [...this.outline.declaredTables.keys(), ...this.outline.relations.keys()]);
    const remedy = `Declare them under "${name ? "tables" : "columns"}", or supply the data.`;
    throw invalidPlan(`the columns of ${name ? JSON.stringify(name) : "this source"} are not known`, {
      hint: name && nearest.startsWith("Did") ? `${nearest} If not: ${remedy}` : remedy,
    });
  }

  private named(name: string, outer: Scope | undefined): Flow {
    const { relations } = this.outline;
    const relation = relations.get(name);
    if (!relation) {
      const hint = relations.size > 0 ? suggestName(name, [...relations.keys()]) : 'Write its steps under "with".';
      throw invalidPlan(`unknown relation ${JSON.stringify(name)}`, { hint });
    }
    if (this.open.has(relation.steps)) {
      throw invalidPlan(`the relation ${JSON.stringify(name)} is made from itself`, {
        hint: "If a table of that name is meant, give the relation another.",
      });
    }
    const { rel, bindings } = this.use(relation, outer);
    return { rel, bindings: qualify(name, bindings) };
  }

  private use({ steps, isShared }: NamedRelation, outer: Scope | undefined): Flow {
    if (!isShared) return this.pipeline(steps, outer);
    const target = this.tree(steps);
    const bindings = target.bindings.map(({ name, column }) => ({ name, column: freshColumn({ ...column, name }) }));
    const columns = bindings.map(({ column }) => column);
    return { rel: makeRel({ kind: "reference", target: target.rel, columns }), bindings };
  }

  private tree(steps: Node): Flow {
    const flow = this.trees.get(steps) ?? this.pipeline(steps, undefined);
    this.trees.set(steps, flow);
    return flow;
  }

  private result(steps: Node): Tree {
    const { rel, bindings } = this.tree(steps);
    const fields = bindings.map(({ name, column: { type, metadata } }) => ({
      name,
      type,
      ...(metadata && { metadata }),
    }));
    const names = steps.items.at(-1)?.get("names");
    if (!names || names.items.length !== countNames(fields)) return { rel, output: fields };
    return { rel, output: applyNames(fields, readNames(names)) };
  }

  private pipeline(steps: Node, outer: Scope | undefined): Flow {
    steps.blame(() => this.budget.enter());
    this.open.add(steps);
    let flow: Flow | undefined;
    for (const step of steps.items) flow = this.step(step, flow, outer);
    this.open.delete(steps);
    this.budget.leave();
    if (flow) return flow;
    throw steps.error("expected at least one step");
  }

  private step(node: Node, previous: Flow | undefined, outer: Scope | undefined): Flow {
    if (node.kind !== "map") throw node.error("expected a step", "Put the steps of each input in a list of their own.");
    const { key, value } = node.entries.find((entry) => isStepName(entry.key.text)) as Entry;
    return key.blame(() => {
      const flow = STEP_READERS[key.choice<StepName>()](new Step(this, key, value, previous, outer));
      const rel = { path: key.path(), ...flow.rel, ...readAnnotations(node) };
      this.budget.addStep(rel);
      return { rel, bindings: flow.bindings };
    });
  }
}

export function qualifierOf(source: Source): string | undefined {
  return source.kind === "table" ? source.names.at(-1) : undefined;
}

export function isTyped({ type }: Field): boolean {
  return type.kind !== "unknown";
}

function typedBy(actual: readonly Field[], { name }: Field): Field {
  const names = actual.map((field) => field.name);
  const found = actual[findName(names, name)];
  if (found) return { ...found, name };
  throw dataError(`the data has no column ${JSON.stringify(name)}`, { hint: suggestName(name, names) });
}
