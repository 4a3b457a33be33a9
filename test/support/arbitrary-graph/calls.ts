import { standardCatalog } from "../../../src/catalog/catalog.ts";
import type { AggregateCall, Argument, Call, Expr, FrameBound, SortKey, WindowCall } from "../../../src/plan/expr.ts";
import { literal } from "../../../src/plan/make-expr.ts";
import { type CallRequest, resolveCall } from "../../../src/plan/resolve-call.ts";
import { simpleType, type Type } from "../../../src/types/type.ts";
import { anyExpr, exprOf } from "./exprs.ts";
import { arbitraryType, USER_URN } from "./types.ts";
import type { World } from "./world.ts";

const I64 = simpleType("i64");
const DIRECTIONS = ["asc_nulls_first", "asc_nulls_last", "desc_nulls_first", "desc_nulls_last", "clustered"] as const;

export function call(name: string, args: readonly Argument[], rest: Partial<CallRequest> = {}): Call {
  return { kind: "call", ...resolveCall(standardCatalog, { kind: "scalar", name, args, ...rest }) };
}

/** A function that nobody declares, so that it may take anything. */
export function userCall(world: World, declaredType: Type, args: readonly Argument[]): Call {
  const extra = world.random.pick<Argument[]>([
    [],
    [{ kind: "enum", value: "FAST" }],
    [{ kind: "type", type: arbitraryType(world.random, 0) }],
  ]);
  const signature = [...args, ...extra].map((arg) => (arg.kind === "enum" ? "req" : "any")).join("_");
  return call("frob", [...args, ...extra], { urn: USER_URN, signature, declaredType });
}

export function arbitrarySorts(world: World, least: number): SortKey[] {
  const { random } = world;
  const comparator = { urn: USER_URN, name: "collate", signature: "any_any" };
  return random.several(least, 2, () => ({ expr: anyExpr(world), order: random.pick([...DIRECTIONS, comparator]) }));
}

export function arbitraryAggregateCall(world: World): AggregateCall {
  const { random } = world;
  const overflow = [{ name: "overflow", preferences: ["SATURATE", "ERROR"] }];
  const request = random.oneOf<Omit<CallRequest, "kind">>(
    () => ({ name: "count", args: [] }),
    () => ({ name: "count", args: [anyExpr(world)] }),
    () => ({ name: "sum", args: [exprOf(world, I64)], options: random.maybe(() => overflow) }),
    () => ({ name: "max", args: [exprOf(world, simpleType("date"))] }),
    () => ({
      name: "sum",
      args: [exprOf(world, I64)],
      phase: random.pick(["initial_to_intermediate", "intermediate_to_intermediate", "intermediate_to_result"]),
    }),
  );
  return {
    ...resolveCall(standardCatalog, { kind: "aggregate", ...request }),
    phase: request.phase ?? "initial_to_result",
    distinct: request.args.length > 0 && random.below(4) === 0,
    sorts: random.maybe(() => arbitrarySorts(world, 1), 4) ?? [],
  };
}

/** Calls that share their partitions and sorts. */
export function arbitraryWindowCalls(world: World): WindowCall[] {
  const { random } = world;
  const partitions: Expr[] = random.several(0, 2, () => anyExpr(world));
  const sorts: SortKey[] = [{ expr: exprOf(world, I64), order: random.pick(DIRECTIONS.slice(0, 4)) }];
  const bound = (): FrameBound =>
    random.oneOf<FrameBound>(
      () => ({ kind: random.pick(["unbounded", "current_row"]) }),
      () => ({ kind: random.pick(["preceding", "following"]), offset: literal(I64, BigInt(1 + random.below(9))) }),
    );
  const rank = () => resolveCall(standardCatalog, { kind: "window", name: "rank", args: [] });
  return random.several(1, 2, () => ({
    kind: "window",
    ...(random.flag() ? arbitraryAggregateCall(world) : { ...rank(), phase: "initial_to_result", distinct: false }),
    sorts,
    partitions,
    frame: { unit: random.pick(["rows", "range"]), lower: bound(), upper: bound() },
  }));
}
