import type { Column } from "../../../src/plan/column.ts";
import type { Graph } from "../../../src/plan/graph.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import { inputsOf } from "../../../src/plan/traverse-rel.ts";
import { depthFirstNames } from "../../../src/types/depth-first-names.ts";

/**
 * All of a graph that has meaning, as plain data for `toEqual`. Columns go by where they stand rather than by id,
 * names stay only in schemas and results, and paths and empty options are gone.
 */
export function shapeOf(graph: Graph): unknown {
  const labels = new Map<number, string>();
  let scopes = 0;
  const label = (columns: readonly Column[]) => {
    scopes++;
    for (const [i, { id }] of columns.entries()) labels.set(id, `${scopes}.${i}`);
  };

  function relShape(rel: Rel): unknown {
    const inputs = inputsOf(rel).map(relShape);
    const { input, left, right, view, inputs: _, target, schema, columns, ...own } = rel as any;
    if (rel.kind === "read" || rel.kind === "update") label(schema);
    const shape = {
      ...shapeOfData(own),
      inputs,
      target: target && graph.trees.findIndex((tree) => tree.rel === target),
      assigned: rel.kind === "update" ? rel.assignments.map(({ column }) => labels.get(column.id)) : undefined,
      schema: schema && fieldsShape(schema),
      columns: rel.kind === "values" ? fieldsShape(columns) : rel.kind === "extension" || typesShape(columns),
    };
    label(columns);
    return shape;
  }

  const typesShape = (fields: readonly Column[]) => fields.map(({ type }) => shapeOfData(type));
  const fieldsShape = (fields: readonly any[]) => ({ names: depthFirstNames(fields), types: typesShape(fields) });

  function shapeOfData(data: any): any {
    if (typeof data !== "object" || data === null || data instanceof Uint8Array) return data;
    if (Array.isArray(data)) return data.map(shapeOfData);
    if (data.kind === "column") return labels.get(data.id) ?? "out of scope";
    if (data.kind === "lambda") label(data.parameters);
    const { path, ...rest } = data;
    const isField = "name" in data && "type" in data;
    if (isField) return shapeOfData(data.type);
    const entries = Object.entries<any>(rest)
      .filter(([key, value]) => key === "value" || !(value === undefined || value === false || value?.length === 0))
      .filter(([key]) => key !== "column")
      .sort(([a], [b]) => a.localeCompare(b));
    return Object.fromEntries(
      entries.map(([key, value]) => [key, key === "rel" ? relShape(value) : shapeOfData(value)]),
    );
  }

  const { trees, bindings = [], variableEvaluation = "per_plan", ...rest } = graph;
  return {
    trees: trees.map(({ rel, output }) => ({ rel: relShape(rel), output: output && fieldsShape(output) })),
    ...shapeOfData({ ...rest, variableEvaluation, bindings: [...bindings].sort(([a], [b]) => a - b) }),
  };
}
