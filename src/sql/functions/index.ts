import { isBuiltIn } from "../../catalog/function-ref.ts";
import { locate, unsupported } from "../../errors.ts";
import { countsDistinct } from "../../functions/aggregate/registry.ts";
import { specialize } from "../../functions/call-site.ts";
import type { CallSite } from "../../functions/kernel.ts";
import { operandsOf } from "../../optimizer/support/exprs.ts";
import type { AggregateCall, Call, Expr, Invocation } from "../../plan/expr.ts";
import type { Dialect, SqlAggregateCall, SqlCall, SqlFunctions } from "../dialect.ts";
import { list, type Operand, Sql } from "../fragment.ts";
import { aggregateFunctions } from "./aggregate.ts";
import { arithmeticFunctions } from "./arithmetic.ts";
import { datetimeFunctions } from "./datetime.ts";
import { floatFunctions } from "./float.ts";
import { logicFunctions } from "./logic.ts";
import { patternFunctions } from "./pattern.ts";
import { textFunctions } from "./text.ts";
import { windowFunctions } from "./window.ts";

const SCALARS: SqlFunctions = {
  ...logicFunctions,
  ...floatFunctions,
  ...arithmeticFunctions,
  ...textFunctions,
  ...patternFunctions,
  ...datetimeFunctions,
};

const AGGREGATES: SqlFunctions<SqlAggregateCall> = { ...aggregateFunctions, ...windowFunctions };

type Write = (expr: Expr) => Sql;

export interface AggregateClauses {
  readonly filter?: Sql;
  readonly orderBy?: string;
  readonly over?: string;
}

export function scalarCallSql(call: Call, dialect: Dialect, write: Write): Sql {
  const implementation = lookUp(call, dialect.functions, SCALARS);
  return specialize(call, (site) => implementation(sqlCall(call, site, dialect, write)));
}

export function aggregateCallSql(call: AggregateCall, dialect: Dialect, write: Write, clauses: AggregateClauses): Sql {
  const { filter, orderBy, over } = clauses;
  const { fn, phase, path } = call;
  if (phase !== "initial_to_result") throw unsupported(`${fn.name} in the phase ${phase}`, { path });
  const isDistinct = takesDistinct(call);
  if (isDistinct && over !== undefined && !dialect.mixesDistinct)
    throw unsupported(`${fn.name} of distinct values over a window`, { path });
  const implementation = lookUp(call, dialect.aggregates, AGGREGATES);
  const suffix = (filter ? ` FILTER (WHERE ${filter.text})` : "") + (over === undefined ? "" : ` OVER (${over})`);
  const argumentList = (args: readonly Operand[]): string => (isDistinct ? "DISTINCT " : "") + list(args);
  const aggregate = (name: string, ...args: Operand[]): Sql => new Sql(`${name}(${argumentList(args)})${suffix}`);
  const orderedAggregate = (name: string, ...args: Operand[]): Sql =>
    orderBy ? new Sql(dialect.orderedAggregate(name, argumentList(args), orderBy) + suffix) : aggregate(name, ...args);
  const isSorted = over === undefined && call.sorts.length > 0;
  return specialize(call, (site) =>
    implementation(Object.assign(sqlCall(call, site, dialect, write), { aggregate, orderedAggregate, isSorted })),
  );
}

/** The approximate count is exact here, as it is in the local engine. */
export function takesDistinct(call: AggregateCall): boolean {
  return call.distinct || countsDistinct(call);
}

function lookUp<C>({ fn, path }: Invocation, ...tables: SqlFunctions<C>[]): (call: C) => Sql {
  const table = isBuiltIn(fn.urn) && tables.find((functions) => Object.hasOwn(functions, fn.name));
  if (table) return table[fn.name];
  throw locate(unsupported(`the function ${fn.name}${isBuiltIn(fn.urn) ? "" : ` of ${fn.urn}`}`), { path });
}

function sqlCall(call: Invocation, site: CallSite, dialect: Dialect, write: Write): SqlCall {
  const operands = operandsOf(call);
  let args: Sql[] | undefined;
  return {
    ...site,
    dialect,
    operands,
    write,
    get args(): Sql[] {
      args ??= operands.map(write);
      return args;
    },
  };
}
