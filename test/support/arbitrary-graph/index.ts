import { freshColumn } from "../../../src/plan/column.ts";
import type { Graph, Tree } from "../../../src/plan/graph.ts";
import type { RelDraft } from "../../../src/plan/make-rel.ts";
import type { Rel } from "../../../src/plan/rel.ts";
import type { Field, Type } from "../../../src/types/type.ts";
import { maybeExtension } from "./annotations.ts";
import { BOOLEAN, exprOf, literalOf } from "./exprs.ts";
import { Random } from "./random.ts";
import { annotated, arbitraryRel } from "./rels.ts";
import { arbitraryObject, arbitraryTable } from "./sources.ts";
import { arbitraryFields, arbitraryNames, arbitraryPayload } from "./types.ts";
import { deeper, type World } from "./world.ts";

/** A well-typed graph, as a reader would make it. Between them the seeds use every construct, but few can be run. */
export function arbitraryGraph(seed: number): Graph {
  const random = new Random(seed);
  const shared: Rel[] = [];
  const world: World = { random, depth: 1 + (seed % 3), columns: [], shared, parameters: new Map() };
  while (random.below(4) === 0) shared.push(arbitraryRel(deeper(world)));
  const roots = Array.from({ length: random.below(8) === 0 ? 2 : 1 }, () => arbitraryRoot(world));
  roots.sort((a, b) => Number(Boolean(a.output)) - Number(Boolean(b.output)));
  const bound = [...world.parameters].filter(() => random.flag());
  return {
    trees: [...shared.map((rel) => ({ rel })), ...roots],
    bindings: new Map(bound.map(([anchor, type]) => [anchor, literalOf(world, type)])),
    variableEvaluation: random.maybe(() => "per_record" as const, 8),
    extension: maybeExtension(random, 8),
    expectedTypeUrls: random.maybe(() => [arbitraryPayload(random).typeUrl], 8),
  };
}

function arbitraryRoot(world: World): Tree {
  const { random } = world;
  if (random.below(12) === 0) return { rel: annotated(world, extension(world)) };
  const rel = random.below(6) === 0 ? annotated(world, statement(world)) : arbitraryRel(world);
  return { rel, output: named(random, rel.columns) };
}

function named(random: Random, fields: readonly Field[]): Field[] {
  const within = (type: Type): Type => {
    if (type.kind === "struct") return { ...type, fields: named(random, type.fields) };
    if (type.kind === "list") return { ...type, element: within(type.element) };
    return type.kind === "map" ? { ...type, value: within(type.value) } : type;
  };
  return arbitraryNames(random, fields.length).map((name, i) => ({ name, type: within(fields[i].type) }));
}

/** A plan does not say what such a relation outputs, so nothing is built on it. */
function extension(world: World): RelDraft {
  const inputs = world.random.several(0, 2, () => arbitraryRel(deeper(world)));
  const shape = (["leaf", "single", "multi"] as const)[inputs.length];
  return { kind: "extension", shape, inputs, detail: arbitraryPayload(world.random), columns: [] };
}

function statement(world: World): RelDraft {
  const { random } = world;
  const schema = arbitraryFields(random).map(freshColumn);
  const onRow = deeper(world, schema);
  return random.oneOf<RelDraft>(
    () => {
      const input = arbitraryRel(deeper(world));
      const operation = random.pick(["insert", "delete", "update", "ctas", "ctas"]);
      const ifExists = operation === "ctas" ? random.pick(["append", "replace", "ignore", "error"]) : undefined;
      const target = { table: arbitraryObject(random), schema: named(random, input.columns) };
      return { kind: "write", input, ...target, operation, ifExists, returnsRows: random.flag() };
    },
    () => ({
      kind: "update",
      table: arbitraryTable(random),
      schema,
      condition: random.maybe(() => exprOf(onRow, BOOLEAN)),
      assignments: schema.slice(-2).map((column) => ({ column, expr: exprOf(onRow, column.type) })),
    }),
    () => {
      const operation = random.pick(["create", "create_or_replace", "alter", "drop", "drop_if_exists"]);
      const ddl = { kind: "ddl", table: arbitraryObject(random), operation } as const;
      if (operation.startsWith("drop")) return { ...ddl, object: random.pick(["table", "view"]) };
      if (random.flag()) return { ...ddl, object: "view", view: arbitraryRel(deeper(world)) };
      return { ...ddl, object: "table", schema, defaults: schema.map(({ type }) => literalOf(world, type)) };
    },
  );
}
