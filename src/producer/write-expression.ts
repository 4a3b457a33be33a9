import { unsupported } from "../errors.ts";
import {
  type ExpressionReference,
  type ExtendedExpression,
  ExtendedExpressionSchema,
} from "../gen/proto/substrait/extended_expression_pb.ts";
import { type Column, columnIds } from "../plan/column.ts";
import type { Expr } from "../plan/expr.ts";
import { referencedColumns } from "../plan/free-columns.ts";
import type { Graph } from "../plan/graph.ts";
import type { Cross, Project, Rel } from "../plan/rel.ts";
import { visitAllRels } from "../plan/traverse-rel.ts";
import { depthFirstNames } from "../types/depth-first-names.ts";
import { type Context, seeing } from "./context.ts";
import type { Encoding } from "./encoding.ts";
import { writeAggregateCall } from "./expr/call.ts";
import { writeExpr } from "./expr/expression.ts";
import { writeHeader } from "./plan.ts";
import { writeSchema } from "./type.ts";
import type { Wire } from "./wire.ts";
import { type ProducerOptions, produce } from "./write.ts";

type Computed = Wire<ExpressionReference>["exprType"];

/** What a relation computes from a table. */
interface Computation {
  readonly schema: readonly Column[];
  readonly computed: readonly Computed[];
}

/** Writes what a plan computes from its one table as an extended expression. */
export function writeExpressions<Output>(graph: Graph, encoding: Encoding<Output>, options: ProducerOptions): Output {
  return produce(ExtendedExpressionSchema, (context) => writeMessage(graph, context), encoding, options);
}

function writeMessage(graph: Graph, context: Context): Wire<ExtendedExpression> {
  if (graph.trees.length !== 1) throw notExpressions("several trees");
  if (graph.bindings?.size) throw notExpressions("parameter bindings");
  const [{ rel, output = rel.columns }] = graph.trees;
  visitAllRels(rel, (it) => {
    if (it.extension?.enhancement || it.commonExtension?.enhancement) throw notExpressions("an enhancement", it);
  });
  const { schema, computed } = writeComputation(rel, context);
  const namesOf = (i: number): string[] => (rel.kind === "filter" ? ["filter"] : depthFirstNames([output[i]]));
  return {
    baseSchema: writeSchema(schema, context),
    referredExpr: computed.map((exprType, i) => ({ exprType, outputNames: namesOf(i) })),
    ...writeHeader(graph, context),
  };
}

function writeComputation(rel: Rel, outer: Context): Computation {
  if (rel.kind === "project" && rel.input.kind === "cross") return writeMixture(rel, rel.input, outer);
  if (!("input" in rel) || rel.input.kind !== "read") throw notExpressions("anything but one step on a table", rel);
  const { schema } = rel.input;
  const context = seeing(outer, schema);
  if (rel.kind === "filter") return { schema, computed: [expression(rel.condition, context)] };
  if (rel.kind === "project") return { schema, computed: rel.outputs.map(({ expr }) => expression(expr, context)) };
  if (rel.kind !== "aggregate") throw notExpressions(`a ${rel.kind} relation`, rel);
  if (rel.columns.length > rel.measures.length || rel.sets.length > 1 || rel.measures.some(({ filter }) => filter)) {
    throw notExpressions("groups or filtered measures", rel);
  }
  const computed = rel.measures.map(
    ({ expr }): Computed => ({ case: "measure", value: writeAggregateCall(expr, context) }),
  );
  return { schema, computed };
}

/** Expressions on each row beside measures of the same table, which is how a message that has both is read. */
function writeMixture({ outputs }: Project, { left, right }: Cross, context: Context): Computation {
  const measured = right.kind === "aggregate" ? right.input : right;
  const tableOf = (rel: Rel): string | false =>
    rel.kind === "read" &&
    rel.source.kind === "table" &&
    JSON.stringify([rel.source.names, depthFirstNames(rel.schema)]);
  if (right === measured || !tableOf(left) || tableOf(left) !== tableOf(measured))
    throw notExpressions("a join", right);
  const measures = writeComputation(right, context);
  const rowColumns = columnIds(left.columns);
  const computed = outputs.map(({ expr }) => {
    if ([...referencedColumns(expr)].every((id) => rowColumns.has(id)))
      return expression(expr, seeing(context, left.columns));
    if (expr.kind !== "column") throw notExpressions("an expression over a measure", right);
    return measures.computed[right.columns.findIndex(({ id }) => id === expr.id)];
  });
  return { schema: left.columns, computed };
}

function expression(expr: Expr, context: Context): Computed {
  return { case: "expression", value: writeExpr(expr, context) };
}

function notExpressions(what: string, rel?: Rel): Error {
  return unsupported(`${what} in an extended expression`, {
    path: rel?.path,
    hint: "Give a plan that reads a table and then has one project, filter or aggregate without groups.",
  });
}
