import { standardCatalog } from "../catalog/catalog.ts";
import { invalidPlan, locate, unsupported, usageError } from "../errors.ts";
import type { AdvancedExtension } from "../plan/annotations.ts";
import type { ContextVariable, Expr, Parameter } from "../plan/expr.ts";
import type { Graph, Tree } from "../plan/graph.ts";
import { castTo, literal } from "../plan/make-expr.ts";
import type { Rel } from "../plan/rel.ts";
import { resolveCall } from "../plan/resolve-call.ts";
import type { ExprMapper } from "../plan/traverse-expr.ts";
import { rewriteAllExprs, visitAllRels } from "../plan/traverse-rel.ts";
import { simpleType, type Type } from "../types/type.ts";
import type { Value } from "../types/value.ts";

/** By anchor, a parameter's value for the type that the plan declares. */
export type Parameters = ReadonlyMap<number, (type: Type) => Value>;

export interface Bindings {
  readonly parameters?: Parameters;
  readonly timeZone?: string;
  /** Whether context variables stay as they are, for another engine to evaluate. */
  readonly keepsContext?: boolean;
}

/** The tree that running a plan means: its last root. */
export function treeToRun(graph: Graph): Tree {
  const tree = graph.trees.findLast((candidate) => candidate.output) ?? graph.trees.at(-1);
  if (!tree) throw invalidPlan("the plan has no relation to run", { path: "relations", hint: "Give it a root." });
  return tree;
}

/** That tree, with literals for its parameters and context variables. */
export function runnableTree(graph: Graph, { parameters, timeZone = "UTC", keepsContext }: Bindings): Tree {
  const tree = treeToRun(graph);
  refuseEnhancement(graph.extension, "advancedExtensions");
  const certain = alwaysReadWhole(tree.rel);
  visitAllRels(tree.rel, (rel) => {
    if (CHANGES.has(rel.kind) && rel !== certain) {
      throw unsupported(`a ${rel.kind} relation whose rows may never be asked for, so that it would not take effect`, {
        path: rel.path,
        hint: "Make it the root, or put only projects, aggregates and sorts above it.",
      });
    }
    for (const extension of extensionsOf(rel)) refuseEnhancement(extension, rel.path);
  });

  const now = Date.now();
  const bind: ExprMapper = (expr) => {
    if (expr.kind === "parameter") return parameterValue(expr, graph, parameters);
    return expr.kind === "context" && !keepsContext ? contextValue(expr, graph, now, timeZone) : expr;
  };
  return { ...tree, rel: rewriteAllExprs(tree.rel, bind, new Map()) };
}

const CHANGES = new Set(["write", "update", "ddl"]);

/** The lowest relation that is read to its end whenever the root is. */
function alwaysReadWhole(rel: Rel): Rel {
  return rel.kind === "project" || rel.kind === "aggregate" || rel.kind === "sort" ? alwaysReadWhole(rel.input) : rel;
}

function extensionsOf(rel: Rel): (AdvancedExtension | undefined)[] {
  const table = "source" in rel ? rel.source : "table" in rel ? rel.table : undefined;
  return [rel.extension, rel.commonExtension, table && "extension" in table ? table.extension : undefined];
}

function refuseEnhancement(extension: AdvancedExtension | undefined, path: string | undefined): void {
  if (!extension?.enhancement) return;
  throw unsupported(`the enhancement ${JSON.stringify(extension.enhancement.typeUrl)}`, {
    path,
    hint: "An enhancement changes what a plan means, so it cannot be skipped. Produce the plan without it.",
  });
}

function parameterValue({ anchor, type, path }: Parameter, graph: Graph, parameters: Parameters | undefined): Expr {
  try {
    const value = parameters?.get(anchor)?.(type);
    const bound = value === undefined ? graph.bindings?.get(anchor) : literal(type, value);
    if (!bound) {
      throw usageError(`parameter ${anchor} has no value`, {
        hint: "Give it one with --param or the `parameters` option.",
      });
    }
    if (bound.value === null && !type.nullable) {
      throw usageError(`parameter ${anchor} cannot be null`, {
        hint: "Give it a value, or declare it nullable.",
      });
    }
    return castTo(bound, type);
  } catch (error) {
    throw locate(error, { path });
  }
}

function contextValue({ variable, type, path }: ContextVariable, graph: Graph, now: number, timeZone: string): Expr {
  const zone = literal(simpleType("string"), timeZone);
  if (variable === "current_timezone") return zone;
  if (graph.variableEvaluation === "per_record") {
    throw unsupported(`${variable} evaluated for each record`, { path, hint: "Set the evaluation mode to per plan." });
  }
  const precision = "precision" in type ? type.precision : 3;
  const instant = literal(
    { kind: "precision_timestamp_tz", precision, nullable: false },
    (BigInt(now) * 10n ** BigInt(precision)) / 1000n,
  );
  if (variable === "current_timestamp") return instant;
  const local = resolveCall(standardCatalog, { kind: "scalar", name: "local_timestamp", args: [instant, zone], path });
  return castTo({ kind: "call", ...local }, type);
}
